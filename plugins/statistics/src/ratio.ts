import { Estimator } from '@lagkit/core';
import { ANY_TIMES, average, Cases } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

export const ratio = Estimator.define({
  id: 'ratio',
  summary: 'The mean of the first column over the mean of the second, which must be well away from zero.',
  source: 'Cochran (1977)',
  accepts: { ...ANY_TIMES, columns: [2, 2], minLength: 3 },
  offers: [...STATISTIC_OFFERS, 'constraint'],
  prepare({ series }) {
    const cases = new Cases(series);
    return {
      ...statistic(series, cases, {
        outputs: [{ name: 'ratio' }],
        estimate(sample, out, weights) {
          out[0] = average(cases.values(sample, 0), weights) / average(cases.values(sample, 1), weights);
        },
        // L = (y - r x) / mean x.
        influence(sample, [L]) {
          const y = cases.values(sample, 0);
          const x = cases.values(sample, 1);
          const xBar = average(x);
          const r = average(y) / xBar;
          for (let i = 0; i < x.length; i++) L[i] = (y[i] - r * x[i]) / xBar;
        },
      }),
      constraint(_output, value, u) {
        const y = cases.values(series, 0);
        const x = cases.values(series, 1);
        for (let i = 0; i < x.length; i++) u[i] = y[i] - value * x[i];
      },
    };
  },
});
