import { Estimator, option } from '@lagkit/core';
import { ANY_TIMES, average, Cases, covariance } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';
import { sampleVariance } from './variance.js';

export const sharpeRatio = Estimator.define({
  id: 'sharpe-ratio',
  summary: 'The mean excess return over the standard deviation, of a series of returns.',
  source: 'Sharpe (1966); Lo (2002)',
  example: 'sharpe-ratio(periodsPerYear=252)',
  options: {
    riskFree: option.number('The risk-free return of one period, in the units of the data.').default(0),
    periodsPerYear: option
      .number('Multiplies the ratio by the root of this, as is the custom in annualising.', {
        above: 0,
        max: 1e9,
      })
      .default(1),
  },
  accepts: { ...ANY_TIMES, minLength: 3 },
  offers: [...STATISTIC_OFFERS, 'valueUnder', 'population'],
  prepare({ series, options: { riskFree, periodsPerYear } }) {
    const cases = new Cases(series);
    const annual = Math.sqrt(periodsPerYear);
    const ratio = (mean: number, variance: number): number =>
      (annual * (mean - riskFree)) / Math.sqrt(variance);
    return {
      ...statistic(series, cases, {
        outputs: [{ name: 'sharpe-ratio' }],
        estimate(sample, out, weights) {
          const x = cases.values(sample);
          out[0] = ratio(average(x, weights), sampleVariance(x, weights));
        },
        // L = z - (S / 2) (z^2 - 1) for standardised returns z, with the divisors of the estimate.
        influence(sample, [L]) {
          const x = cases.values(sample);
          const n = x.length;
          const centre = average(x);
          const s2 = sampleVariance(x);
          const half = ratio(centre, s2) / 2;
          const perSd = 1 / Math.sqrt(s2);
          for (let i = 0; i < n; i++) {
            const z = (x[i] - centre) * perSd;
            L[i] = annual * z - half * ((n / (n - 1)) * z * z - 1);
          }
        },
      }),
      population(_output, p, L) {
        const x = cases.values(series);
        const centre = average(x, p);
        const plugIn = covariance(x, x, p);
        const value = ratio(centre, plugIn);
        for (let i = 0; i < x.length; i++) {
          const z = (x[i] - centre) / Math.sqrt(plugIn);
          L[i] = annual * z - (value / 2) * (z * z - 1);
        }
        return value;
      },
      valueUnder: ({ model, autocovariances }) =>
        Float64Array.of(ratio(model.mean[0], autocovariances(0)[0])),
    };
  },
});
