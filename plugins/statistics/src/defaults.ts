import { profileOf, type Choice, type Recipe, type Series } from '@lagkit/core';
import { MEAN_SCHEMES } from './mean-schemes.js';
import { mean } from './mean.js';

// Each choice rests on a coverage study, test/studies/statistics-default.study.mjs. Methods of other plugins are named
// by id, so a recipe is passed over in a kit that lacks them.

type Methods = Readonly<Record<string, string>>;
type Applies = (estimator: Choice, series: Series) => boolean;

const recipe = (priority: number, applies: Applies, methods: Methods): Recipe => ({
  verb: 'infer',
  priority,
  when: ({ estimator, series }) => estimator !== undefined && applies(estimator, series),
  methods,
});

/** One recipe for each scheme of a mean, on the series that it suits. */
const forEachScheme = (priority: number, applies: Applies, methods: (resampler: string) => Methods): Recipe[] =>
  MEAN_SCHEMES.map(({ resampler, suits }) =>
    recipe(priority, (estimator, series) => applies(estimator, series) && suits(series), methods(resampler)),
  );

const observed = (series: Series): number => series.length - profileOf(series).missing;

/** Statistics that a linear process imitates well, once they are studentized. */
const isSieved = ({ id }: Choice): boolean => ['mean', 'autocorrelation', 'sharpe-ratio'].includes(id);

/** Those with influence values and no model, and those of which nothing is known, such as a user's function. */
const isPlain = ({ offers, traits }: Choice): boolean =>
  offers.includes('influence') ? !offers.includes('regression') : offers.length + traits.length === 0;

const isTrend = ({ id }: Choice): boolean => id === 'linear-trend';

const isStatistic = (estimator: Choice): boolean => isSieved(estimator) || isTrend(estimator) || isPlain(estimator);

/** A quantile's standard error is too rough to studentize with. */
const isSmooth = (estimator: Choice): boolean =>
  isStatistic(estimator) && estimator.offers.includes('influence') && !['median', 'quantile'].includes(estimator.id);

export const DEFAULTS: readonly Recipe[] = [
  { verb: 'infer', priority: 0, methods: { estimator: mean } },
  ...forEachScheme(30, isSieved, (resampler) => ({ resampler, interval: 'symmetric-studentized' })),
  recipe(30, isTrend, { resampler: 'prewhitened-wild', interval: 'percentile' }),
  ...forEachScheme(
    15,
    (estimator, series) => isPlain(estimator) && observed(series) >= 10,
    (resampler) => ({ interval: `linearised(resampler=${resampler})` }),
  ),
  // What is left open when a request names the resampler or the interval alone, or the series is very short.
  ...forEachScheme(14, isSieved, (resampler) => ({ resampler })),
  recipe(14, isTrend, { resampler: 'prewhitened-wild' }),
  recipe(13, (estimator, series) => isStatistic(estimator) && series.length >= 20, { resampler: 'circular-block' }),
  recipe(
    12,
    (estimator, series) => isSmooth(estimator) && observed(series) >= 5,
    { interval: 'symmetric-studentized' },
  ),
  recipe(11, (estimator, series) => isStatistic(estimator) && series.length < 20, { resampler: 'iid' }),
];
