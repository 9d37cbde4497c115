import type { Choice, MethodSpec, Recipe } from '@lagkit/core';
import { SUBSET_TRAIT } from './estimators/prepare.js';
import { subsetBurg, subsetNuttallStrand } from './estimators/subset.js';
import { subsetSearch } from './search/subset-search.js';
import { subsetWald } from './wald.js';

const isOurs = (estimator: Choice | undefined): estimator is Choice =>
  estimator?.traits.includes(SUBSET_TRAIT) ?? false;

/** The highest lag that the options name; 0 if the lags are yet to be chosen. */
function highestLag(estimator: MethodSpec | undefined): number {
  const { lags, order, lag, chosen, forced } = estimator?.options ?? {};
  return Math.max(
    0,
    ...[lags, order, lag, chosen, forced].flat().filter((value) => typeof value === 'number'),
  );
}

/**
 * A sieve that reaches at least as far back as the estimator, and so holds its model without relying on it. It needs
 * about four observations for each coefficient of an equation.
 */
const bySieve = (several: boolean): Recipe => ({
  verb: 'infer',
  priority: 45,
  when({ estimator, series: { columns, length } }) {
    if (!isOurs(estimator) || several !== columns.length > 1) return false;
    const lag = highestLag(estimator);
    return lag <= 100 && length >= Math.max(20, 4 * lag * columns.length);
  },
  methods: ({ estimator }) => ({
    resampler: {
      id: 'sieve',
      options: {
        estimator: several ? subsetNuttallStrand() : subsetBurg(),
        minOrder: highestLag(estimator),
        demean: estimator?.options.demean ?? true,
      },
    },
    interval: 'symmetric-studentized',
  }),
});

export const DEFAULTS: readonly Recipe[] = [
  { verb: 'fit', priority: 20, methods: { estimator: subsetSearch } },
  bySieve(false),
  bySieve(true),
  {
    verb: 'infer',
    priority: 44,
    when: ({ estimator }) => isOurs(estimator),
    methods: { interval: subsetWald },
  },
];
