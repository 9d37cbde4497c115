import { Estimator } from '@lagkit/core';
import { ANY_TIMES, average, Cases, covariance } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

/** The variance with divisor n - 1. */
export function sampleVariance(x: Float64Array, weights?: Float64Array): number {
  return (covariance(x, x, weights) * x.length) / (x.length - 1);
}

export const variance = Estimator.define({
  id: 'variance',
  summary: 'The variance of the observed values, with divisor n - 1.',
  source: 'Standard',
  accepts: { ...ANY_TIMES, minLength: 3 },
  equivariance: 'affine',
  offers: [...STATISTIC_OFFERS, 'displaced', 'valueUnder'],
  prepare({ series }) {
    const cases = new Cases(series);
    const estimator = statistic(series, cases, {
      outputs: [{ name: 'variance' }],
      estimate(sample, out, weights) {
        out[0] = sampleVariance(cases.values(sample), weights);
      },
      influence(sample, [L]) {
        const x = cases.values(sample);
        const n = x.length;
        const centre = average(x);
        const s2 = sampleVariance(x);
        for (let i = 0; i < n; i++) L[i] = (n / (n - 1)) * (x[i] - centre) ** 2 - s2;
      },
    });
    return {
      ...estimator,
      // The cube root of (estimate / truth) is nearly normal (Wilson and Hilferty 1931).
      displaced(_output, shift) {
        const [s2] = estimator.onData();
        return s2 / Math.max(0, 1 - shift / (3 * s2)) ** 3;
      },
      valueUnder: (process) => process.autocovariances(0),
    };
  },
});
