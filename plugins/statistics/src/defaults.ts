import { neighbourCorrelation, profileOf, type Choice, type Recipe, type Series } from '@lagkit/core';
import { isPredictable, SCHEMES, schemesFor } from './mean-schemes.js';
import { mean } from './mean.js';

// Each choice rests on a coverage study, test/studies/statistics-default.study.mjs. Methods of other plugins are named
// by id, so a recipe is passed over in a kit that lacks them.

type Methods = Readonly<Record<string, string>>;
type Applies = (estimator: Choice) => boolean;

const observed = (series: Series): number => series.length - profileOf(series).missing;

const recipe = (
  priority: number,
  applies: Applies,
  methods: Methods,
  shortest = 0,
  longest = Infinity,
): Recipe => ({
  verb: 'infer',
  priority,
  when: ({ estimator, series }) =>
    estimator !== undefined &&
    applies(estimator) &&
    observed(series) >= shortest &&
    observed(series) <= longest,
  methods,
});

/** One recipe for each scheme of a mean, on the series that it suits. */
const bySchemes = (priority: number, applies: Applies, methods: (resampler: string) => Methods): Recipe[] =>
  SCHEMES.map((resampler) => ({
    verb: 'infer',
    priority,
    when: ({ estimator, series }) =>
      estimator !== undefined && applies(estimator) && schemesFor(series).includes(resampler),
    methods: methods(resampler),
  }));

const among =
  (...ids: string[]): Applies =>
  ({ id }) =>
    ids.includes(id);

const isSieved = among('mean', 'sharpe-ratio', 'autocorrelation');
/** A user's function, or a plugin's estimator that says as little of itself. */
const isUnknown: Applies = ({ offers, traits }) => offers.length + traits.length === 0;
const isLinearisable: Applies = ({ offers }) =>
  offers.includes('influence') && !offers.includes('regression');
const isStatistic: Applies = (estimator) =>
  isUnknown(estimator) || isLinearisable(estimator) || among('mean', 'linear-trend')(estimator);

/** Whether a regression's response is autocorrelated, by two standard errors. */
function hasDependentResponse({ options }: Choice, { names, columns, slots }: Series): boolean {
  const response = columns[Math.max(0, names.indexOf(options.response as string))];
  const { correlation, pairs } = neighbourCorrelation(response, slots);
  return correlation > 2 / Math.sqrt(pairs);
}

const STUDENTIZED = 'symmetric-studentized';
const ON_FISHERS_SCALE = `${STUDENTIZED}(transform=atanh)`;
/** The fewest observations for a model of their dependence, and for an automatic block length. */
const [FOR_A_MODEL, FOR_BLOCKS] = [10, 20];

export const DEFAULTS: readonly Recipe[] = [
  { verb: 'infer', priority: 0, methods: { estimator: mean } },

  // On an exact pattern a standard error is mere rounding, and cannot studentize.
  {
    verb: 'infer',
    priority: 31,
    when: ({ estimator, series }) =>
      estimator !== undefined &&
      isSieved(estimator) &&
      schemesFor(series).length > 0 &&
      isPredictable(series),
    methods: { interval: 'percentile' },
  },
  ...bySchemes(30, among('mean', 'sharpe-ratio'), (resampler) => ({ resampler, interval: STUDENTIZED })),
  ...bySchemes(30, among('autocorrelation'), (resampler) => ({ resampler, interval: ON_FISHERS_SCALE })),
  recipe(30, among('linear-trend'), { resampler: 'prewhitened-wild', interval: 'percentile' }),
  // Products inherit slow swings in volatility as squares do, but are not skewed.
  recipe(17, among('correlation'), { interval: 'linearised(guard=always)' }, FOR_A_MODEL),
  // A regression's scores are products too. See test/studies/glm-default.study.mjs.
  {
    verb: 'infer',
    priority: 17,
    when: ({ estimator, series }) =>
      !!estimator?.offers.includes('workingModel') && hasDependentResponse(estimator, series),
    methods: { interval: 'linearised(guard=always)' },
  },
  recipe(16, isLinearisable, { interval: 'linearised' }, FOR_A_MODEL),
  recipe(16, isUnknown, { interval: 'linearised(blocks=circular-block)' }, FOR_A_MODEL),

  // The partner of a resampler or an interval that a request names alone, and the methods for very short series.
  ...bySchemes(15, isSieved, (resampler) => ({ resampler })),
  recipe(15, among('linear-trend'), { resampler: 'prewhitened-wild' }),
  recipe(14, isStatistic, { resampler: 'circular-block' }, FOR_BLOCKS),
  recipe(14, isStatistic, { resampler: 'iid' }, 0, FOR_BLOCKS - 1),
  recipe(13, among('mean', 'sharpe-ratio', 'linear-trend'), { interval: STUDENTIZED }, 5),
  recipe(13, among('variance'), { interval: `${STUDENTIZED}(transform=log)` }, FOR_A_MODEL),
  recipe(13, among('autocorrelation', 'correlation'), { interval: ON_FISHERS_SCALE }, FOR_A_MODEL),
];
