import { expect, test } from '@jest/globals';
import { autocovariances, BurgRecursion, centred, randomStreams, variance } from '@lagkit/numerics';
import { hac, HAC_KERNELS, kernelWeight } from '@lagkit/numerics/hac';
import { leastSquares, multiply } from '@lagkit/numerics/linalg';
import { simulateArma } from '@lagkit/testkit';
import { expectClose, testWithInput } from '../../../test/support';
import { inputOf, referenceCases, referenceSeries } from '../../../test/support/interval-series';

function regressionScores(y) {
  const n = y.length;
  const t = y.map((_, i) => i + 1);
  const e = leastSquares([t.map(() => 1), t]).fit(y).residuals;
  const [st, stt] = [(n * (n + 1)) / 2, (n * (n + 1) * (2 * n + 1)) / 6];
  const bread = Float64Array.of(stt, -st, -st, n).map((entry) => (n * entry) / (n * stt - st * st));
  return { scores: [e, e.map((value, i) => value * t[i])], weights: [0, 1], bread };
}

for (const { id, input, options, expected, tolerance } of referenceCases('hac-')) {
  testWithInput(inputOf(input.series), `${id} matches R's sandwich`, () => {
    const y = referenceSeries(input.series);
    const { scores, weights, bread } =
      options.model === 'mean' ? { scores: [centred(y)], bread: Float64Array.of(1) } : regressionScores(y);
    const product = (a, b) => multiply(a, b, a.slice(), scores.length);
    for (const { bandwidthRule, bandwidth, covariance, ...rest } of expected) {
      const found = hac(scores, {
        ...rest,
        weights,
        bandwidth: bandwidthRule === 'fixed' ? bandwidth : bandwidthRule,
      });
      const ofEstimate = product(product(bread, found.covariance), bread).map((entry) => entry / y.length);
      expectClose([found.bandwidth, ofEstimate], [bandwidth, covariance], { rel: tolerance.relative });
    }
  });
}

const x = centred(simulateArma(randomStreams('hac'), { n: 600, ar: [0.6] }));

test('Bartlett with bandwidth 1, or any kernel with 0, gives the sample variance', () => {
  for (const [kernel, bandwidth] of [['bartlett', 1], ...HAC_KERNELS.map((name) => [name, 0])])
    expectClose(hac([x], { kernel, bandwidth, prewhite: false }).covariance[0], variance(x), { rel: 1e-12 });
});

test('the Fourier route gives the direct sum', () => {
  const direct = autocovariances(x, 599).reduce(
    (sum, g, j) => sum + 2 * kernelWeight('quadratic-spectral', j / 7) * g,
  );
  expectClose(hac([x], { bandwidth: 7, prewhite: false, adjust: false }).covariance[0], direct, {
    rel: 1e-11,
  });
});

test('the estimate follows the units, and reports persistence', () => {
  const [plain, tiny] = [hac([x]), hac([x.map((value) => value * 1e-12)])];
  expectClose([tiny.covariance[0] * 1e24, tiny.bandwidth], [plain.covariance[0], plain.bandwidth], {
    rel: 1e-9,
  });
  expectClose(plain.persistence, 0.6, { abs: 0.1 });
});

test('too few rows, or scores that repeat each other, give nothing', () => {
  expect(hac([x.subarray(0, 3)])).toBeUndefined();
  expect(hac([x, x])).toBeUndefined();
});

test("Burg's recursion matches R's ar.burg on Lake Huron", () => {
  const y = referenceSeries('lake_huron');
  const burg = new BurgRecursion(y.length);
  burg.fit(y, 3);
  expectClose(
    [...burg.coefficients.subarray(0, 3), burg.variances[3]],
    [1.072624500194, -0.36344208367, 0.11277699295, 0.472780942446],
    { rel: 1e-9 },
  );
  expect(burg.chooseOrder(y)).toBe(2);
});
