import { IntervalMethod } from '@lagkit/core';

/** estimate +- d, where d is the ceil(level * (B + 1))-th smallest distance of B replicates from the estimate. */
export const myMethod = IntervalMethod.define({
  id: 'my-method',
  summary: 'The estimate, plus or minus a quantile of the distances of the replicates from it.',
  source: 'Hall (1988)',
  prepare: ({ fit }) => ({
    async infer(run) {
      // One array of replicates for each of the estimator's outputs. The kit draws them, on threads if that pays.
      const { columns, count } = await run.draw();
      const rank = Math.ceil(run.level * (count + 1));
      const limits = columns.map((replicates, j) => {
        const estimate = fit.value[j];
        const distances = replicates.map((value) => Math.abs(value - estimate)).sort();
        // Too few replicates for this level set no limit.
        const reach = rank <= count ? distances[rank - 1] : Infinity;
        return { lower: estimate - reach, upper: estimate + reach };
      });
      return { limits };
    },
  }),
});
