// Three ways to minimise RSS / 2 + lambda sum |s b|, for scales s.
import { subtractMultiple } from '@lagkit/numerics';
import type { Gram } from './gram.js';
import type { Shrinker } from './penalty.js';

const MOST_SWEEPS = 100_000;
const MOST_ITERATIONS = 100_000;
/** Descent ends when no term moves the fitted values by more than this share of the response. */
const SETTLED = 1e-13;

/** Solves for the nonzero slopes, with the signs that they have now. Accepts that only if it is the minimum. */
function exactFinish(gram: Gram): Shrinker {
  const { k, products, correlations, scales } = gram;
  const [trial, kept, left] = [k, k, k].map((size) => new Float64Array(size));
  return (lambda, slopes) => {
    for (let j = 0; j < k; j++) {
      left[j] = 1 - (kept[j] = Number(slopes[j] !== 0));
      trial[j] = correlations[j] - lambda * scales[j] * Math.sign(slopes[j]);
    }
    if (!gram.solve(trial, left, kept)) return false;
    for (let j = 0; j < k; j++) {
      let pull = correlations[j];
      for (let m = 0; m < k; m++) pull -= products[j * k + m] * trial[m];
      if (kept[j] ? Math.sign(trial[j]) !== Math.sign(slopes[j]) : Math.abs(pull) > lambda * scales[j])
        return false;
    }
    for (let j = 0; j < k; j++) slopes[j] = kept[j] ? trial[j] : 0;
    return true;
  };
}

/**
 * Cyclic coordinate descent (Friedman, Hastie, Hoefling and Tibshirani 2007). It crawls where columns are nearly
 * collinear, so an exact finish is tried after 8, 16, 32... sweeps.
 */
export function coordinateDescent(gram: Gram): Shrinker {
  const { k, products, correlations, scales } = gram;
  const rows = Array.from({ length: k }, (_, j) => products.subarray(j * k, (j + 1) * k));
  /** X'(y - X b). */
  const pulls = new Float64Array(k);
  const finish = exactFinish(gram);
  return (lambda, slopes) => {
    pulls.set(correlations);
    for (let j = 0; j < k; j++) subtractMultiple(pulls, slopes[j], rows[j]);
    for (let sweep = 1, nextFinish = 8; sweep <= MOST_SWEEPS; sweep++) {
      let largest = 0;
      for (let j = 0; j < k; j++) {
        const square = rows[j][j];
        const pull = pulls[j] + square * slopes[j];
        // The margin keeps out a copy of a selected column, whose pull equals the threshold but for rounding.
        const excess = Math.abs(pull) - lambda * scales[j];
        const next = excess > 1e-12 * Math.abs(pull) ? (Math.sign(pull) * excess) / square : 0;
        if (next === slopes[j]) continue;
        subtractMultiple(pulls, next - slopes[j], rows[j]);
        largest = Math.max(largest, square * (next - slopes[j]) ** 2);
        slopes[j] = next;
      }
      if (largest <= SETTLED ** 2 * gram.total) return true;
      if (sweep < nextFinish) continue;
      if (finish(lambda, slopes)) return true;
      nextFinish *= 2;
    }
    return false;
  };
}

/** One ridge fit with the penalty lambda s / |b| of the lasso's b. The terms that the lasso drops get none at all. */
export function ridgeApproximation(gram: Gram): Shrinker {
  const [exact, diagonal] = [coordinateDescent(gram), new Float64Array(gram.k)];
  return (lambda, slopes) => {
    if (!exact(lambda, slopes)) return false;
    for (let j = 0; j < gram.k; j++) diagonal[j] = approximateCurvature(lambda, gram.scales[j], slopes[j]);
    slopes.set(gram.correlations);
    return gram.solve(slopes, diagonal);
  };
}

export const approximateCurvature = (lambda: number, scale: number, b: number): number =>
  b === 0 ? 0 : (lambda * scale) / Math.abs(b);

/**
 * Repeats that ridge fit from least squares, as b <- R (R X'X R + lambda S)^-1 R X'y with R = diag sqrt|b|, which never
 * divides by zero. It stops when no slope, in standard deviations of y for one of its column, moves by `tolerance`.
 */
export function ridgeIteration(gram: Gram, tolerance: number): Shrinker {
  const { k, products, correlations, scales } = gram;
  const [roots, diagonal, next] = [k, k, k].map((size) => new Float64Array(size));
  return (lambda, slopes) => {
    slopes.set(correlations);
    if (!gram.solve(slopes, diagonal.fill(0))) return false;
    if (lambda === 0) return true;
    for (let j = 0; j < k; j++) diagonal[j] = lambda * scales[j];
    for (let count = 0; count < MOST_ITERATIONS; count++) {
      for (let j = 0; j < k; j++) roots[j] = Math.sqrt(Math.abs(slopes[j]));
      next.set(correlations);
      if (!gram.solve(next, diagonal, roots)) return false;
      let largest = 0;
      for (let j = 0; j < k; j++)
        largest = Math.max(largest, products[j * k + j] * (next[j] - slopes[j]) ** 2);
      slopes.set(next);
      if (largest <= tolerance ** 2 * gram.total) return true;
    }
    return false;
  };
}
