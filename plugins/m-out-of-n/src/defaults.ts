import { isLagkitError, neighbourCorrelation, type Choice, type Recipe, type Series } from '@lagkit/core';
import { gather, observedRows, randomStreams } from '@lagkit/numerics';
import { l1Coefficients, MOST_L1_TERMS } from './estimators/l1-regression.js';
import { linearModel, residualsOf, type ModelOptions } from './estimators/linear-model.js';
import { scoreProblem } from './estimators/max-score.js';
import { isPersistent } from './resamplers/persistence.js';

// The choices rest on test/studies/m-out-of-n-default.study.mjs.

interface Unexplained {
  readonly errors: readonly { readonly rows: Int32Array; readonly residuals: Float64Array }[];
  readonly regressors: readonly Float64Array[];
}

/** What must be independent for rows to be drawn singly: a regression's residuals, or else the columns. */
function unexplained(series: Series, { id, options }: Choice): Unexplained {
  if (id === 'max-score') {
    const { model, residuals } = scoreProblem(series, options as never, randomStreams(id));
    return { errors: [residuals()], regressors: model.regressors };
  }
  if (id === 'l1-regression' || id === 'lqs-regression') {
    const model = linearModel(id, series, options as ModelOptions, MOST_L1_TERMS);
    return {
      errors: [residualsOf(model, series, l1Coefficients(model, series))],
      regressors: model.regressors,
    };
  }
  const errors = series.columns.map((column) => {
    const rows = observedRows(column);
    return { rows, residuals: gather(column, rows) };
  });
  return { errors, regressors: [] };
}

type Situation = Parameters<NonNullable<Recipe['when']>>[0];

/** Whether the errors are autocorrelated at the 5% level, and whether a regressor trends. */
function diagnose(series: Series, estimator: Choice) {
  try {
    const { errors, regressors } = unexplained(series, estimator);
    const dependent = errors.some(({ rows, residuals }) => {
      const { correlation, pairs } = neighbourCorrelation(residuals, gather(series.slots, rows));
      return Math.abs(correlation) > Math.max(0.05, 2 / Math.sqrt(pairs));
    });
    return { dependent, trending: regressors.some(isPersistent), regressors: regressors.length };
  } catch (error) {
    // The estimator reports the fault itself, when it is prepared.
    if (isLagkitError(error)) return { dependent: false, trending: false, regressors: 0 };
    throw error;
  }
}

/** The planner asks several times, and each answer costs a fit. */
const diagnoses = new WeakMap<object, { series: Series; found: ReturnType<typeof diagnose> }>();

function diagnosisOf(series: Series, estimator: Choice): ReturnType<typeof diagnose> {
  let kept = diagnoses.get(estimator.options);
  if (kept?.series !== series)
    diagnoses.set(estimator.options, (kept = { series, found: diagnose(series, estimator) }));
  return kept.found;
}

function isDependent({ series, estimator }: Situation, evenWithTrends: boolean): boolean {
  if (!estimator || estimator.offers.includes('strata')) return false;
  const { dependent, trending } = diagnosisOf(series, estimator);
  return dependent && (evenWithTrends || !trending);
}

const isAngle = ({ series, estimator }: Situation): boolean =>
  estimator?.id === 'max-score' &&
  diagnosisOf(series, estimator).regressors + Number(estimator.options.intercept) === 2;

const hasCriterion = ({ estimator }: Situation): boolean => estimator?.offers.includes('criterion') ?? false;

const recipe = (priority: number, when: Recipe['when'], resampler: string, interval: string): Recipe => ({
  verb: 'infer',
  priority,
  when,
  methods: { resampler, interval },
});

export const DEFAULTS: readonly Recipe[] = [
  // At the usual rate blocks are consistent for it, and cover better than windows. At any other it refuses them.
  recipe(
    43,
    (at) => at.estimator?.id === 'l1-regression' && isDependent(at, true),
    'circular-block',
    'percentile',
  ),
  recipe(42, (at) => hasCriterion(at) && isDependent(at, false), 'window-subsampling', 'criterion-region'),
  // On a hundred rows the usual n^(2/3) leaves the angle covered 91% of the time, and this 94%.
  // With more terms the usual m covers better.
  recipe(41, isAngle, 'm-out-of-n(power=0.5)', 'criterion-region'),
  recipe(40, hasCriterion, 'm-out-of-n', 'criterion-region'),
  // The partner of a resampler or an interval that a request names alone.
  {
    verb: 'infer',
    priority: -1,
    when: (at) => !hasCriterion(at),
    methods: ({ interval, resampler }) =>
      interval?.id === 'm-out-of-n-basic' ||
      ['m-out-of-n', 'window-subsampling'].includes(resampler?.id ?? '')
        ? { resampler: 'window-subsampling', interval: 'm-out-of-n-basic' }
        : {},
  },
];
