import { mean } from '@lagkit/numerics';
import { MomentModel } from './model.js';

export const meanModel = MomentModel.define({
  id: 'mean-model',
  summary: 'The mean of each column: x - mean has expectation zero.',
  source: 'Owen (2001)',
  prepare: ({ series: { names, columns } }) => ({
    parameters: names.length === 1 ? ['mean'] : names.map((name) => `mean(${name})`),
    start: columns.map(mean),
    affine: true,
    moments: (beta, ...data) => data.map((x, j) => x.map((value) => value - beta[j])),
    derivative: (_, parameter, ...data) => data.map((x, j) => x.map(() => (j === parameter ? -1 : 0))),
  }),
});
