import { isLagkitError, rolesOf, type Choice, type Recipe, type Series } from '@lagkit/core';

// Each choice rests on test/studies/regression-default.study.mjs. A recipe is passed over in a kit that lacks its methods.

interface Situation {
  readonly instrumented: boolean;
  /** The shortest lag of the response among the regressors; Infinity if there is none. */
  readonly ownLag: number;
  readonly rows: number;
}

function situationOf({ id, options }: Choice, series: Series): Situation | undefined {
  if (!['ols', 'tsls', 'linear-gmm'].includes(id)) return undefined;
  try {
    const { response, regressors, firstRow } = rolesOf(series, options);
    const lags = regressors.filter(({ column }) => column === response.column).map(({ lag }) => lag);
    return { instrumented: id !== 'ols', ownLag: Math.min(...lags), rows: series.length - firstRow };
  } catch (error) {
    // The estimator will refuse these roles itself.
    if (isLagkitError(error)) return undefined;
    throw error;
  }
}

const recipe = (priority: number, resampler: string, applies: (situation: Situation) => boolean): Recipe => ({
  verb: 'infer',
  priority,
  when({ estimator, series }) {
    const situation = estimator && situationOf(estimator, series);
    return situation !== undefined && applies(situation);
  },
  methods: { resampler, interval: 'symmetric-studentized' },
});

/** The fewest rows for an automatic block length. */
const FOR_BLOCKS = 20;

export const DEFAULTS: readonly Recipe[] = [
  recipe(30, 'prewhitened-wild', ({ instrumented, ownLag }) => !instrumented && ownLag === Infinity),
  // With y@1 among the regressors, least squares is consistent only if the errors are uncorrelated.
  recipe(30, 'wild', ({ instrumented, ownLag }) => !instrumented && ownLag === 1),
  // Blocks of rows assume nothing of how the errors relate to instruments, or to distant lags of the response.
  recipe(29, 'circular-block', ({ rows }) => rows >= FOR_BLOCKS),
  recipe(28, 'iid-residual', () => true),
  {
    verb: 'forecast',
    priority: 30,
    when: ({ estimator }) => estimator?.id === 'ols',
    methods: { resampler: 'iid-residual', interval: 'sieve-bootstrap-t(future=fitted)' },
  },
];
