import type { Context } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { chiSquareQuantile, chiSquareTail } from '@lagkit/numerics/special';
import { noSpread } from '../geometry/frame.js';
import type { ScoreFrame } from '../geometry/scores.js';
import { rowSquares, seenBy, type Target } from '../geometry/target.js';
import type { Law } from './law.js';

export type SymmetricLaw = 'rademacher' | 'normal';

/** The exact moments of T2 = |A'd|^2. */
export interface Moments {
  /** The Frobenius norm of A'A, which for one contrast is its sandwich variance. */
  readonly S: number;
  readonly mean: number;
  readonly variance: number;
}

/** A target whose scores are this small beside the others' has only rounding in them. */
const ROUNDING = 1e-22;

/**
 * With a[i] the squared length of row i of A: mean = sum a, and variance = 2 (S^2 - sum a^2) for signs, or 2 S^2 for
 * normal multipliers. O(n p^2).
 */
export function momentsOf(
  { scores }: ScoreFrame,
  target: Target,
  multipliers: SymmetricLaw = 'rademacher',
): Moments {
  const columns = seenBy(target, scores);
  const a = rowSquares(columns);
  const mean = a.reduce((sum, square) => sum + square);
  if (!(mean > ROUNDING * Math.max(...scores.map((column) => dot(column, column)))))
    throw noSpread(target.contrasts[0].name);
  let squares = 0;
  columns.forEach((column, j) => {
    for (let m = 0; m <= j; m++) squares += (m < j ? 2 : 1) * dot(column, columns[m]) ** 2;
  });
  return {
    S: Math.sqrt(squares),
    mean,
    variance: 2 * Math.max(0, multipliers === 'normal' ? squares : squares - dot(a, a)),
  };
}

/** The gamma law with those moments: a multiple of a chi-square with 2 mean^2 / variance degrees of freedom. */
export function gammaLaw(moments: Moments, level: number, warn: Context<unknown>['warn']): Law {
  const { mean, variance } = moments;
  const known = { variance: mean, facts: { ...moments } };
  if (variance <= 1e-12 * mean ** 2) {
    warn(
      'FEW_INFLUENTIAL_CASES',
      'Random signs leave the statistic all but unchanged, as when one row rules it, so its limits are the same at every level and cannot be trusted. Look for an outlier, or supply more rows.',
    );
    return { ...known, radius2: mean, tail: (statistic) => Number(statistic <= mean) };
  }
  const [degrees, scale] = [(2 * mean ** 2) / variance, variance / (2 * mean)];
  return {
    ...known,
    radius2: scale * chiSquareQuantile(level, degrees),
    tail: (statistic) => chiSquareTail(statistic / scale, degrees),
  };
}
