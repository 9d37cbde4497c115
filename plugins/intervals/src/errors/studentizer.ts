import {
  createSample,
  estimateReplicator,
  InputError,
  isOnBound,
  standardErrorsFor,
  undeletable,
  type Combination,
  type Context,
  type Fit,
  type Replicator,
  type Resampler,
  type Sample,
  type Series,
} from '@lagkit/core';
import { refitsFor } from './refits.js';

type StandardErrors = (sample: Sample, out: Float64Array) => void;

interface Input extends Pick<Context<object>, 'note'> {
  readonly series: Series;
  readonly fit: Fit;
  readonly resampler?: Resampler;
}

/** Why replicates of this pipeline cannot have standard errors, for a method's `refuses`. */
export function unstudentizable(combination: Combination): string | undefined {
  const { estimator, resampler } = combination;
  if (!estimator || !resampler) return undefined;
  if (resampler.offers.includes('evaluate') && !resampler.offers.includes('evaluateErrors'))
    return 'a replicate there is not a series, so it has no standard error';
  const hasFormula =
    estimator.offers.includes('standardErrors') ||
    (estimator.offers.includes('influence') && resampler.offers.includes('standardError'));
  const obstacle = hasFormula ? undefined : undeletable(combination);
  return obstacle && `the estimator has no standard error, and ${obstacle}`;
}

function byRefits({ series, fit, resampler, note }: Input): StandardErrors {
  const { description, standardErrors } = refitsFor(series, fit, resampler?.blockLength?.());
  note(
    `The estimator has no standard error of its own, so it got one from ${description} in each replicate.`,
  );
  return standardErrors;
}

export interface Studentizer {
  /** Of each output, on the data. */
  readonly se: Float64Array;
  /** Gives the estimates, then their standard errors by the same formula. One that is not positive fails it. */
  replicator(): Replicator;
}

export function studentizer(input: Input): Studentizer {
  const { series, fit } = input;
  const resampler = input.resampler as Resampler;
  const outputs = fit.value.length;
  const standardErrors = standardErrorsFor(series, fit, resampler) ?? byRefits(input);
  const se = new Float64Array(outputs);
  standardErrors(series, se);
  const exempt = fit.outputs.map(isOnBound);
  const bad = se.findIndex(
    (value, j) => !exempt[j] && !(value > Number.EPSILON * Math.abs(fit.value[j]) && value < Infinity),
  );
  if (bad >= 0) {
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: `The standard error of "${fit.outputs[bad].name}" is ${se[bad] >= 0 && se[bad] < Infinity ? 'zero' : 'undefined'} on this series, so it cannot be studentized.`,
      hint: 'The values may be heavily tied or too few. The percentile and basic intervals need no standard error.',
    });
  }
  return {
    se,
    replicator() {
      const sample = createSample(resampler, series);
      const estimator = estimateReplicator(series, fit, resampler, sample);
      const [estimates, errors] = [new Float64Array(outputs), new Float64Array(outputs)];
      return {
        width: 2 * outputs,
        replicate(random, out, index) {
          estimator.replicate(random, estimates.fill(NaN), index);
          standardErrors(sample, errors.fill(NaN));
          for (let j = 0; j < outputs; j++) {
            out[j] = estimates[j];
            // What rounding leaves of a standard error of zero is no more usable than zero.
            out[outputs + j] = exempt[j] ? 1 : errors[j] > 1e-12 * se[j] ? errors[j] : NaN;
          }
        },
      };
    },
  };
}
