import { expect, test } from '@jest/globals';
import {
  autocovariances,
  ceilingRank,
  centred,
  isConstant,
  levinsonDurbin,
  randomStreams,
  select,
  variance,
  windowSums,
} from '@lagkit/numerics';
import {
  choleskyInPlace,
  leastSquares,
  orthonormalBasis,
  solveLower,
  solveLowerTransposed,
} from '@lagkit/numerics/linalg';
import { normalCdf, normalQuantile } from '@lagkit/numerics/normal';
import { hessian, nelderMead } from '@lagkit/numerics/optimize';
import fc from 'fast-check';
import { expectClose } from '../../../test/support/index.js';

const f64 = (...values) => Float64Array.from(values);

test('moments survive a high level', () => {
  expect(variance(f64(1e9 + 1, 1e9 + 2, 1e9 + 3))).toBe(1);
  expect(autocovariances(centred(f64(1, 2, 3, 4)), 1)).toEqual(f64(1.25, 0.3125));
  expect([isConstant([0.3, 0.1 + 0.2]), isConstant([1e-12, 2e-12]), isConstant([1e9, 1e9 + 1])]).toEqual([
    true,
    false,
    false,
  ]);
});

test('select agrees with a sort, ties included', () => {
  const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 200 });
  const property = fc.property(
    lists,
    fc.nat(),
    (list, n) => select(f64(...list), n % list.length) === f64(...list).sort()[n % list.length],
  );
  expect(fc.check(property, { seed: 1, numRuns: 500 }).failed).toBe(false);
});

test('ranks are not thrown by rounding', () => {
  expect([ceilingRank((1 - 0.95) / 2, 1000), ceilingRank((1 - 0.9) / 2, 1000)]).toEqual([25, 50]);
});

test('Levinson-Durbin recovers an AR(2) from its autocorrelations', () => {
  const rho1 = 0.5 / (1 - 0.3);
  const rho2 = 0.5 * rho1 + 0.3;
  expectClose(levinsonDurbin(f64(1, rho1, rho2, 0.5 * rho2 + 0.3 * rho1))[3].coefficients, [0.5, 0.3, 0], {
    abs: 1e-14,
  });
});

test('the normal functions keep their accuracy in the tail', () => {
  expectClose(
    [normalQuantile(0.975), normalCdf(-10), normalQuantile(7.619853024160527e-24)],
    [1.959963984540054, 7.619853024160527e-24, -10],
    { rel: 1e-13 },
  );
});

test('least squares ignores units, and refuses dependent columns', () => {
  const [ones, x] = [f64(1, 1, 1, 1), f64(0, 1e-12, 2e-12, 3e-12)];
  const { coefficients, rss } = leastSquares([ones, x]).fit(f64(1, 3, 2, 6));
  expectClose([...coefficients, rss], [0.9, 1.4e12, 4.2], { rel: 1e-12 });
  expect(leastSquares([ones, x, x.map((value) => 1 + 1e12 * value)])).toBeUndefined();
  expect(orthonormalBasis([ones, x, ones])).toHaveLength(2);
});

test('Cholesky solves a system, and refuses an indefinite one', () => {
  const [a, b] = [f64(4, 2, 2, 3), f64(8, 8)];
  expect(choleskyInPlace(a, 2)).toBe(true);
  solveLower(a, 2, b);
  solveLowerTransposed(a, 2, b);
  expectClose(b, [1, 2], { abs: 1e-14 });
  expect(choleskyInPlace(f64(1, 2, 2, 1), 2)).toBe(false);
});

test("Nelder-Mead finds the foot of Rosenbrock's valley, and the Hessian there", () => {
  const valley = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  expectClose(
    nelderMead(valley, [-1.2, 1], { tolerance: 1e-16 }),
    { point: [1, 1], converged: true },
    { abs: 1e-6 },
  );
  expectClose(hessian(valley, [1, 1], 1e-4), [802, -400, -400, 200], { rel: 1e-6 });
});

test('the SIMD window sums equal plain sums, also after their tables are evicted', () => {
  const random = randomStreams(1);
  const normals = (length) => new Float64Array(length).map(() => random.normal());
  const [order, y] = [5, normals(30)];
  const basis = normals(30 * order);
  const piece = (from, to) => ({ from, to, coefficients: normals(order) });
  const windows = [[piece(0, 12)], [piece(3, 12), piece(12, 20)], [], [piece(29, 30)]];
  const plain = windows.map((pieces) => {
    let sum = 0;
    for (const { from, to, coefficients } of pieces) {
      for (let i = from; i < to; i++)
        coefficients.forEach((c, p) => (sum += c * basis[i * order + p] * (y[i] - 2)));
    }
    return sum;
  });

  const sums = windowSums({ order, basis, blockEnds: [12, 30], windows });
  for (let round = 0; round < 12; round++) {
    const out = new Float64Array(4);
    sums(y, 2, out);
    expectClose(out, plain, { abs: 1e-12 });
    const large = new Float64Array(60_000).fill(1);
    windowSums({ order: 1, basis: large, blockEnds: [60_000], windows: [] })(large, 0, out);
  }
});
