import { expect, test } from '@jest/globals';
import { randomStreams } from '@lagkit/numerics';
import { gaussianFamily, Irls, logitFamily, poissonFamily } from '@lagkit/numerics/glm';
import { leastSquares, PenalisedQr } from '@lagkit/numerics/linalg';
import { fQuantile } from '@lagkit/numerics/special';
import { A, B, expectClose } from '../../../test/support/index.js';

const [counts, x] = [Float64Array.from(A), Float64Array.from(B)];
const ones = x.map(() => 1);
const binary = counts.map((value) => value % 2);

function fitted(family, y, columns, weights?, offset?) {
  const irls = new Irls(family, y.length, columns.length);
  return { outcome: irls.fit(y, columns, weights, offset), irls, b: irls.coefficients };
}

test('a saturated model gives the log odds and the log rates of its groups', () => {
  const group = x.map((value) => (value > 4 ? 1 : 0));
  expectClose(
    fitted(logitFamily, binary, [ones, group]).b,
    [Math.log(4 / 2), Math.log(4 / 2) - Math.log(4 / 2)],
    { abs: 1e-12 },
  );
  expectClose(fitted(poissonFamily, counts, [ones, group]).b, [Math.log(24 / 6), Math.log(28 / 24)], {
    abs: 1e-12,
  });
});

test('the Gaussian family is least squares, in any units', () => {
  const y = counts.map((value) => 1e-12 * value);
  expectClose(fitted(gaussianFamily, y, [ones, x]).b, leastSquares([ones, x]).fit(y).coefficients, {
    rel: 1e-12,
  });
});

test('a whole weight repeats its row, and an offset moves the coefficient', () => {
  const twice = (values) => Float64Array.of(...values, values[0]);
  const weighted = fitted(logitFamily, binary, [ones, x], ones.with(0, 2)).b;
  expectClose(weighted, fitted(logitFamily, twice(binary), [twice(ones), twice(x)]).b, { abs: 1e-12 });
  const [a, b] = fitted(poissonFamily, counts, [ones, x]).b;
  expectClose(fitted(poissonFamily, counts, [ones, x], undefined, x).b, [a, b - 1], { abs: 1e-12 });
});

test('a level of 1e9 in a regressor leaves its slope alone', () => {
  const slope = (shift) => fitted(poissonFamily, counts, [ones, x.map((value) => value + shift)]).b[1];
  expectClose(slope(1e9), slope(0), { rel: 1e-6 });
});

test('separation, complete or not, and collinearity are told apart', () => {
  const above = x.map((value) => (value > 4 ? 1 : 0));
  expect(fitted(logitFamily, above, [ones, x]).outcome).toBe('diverged');
  expect(fitted(logitFamily, above.with(0, 1), [ones, above]).outcome).toBe('diverged');
  expect(fitted(poissonFamily, above, [ones, above]).outcome).toBe('diverged');
  expect(fitted(logitFamily, binary, [x, x]).outcome).toBe('collinear');
});

test('the scores vanish on designs with wild outliers', () => {
  const random = randomStreams('irls');
  for (let trial = 0; trial < 30; trial++) {
    const heavy = new Float64Array(60).map(() => random.normal() / random.uniform() ** 2);
    const y = heavy.map((value) => (random.uniform() < 1 / (1 + Math.exp(-value / 2)) ? 1 : 0));
    const { outcome, irls } = fitted(logitFamily, y, [heavy.map(() => 1), heavy]);
    expect(outcome).toBe('converged');
    expectClose(
      irls.errors.reduce((sum, error, i) => sum + error * heavy[i], 0),
      0,
      { abs: 1e-8 },
    );
  }
});

test("the penalised QR inverts G'G + P", () => {
  const qr = new PenalisedQr(x.length, 2);
  qr.factorise([ones, x], Float64Array.of(0, 5));
  const [a, b, d] = [12, 56, 360 + 5];
  const entry = (i, j) => qr.root[i][0] * qr.root[j][0] + qr.root[i][1] * qr.root[j][1];
  expectClose(
    [entry(0, 0), entry(0, 1), entry(1, 1)],
    [d, -b, a].map((value) => value / (a * d - b * b)),
    { rel: 1e-12 },
  );
});

test("F and beta quantiles agree with R's, at lopsided shapes too", () => {
  expectClose(fQuantile(0.95, 5, 95), 2.31022484517252, { rel: 1e-11 });
  const odds = (0.4 / 1000) * fQuantile(0.98, 0.8, 2000);
  expectClose(odds / (1 + odds), 0.00240853196823767, { rel: 1e-9 });
});
