import type { Choice, Recipe, Series } from '@lagkit/core';

// Each choice rests on test/studies/regression-default.study.mjs. A recipe is passed over in a kit that lacks its methods.

type Applies = (estimator: Choice, series: Series) => boolean;

const recipe = (priority: number, applies: Applies, methods: Readonly<Record<string, string>>): Recipe => ({
  verb: 'infer',
  priority,
  when: ({ estimator, series }) => estimator !== undefined && applies(estimator, series),
  methods,
});

/** The shortest lag of the response among the regressors; Infinity if there is none. */
function shortestOwnLag({ options }: Choice, { names }: Series): number {
  const { response = names[0], regressors = [] } = options as {
    response?: string;
    regressors?: readonly string[];
  };
  const own = regressors.filter((term) => term.startsWith(`${response}@`));
  return Math.min(...own.map((term) => parseInt(term.slice(response.length + 1))));
}

const isOurs: Applies = ({ id }) => ['ols', 'tsls', 'linear-gmm'].includes(id);
const isStatic: Applies = (estimator, series) =>
  estimator.id === 'ols' && shortestOwnLag(estimator, series) === Infinity;
/** With y@1 among the regressors, least squares is consistent only if the errors are uncorrelated. */
const isAutoregressive: Applies = (estimator, series) =>
  estimator.id === 'ols' && shortestOwnLag(estimator, series) === 1;

const STUDENTIZED = 'symmetric-studentized';

export const DEFAULTS: readonly Recipe[] = [
  recipe(30, isStatic, { resampler: 'prewhitened-wild', interval: STUDENTIZED }),
  recipe(30, isAutoregressive, { resampler: 'wild', interval: STUDENTIZED }),
  // Blocks of rows assume nothing of how the errors relate to instruments, or to distant lags of the response.
  recipe(28, isOurs, { resampler: 'circular-block', interval: STUDENTIZED }),
  // For a series too short for those.
  recipe(27, isOurs, { resampler: 'iid-residual', interval: STUDENTIZED }),
];
