import type { Estimator, Fit, Series } from '@lagkit/core';
import type { Definition } from '../subject.js';
import { demand, type Rule } from './rule.js';

/** Notes the arrays' values, and returns a test of whether they have changed since. */
function watch(arrays: readonly Float64Array[]): () => boolean {
  const copies = arrays.map((values) => values.slice());
  return () => arrays.some((values, j) => values.some((value, t) => !Object.is(value, copies[j][t])));
}

/** Samples are watched in an estimator's first few calls, which keeps the check quick. */
const CALLS_WATCHED = 5;

export const inputRules: Rule[] = [
  {
    id: 'inputs',
    name: 'leaves its inputs untouched',
    async check({ run, definition, info }) {
      const watched = new Map<() => boolean, string>();
      const spy: Definition = {
        ...definition,
        prepare(context) {
          const { series, fit } = context as { series?: Series; fit?: Fit };
          if (series) watched.set(watch([...series.columns, series.slots]), 'series');
          if (fit) watched.set(watch([fit.value]), "fit's value");
          const product = definition.prepare(context);
          if (info.role !== 'estimator') return product;

          const estimate = (product as Estimator).estimate.bind(product);
          let calls = 0;
          return Object.assign(product, {
            estimate(sample, out) {
              const changed = calls++ < CALLS_WATCHED ? watch(sample.columns) : undefined;
              estimate(sample, out);
              if (changed?.()) watched.set(() => true, 'sample');
            },
          } satisfies Partial<Estimator>);
        },
      };
      await run({ definition: spy });
      for (const [changed, what] of watched)
        demand(
          !changed(),
          `It changed the ${what} that it was given, which other methods share. Work on a copy.`,
        );
    },
  },
];
