import { Estimator } from '@lagkit/core';
import { ANY_TIMES, average, Cases, covariance } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

/** The variance with divisor n - 1. */
export function sampleVariance(x: Float64Array, weights?: Float64Array): number {
  return (covariance(x, x, weights) * x.length) / (x.length - 1);
}

/**
 * A spread that grows as this power of the data's scale, moved by `shift`. For a variance, the cube root of
 * estimate / truth is nearly normal (Wilson and Hilferty 1931).
 */
export function displacedSpread(spread: number, power: number, shift: number): number {
  const root = 1.5 * power;
  return spread / Math.max(0, 1 - shift / (root * spread)) ** root;
}

export const variance = Estimator.define({
  id: 'variance',
  summary: 'The variance of the observed values, with divisor n - 1.',
  source: 'Standard',
  accepts: { ...ANY_TIMES, minLength: 3 },
  equivariance: 'affine',
  offers: [...STATISTIC_OFFERS, 'displaced', 'valueUnder', 'population'],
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
      displaced: (_output, shift) => displacedSpread(estimator.onData()[0], 2, shift),
      population(_output, p, L) {
        const x = cases.values(series);
        const centre = average(x, p);
        const plugIn = covariance(x, x, p);
        for (let i = 0; i < x.length; i++) L[i] = (x[i] - centre) ** 2 - plugIn;
        return plugIn;
      },
      valueUnder: (process) => process.autocovariances(0),
    };
  },
});
