import { IntervalMethod } from '@lagkit/core';
import { nominalRank, replicateQuantile } from './replicate-quantile.js';

export const percentile = IntervalMethod.define({
  id: 'percentile',
  summary: 'The middle of the replicates: from the lower to the upper quantile.',
  source: 'Efron (1979); Davison and Hinkley (1997)',
  prepare: ({ warn }) => ({
    async infer(run) {
      const tail = (1 - run.level) / 2;
      const { count, columns } = await run.draw();
      if (nominalRank(tail, count) <= 1) {
        warn(
          'EXTREME_REPLICATES',
          `With ${count} replicates the limits are the most extreme ones. Use at least ${Math.ceil(5 / tail)}.`,
        );
      }
      const limits = columns.map((column) => {
        const sorted = column.slice().sort();
        return { lower: replicateQuantile(sorted, tail), upper: replicateQuantile(sorted, 1 - tail) };
      });
      return { limits };
    },
  }),
});
