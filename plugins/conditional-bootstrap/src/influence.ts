import {
  caseCount,
  InputError,
  subsetEstimator,
  undeletable,
  type Combination,
  type Fit,
  type Sample,
  type Series,
} from '@lagkit/core';
import { mean } from '@lagkit/numerics';

/** A jackknife in every resample costs n^2 a replicate. */
const MOST_FOR_JACKKNIFE = 2000;

type Influence = (sample: Sample, into: readonly Float64Array[]) => void;

/** Why the estimator has no influence values and cannot be given any, for a method's `refuses`. */
export function withoutInfluence(combination: Combination): string | undefined {
  const { estimator } = combination;
  if (!estimator || estimator.offers.includes('influence')) return undefined;
  if (estimator.traits.includes('non-smooth'))
    return 'the estimate moves in jumps, so it has no influence values';
  return undeletable(combination);
}

/** The estimator's own influence values, or else the jackknife's: (n - 1) (mean T - T[j]), with T[j] lacking case j. */
export function influenceFor(series: Series, fit: Fit, note: (sentence: string) => void): Influence {
  if (fit.influence) return fit.influence;
  const n = caseCount(series, fit);
  if (n > MOST_FOR_JACKKNIFE) {
    throw new InputError({
      code: 'TOO_LARGE',
      message: `The estimator has no influence values, and a jackknife of ${n} rows is past the limit of ${MOST_FOR_JACKKNIFE}.`,
      hint: 'Use an estimator that offers "influence", or conditional-cdf with the iid resampler.',
    });
  }
  note(`The estimator has no influence values, so they came from the jackknife: ${n} fits for each set.`);
  const kept = new Int32Array(n - 1);
  const estimateOn = subsetEstimator(series, fit, n - 1);
  const deleted = new Float64Array(fit.value.length);
  return (sample, into) => {
    for (let i = 0; i < n - 1; i++) kept[i] = i + 1;
    for (let j = 0; j < n; j++) {
      if (j > 0) kept[j - 1] = j - 1;
      estimateOn(sample, kept, deleted);
      for (let k = 0; k < into.length; k++) into[k][j] = deleted[k];
    }
    for (let k = 0; k < into.length; k++) {
      const D = into[k];
      const centre = mean(D);
      for (let j = 0; j < n; j++) D[j] = (n - 1) * (centre - D[j]);
    }
  };
}
