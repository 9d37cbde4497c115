import { definePlugin } from '@lagkit/core';
import { MomentModel } from '@lagkit/gel';

const gammaMoments = MomentModel.define({
  id: 'gamma-moments',
  summary: 'The mean and shape of a gamma law, from its first two moments.',
  source: 'Pearson (1894)',
  accepts: { columns: [1, 1] },
  prepare: ({ series }) => ({
    parameters: ['mean', 'shape'],
    start: [series.columns[0][0], 1],
    lower: [0, 0],
    moments: ([mean, shape], x) => [
      x.map((v) => v - mean),
      x.map((v) => (v - mean) ** 2 - mean ** 2 / shape),
    ],
  }),
});

export default definePlugin({ name: 'gamma-moments', url: import.meta.url, methods: [gammaMoments] });
