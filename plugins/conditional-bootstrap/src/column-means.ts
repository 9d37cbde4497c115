import { casesOf, Estimator, type Sample } from '@lagkit/core';

export const columnMeans = Estimator.define({
  id: 'column-means',
  summary: 'The mean of each of several columns: the usual pair for a conditional interval.',
  source: 'Standard',
  accepts: { columns: [2, 1000], irregular: true },
  equivariance: 'affine',
  offers: ['cases', 'influence', 'estimateWeighted'],
  prepare({ series }) {
    const all = casesOf(series, {});
    // Sums are taken about a value of the column, so that a level far above the spread costs no accuracy.
    const meanOf = ({ columns, rows = all }: Sample, k: number, weights?: Float64Array): number => {
      const x = columns[k];
      const origin = x[rows[0]];
      let sum = 0;
      let total = 0;
      for (let j = 0; j < rows.length; j++) {
        const weight = weights ? weights[j] : 1;
        sum += weight * (x[rows[j]] - origin);
        total += weight;
      }
      return origin + sum / total;
    };
    return {
      outputs: series.names.map((name) => ({ name: `mean(${name})` })),
      cases: () => all,
      estimate(sample, out) {
        for (let k = 0; k < out.length; k++) out[k] = meanOf(sample, k);
      },
      estimateWeighted(weights, out) {
        for (let k = 0; k < out.length; k++) out[k] = meanOf(series, k, weights);
      },
      influence(sample, into) {
        const { columns, rows = all } = sample;
        for (let k = 0; k < into.length; k++) {
          const x = columns[k];
          const D = into[k];
          const centre = meanOf(sample, k);
          for (let j = 0; j < rows.length; j++) D[j] = x[rows[j]] - centre;
        }
      },
    };
  },
});
