import type { Context } from '@lagkit/core';
import { ceilingRank, countBelow, valueAtRank } from '@lagkit/numerics';
import type { Law } from './law.js';

/** Below this many replicates beyond it, a quantile is little more than their largest. */
const FEWEST_BEYOND = 5;

export function warnOfFew(count: number, level: number, noun: string, warn: Context<unknown>['warn']): void {
  const needed = Math.ceil(FEWEST_BEYOND / (1 - level) - 1e-9) - 1;
  if (count < needed)
    warn(
      'FEW_REPLICATES',
      `With ${count} ${noun}, the limits at the level ${level} are rough and tend to be too narrow. Use at least ${needed}.`,
    );
}

/** The law of B replicates of T2, which it sorts: R2 is the ceil(level B)-th smallest. */
export function simulatedLaw(draws: Float64Array, level: number, variance: number): Law {
  const count = draws.sort().length;
  const rank = ceilingRank(level, count);
  const radiusAt = (shift: number): number => Math.sqrt(valueAtRank(draws, rank + shift));
  const rankError = Math.sqrt(count * level * (1 - level));
  return {
    radius2: draws[rank - 1],
    radiusError: (radiusAt(rankError) - radiusAt(-rankError)) / 2,
    variance,
    tail: (statistic) => 1 - countBelow(draws, statistic) / count,
  };
}
