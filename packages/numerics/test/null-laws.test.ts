import { expect, test } from '@jest/globals';
import { fastDoublePValue } from '@lagkit/numerics';
import * as laws from '@lagkit/numerics/null-laws';
import { chiSquareTail, fTail } from '@lagkit/numerics/special';
import { expectClose, readReference } from '../../../test/support/index.js';

const caseOf = (id) => readReference('time-series-tests').cases.find((each) => each.id === id);

test.each(
  Object.entries({
    cvm1: (x) => laws.cramerVonMisesTail(x),
    cvm3: (x) => laws.cramerVonMisesTail(x, 3),
    cvmTrend: laws.cramerVonMisesTrendTail,
    kolmogorov: laws.kolmogorovTail,
    vs: (x) => laws.kolmogorovTail(Math.PI * Math.sqrt(x)),
    lo: laws.bridgeRangeTail,
  }),
)('the law %s has its reference quantiles', (name, tail) => {
  const { options, expected, tolerance } = caseOf('limit-laws');
  const points = expected[name].map((x) => tail(x));
  expectClose(points, options.upperTail, tolerance);
});

test('equal weights give the chi-square law, far into its tail', () => {
  for (const degrees of [1, 2, 7, 40, 1000]) {
    for (const x of [1e-6, 0.5, 0.99, 1.01, 3, 20].map((ratio) => ratio * degrees).filter((x) => x < 1200)) {
      const expected = chiSquareTail(x, degrees);
      expectClose(laws.weightedChiSquareTail(Float64Array.of(3), degrees, 3 * x), expected, { rel: 1e-8 });
      expectClose(laws.weightedChiSquareTail(Float64Array.of(-3), degrees, -3 * x), 1 - expected, {
        abs: 1e-8,
      });
    }
  }
});

test('weights of both signs give the F law', () => {
  for (const [a, b] of [
    [1, 1],
    [3, 20],
    [30, 200],
  ]) {
    for (const f of [0.05, 1, 4, 30]) {
      const weights = new Float64Array(a + b).fill(-f / b).fill(1 / a, 0, a);
      expectClose(laws.weightedChiSquareTail(weights, 1, 0), fTail(f, a, b), { rel: 1e-8 });
    }
  }
});

test("Kolmogorov's two series meet", () => {
  expectClose(laws.kolmogorovTail(1 - 1e-13), laws.kolmogorovTail(1), { rel: 1e-11 });
});

test('the fast double p-value has its reference value in either tail, and is the single one if both levels agree', () => {
  const { options, expected } = caseOf('fast-double');
  const [first, second] = [Float64Array.from(options.first), Float64Array.from(options.second)];
  const wanted = { pValue: expected.pFastDouble, single: expected.pSingle };
  expect(fastDoublePValue(options.observed, first, second, 'greater')).toEqual(wanted);
  const negated = (values) => values.map((value) => -value);
  expect(fastDoublePValue(-options.observed, negated(first), negated(second), 'less')).toEqual(wanted);
  for (const t of [-1, 0.8, 2, 9]) {
    const { pValue, single } = fastDoublePValue(t, first, first.toReversed(), 'greater');
    expect(pValue).toBe(single);
  }
});
