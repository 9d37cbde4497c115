import { caseCount, InputError, subsetEstimator, type Fit, type Sample, type Series } from '@lagkit/core';
import { blockDeleter, everyBlock, jackknifeVariance } from './jackknife.js';

// Standard errors for an estimator that has no formula, from its values on parts of a sample.

export interface Refits {
  /** In words: the method, and what it costs. */
  readonly description: string;
  standardErrors(sample: Sample, out: Float64Array): void;
}

const MOST_GROUPS = 32;

function byJackknife(series: Series, fit: Fit, n: number): Refits {
  const plan = everyBlock(n, 1);
  const estimateWithout = blockDeleter(series, fit, plan);
  const values = fit.outputs.map(() => new Float64Array(n));
  return {
    description: `the jackknife, at the cost of ${n} more estimates`,
    standardErrors(sample, out) {
      for (let t = 0; t < n; t++) {
        estimateWithout(sample, t, out);
        for (let j = 0; j < values.length; j++) values[j][t] = out[j];
      }
      for (let j = 0; j < values.length; j++) out[j] = Math.sqrt(jackknifeVariance(values[j], plan));
    },
  };
}

/** Whether entry (r, g) of Sylvester's Hadamard matrix is -1. */
function isNegative(r: number, g: number): boolean {
  let negative = false;
  for (let bits = r & g; bits > 0; bits &= bits - 1) negative = !negative;
  return negative;
}

/**
 * Balanced half-samples (McCarthy 1969). Each row of a Hadamard matrix but the first splits G groups of neighbouring
 * cases in two; the variance is the mean square of half the difference between the two estimates. For a mean that is
 * the variance from the G group means, and unlike the jackknife it holds for a median too.
 */
function byHalves(series: Series, fit: Fit, n: number, groups: number): Refits {
  const length = Math.floor(n / groups);
  const positions = new Int32Array((groups * length) / 2);
  const estimateOn = subsetEstimator(series, fit, positions.length);
  const [one, other] = [fit.value.slice(), fit.value.slice()];
  const estimateHalf = (sample: Sample, r: number, negative: boolean, out: Float64Array): void => {
    for (let g = 0, i = 0; g < groups; g++) {
      if (isNegative(r, g) !== negative) continue;
      const start = Math.floor((g * n) / groups);
      for (let t = 0; t < length; t++) positions[i++] = start + t;
    }
    estimateOn(sample, positions, out);
  };
  return {
    description: `balanced half-samples, at the cost of ${2 * (groups - 1)} more estimates of half the size`,
    standardErrors(sample, out) {
      out.fill(0);
      for (let r = 1; r < groups; r++) {
        estimateHalf(sample, r, false, one);
        estimateHalf(sample, r, true, other);
        for (let j = 0; j < out.length; j++) out[j] += ((one[j] - other[j]) / 2) ** 2;
      }
      // The groups leave out a few cases, and the estimate on all n varies that much less.
      for (let j = 0; j < out.length; j++)
        out[j] = Math.sqrt(((out[j] / (groups - 1)) * groups * length) / n);
    },
  };
}

/** Groups are at least a block long, to keep their dependence; with no blocks to go by, the square root of n. */
export function refitsFor(series: Series, fit: Fit, blockLength?: number): Refits {
  const n = caseCount(series, fit);
  if (n < 4) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `A standard error from parts of the series needs at least 4 observations, but there are ${n}.`,
      hint: 'Supply a longer series.',
    });
  }
  if (n < 8 || (blockLength === 1 && n <= MOST_GROUPS)) return byJackknife(series, fit, n);
  const room = n / Math.max(2, blockLength ?? Math.sqrt(n));
  return byHalves(series, fit, n, Math.min(MOST_GROUPS, Math.max(4, 2 ** Math.floor(Math.log2(room)))));
}
