import {
  influenceOf,
  InputError,
  IntervalMethod,
  longRunCovariance,
  longRunOptions,
  option,
  sideOption,
  undeletable,
  type Fit,
  type Limits,
  type Sandwich,
} from '@lagkit/core';
import { isConstant, mean } from '@lagkit/numerics';
import { quadraticForm } from '@lagkit/numerics/linalg';
import { normalQuantile } from '@lagkit/numerics/normal';
import { jackknifeOfData, jackknifeVariance } from '../errors/jackknife.js';
import type { IntervalContext } from '../limits/bootstrap-interval.js';
import { endsOf, limitsOf } from '../limits/ends.js';
import { scaleFor, transformOption } from '../limits/scale.js';

/** The limit at confidence p is t - bias + z(p) se, on the transformed scale. */
function waldLimits(
  { fit, options }: IntervalContext,
  level: number,
  j: number,
  se: number,
  bias = 0,
): Limits {
  const scale = scaleFor(fit, options.transform);
  const [centre, slope] = [scale.h(fit.value[j]), scale.derivative(fit.value[j])];
  const limitAt = (p: number) => ({ value: centre + slope * (normalQuantile(p) * se - bias) });
  return { se, ...limitsOf(endsOf(limitAt, level, options.side ?? 'both'), scale) };
}

function noStandardError({ outputs }: Fit, j: number, cause: string): InputError {
  return new InputError({
    code: 'NO_STANDARD_ERROR',
    message: `"${outputs[j].name}" has no standard error here: ${cause}.`,
    hint: 'Use a bootstrap interval, such as percentile.',
  });
}

export const hacWald = IntervalMethod.define({
  id: 'hac-wald',
  summary:
    'The estimate, give or take a normal quantile times a standard error that allows for autocorrelation. No resampling.',
  source: 'Newey and West (1987, 1994); Andrews (1991); Andrews and Monahan (1992)',
  options: {
    side: sideOption,
    transform: transformOption,
    ...longRunOptions,
    prewhite: option.boolean('Filters the scores through a VAR(1) first.').default(true),
    adjust: option.boolean('Multiplies the variance by n / (n - d), for d equations.').default(true),
  },
  accepts: { gaps: false, irregular: false, constant: false, minLength: 4 },
  assumes: ['stationarity'],
  needs: { resampler: false, replicates: false },
  refuses: ({ estimator }) =>
    estimator && !estimator.offers.includes('influence') && !estimator.offers.includes('sandwich')
      ? 'it needs influence values or estimating equations, and the estimator offers neither'
      : undefined,
  prepare(context) {
    const { series, fit } = context;
    const { adjust } = context.options;

    // Without estimating equations, each output is the mean of its own influence values.
    const sandwiches: Sandwich[] = fit.sandwich
      ? [fit.sandwich()]
      : (influenceOf(series, fit) ?? []).map((values) => ({
          scores: [values],
          weights: [1],
          bread: Float64Array.of(1),
        }));
    const errors: number[] = [];
    const bandwidths = sandwiches.map(({ scores, weights, bread }) => {
      const d = scores.length;
      const omega = longRunCovariance('hac-wald', context, scores, { weights, adjust });
      for (let row = 0; row < bread.length; row += d) {
        const se = Math.sqrt(
          quadraticForm(omega.covariance, d, bread.subarray(row, row + d)) / scores[0].length,
        );
        if (!(se > 0)) throw noStandardError(fit, errors.length, 'its long-run variance is zero');
        errors.push(se);
      }
      return omega.bandwidth;
    });
    return {
      infer: ({ level }) => ({
        limits: errors.map((se, j) => waldLimits(context, level, j, se)),
        details: { hacBandwidth: bandwidths.length === 1 ? bandwidths[0] : bandwidths },
      }),
    };
  },
});

function jackknifeInterval(
  context: IntervalContext & { note(sentence: string): void },
  blockLength: number,
  removesBias: boolean,
): IntervalMethod {
  const { series, fit, note } = context;
  const { plan, replicator, values } = jackknifeOfData(series, fit, blockLength, note);
  return {
    replicator,
    async infer(run) {
      const limits = (await values(run)).map((deleted, j) => {
        if (isConstant(deleted)) throw noStandardError(fit, j, 'all its jackknife values are equal');
        // Whichever row is left out, a quantile moves to one of two or three values, which show only their spacing.
        if (plan.length === 1 && new Set(deleted).size <= 3 && new Set(series.columns[0]).size > 6)
          throw noStandardError(
            fit,
            j,
            'it moves in jumps, as a median does, and for that the jackknife fails',
          );
        const bias = removesBias ? (plan.n / plan.length - 1) * (mean(deleted) - fit.value[j]) : 0;
        return waldLimits(context, run.level, j, Math.sqrt(jackknifeVariance(deleted, plan)), bias);
      });
      return { limits };
    },
  };
}

export const jackknife = IntervalMethod.define({
  id: 'jackknife',
  summary: 'A normal interval from leaving out one row at a time: for smooth statistics of independent data.',
  source: 'Quenouille (1956); Tukey (1958)',
  options: {
    side: sideOption,
    transform: transformOption,
    biasCorrect: option.boolean("Subtracts the jackknife's estimate of the bias.").default(true),
  },
  assumes: ['independence'],
  needs: { resampler: false, replicates: false },
  refuses: (methods) =>
    methods.estimator?.traits.includes('non-smooth')
      ? 'the estimate moves in jumps, and for that the jackknife fails'
      : undeletable(methods),
  prepare: (context) => jackknifeInterval(context, 1, context.options.biasCorrect),
});

export const blockJackknife = IntervalMethod.define({
  id: 'block-jackknife',
  summary: 'A normal interval from leaving out one block of rows at a time: for smooth statistics.',
  source: 'Künsch (1989)',
  options: {
    side: sideOption,
    transform: transformOption,
    blockLength: option.integer('How many rows to leave out; by default the square root of their number.', {
      min: 1,
      max: 1e7,
    }),
  },
  accepts: { irregular: false },
  assumes: ['stationarity'],
  needs: { resampler: false, replicates: false },
  refuses: undeletable,
  prepare(context) {
    const { blockLength = Math.floor(Math.sqrt(context.series.length)) } = context.options;
    context.settle({ blockLength });
    return jackknifeInterval(context, blockLength, false);
  },
});
