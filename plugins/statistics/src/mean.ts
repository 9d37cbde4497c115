import { Estimator, once, type Blocks } from '@lagkit/core';
import { gather } from '@lagkit/numerics';
import { ANY_TIMES, average, Cases } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

/** The mean of blocks of x from its running sums, in O(1) a block. They are taken about x[0], as `average` is. */
function blockMeans(x: Float64Array): (blocks: Blocks) => number {
  const n = x.length;
  const origin = x[0];
  const sums = new Float64Array(n + 1);
  for (let t = 0; t < n; t++) sums[t + 1] = sums[t] + (x[t] - origin);
  return ({ count, starts, lengths }) => {
    let sum = 0;
    let size = 0;
    for (let b = 0; b < count; b++) {
      const end = starts[b] + lengths[b];
      sum += (end <= n ? sums[end] : sums[n] + sums[end - n]) - sums[starts[b]];
      size += lengths[b];
    }
    return origin + sum / size;
  };
}

export const mean = Estimator.define({
  id: 'mean',
  summary: 'The mean of the observed values.',
  source: 'Standard',
  accepts: ANY_TIMES,
  equivariance: 'affine',
  offers: [
    ...STATISTIC_OFFERS,
    'estimateBlocks',
    'regression',
    'linearWeights',
    'momentConditions',
    'constraint',
  ],
  prepare({ series }) {
    const cases = new Cases(series);
    const { rows } = cases;
    const ofBlocks = once(() => blockMeans(cases.values(series)));
    return {
      ...statistic(series, cases, {
        outputs: [{ name: 'mean' }],
        estimate(sample, out, weights) {
          out[0] = average(cases.values(sample), weights);
        },
        influence(sample, [L]) {
          const x = cases.values(sample);
          const centre = average(x);
          for (let i = 0; i < x.length; i++) L[i] = x[i] - centre;
        },
      }),
      estimateBlocks(blocks, out) {
        out[0] = ofBlocks()(blocks);
      },
      regression: once(() => {
        const y = gather(series.columns[0], rows);
        const centre = average(y);
        const constant = (value: number) => new Float64Array(y.length).fill(value);
        const residuals = y.map((value) => value - centre);
        return { column: 0, rows, fitted: constant(centre), residuals, design: () => [constant(1)] };
      }),
      momentConditions: () => ({
        affine: true,
        moments: ([mu]) => [cases.values(series).map((x) => x - mu)],
        derivative: () => [new Float64Array(rows.length).fill(-1)],
      }),
      constraint(_output, value, u) {
        const x = cases.values(series);
        for (let i = 0; i < x.length; i++) u[i] = x[i] - value;
      },
      linearWeights: (_output, weights) => void weights.fill(1 / rows.length),
    };
  },
});
