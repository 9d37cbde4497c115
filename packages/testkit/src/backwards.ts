import { definePlugin, Executor } from '@lagkit/core';

/** Computes replicates last to first, one at a time, which exposes any state that one leaves for the next. */
export const backwards = definePlugin({
  name: 'reversed order',
  callerOnly: true,
  bindings: ({ rebind }) =>
    rebind<Executor>(Executor).toConstantValue({
      async run({ first, count, compute, accept }) {
        for (let index = first + count - 1; index >= first; index--) accept(compute(index, 1));
      },
      async close() {},
    }),
});
