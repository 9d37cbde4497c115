import type { Data, Result } from '@lagkit/core';
import { ceilingRank, countBelow, randomStreams, type Random, type Tail } from '@lagkit/numerics';
import { unlessRefusedData } from './refusal.js';

export interface WarpSpeedStudy {
  readonly runs: number;
  readonly seed?: number | string;
  /** The nominal size; by default 0.05. */
  readonly alpha?: number;
  /** Which values reject; by default `greater`. */
  readonly tail?: Tail;
  /** The row of the result that holds the statistic; by default the first. */
  readonly row?: number;
  simulate(random: Random): Data;
  /** Runs a bootstrap test on one simulated series, with these settings spread into its request. */
  test(data: Data, settings: { seed: string; replicates: number; keepDiagnostics: true }): Promise<Result>;
}

export interface RejectionRate {
  /** The runs that gave a statistic and a replicate. */
  readonly runs: number;
  readonly failed: number;
  readonly rejection: number;
  /** It allows for the noise in the pooled critical value, as well as for the binomial error. */
  readonly se: number;
}

/** The share of the statistics beyond the pooled replicates' critical values of size alpha. */
function rejectionAt(alpha: number, statistics: Float64Array, pooled: Float64Array, tail: Tail): number {
  const upper = (size: (value: number) => number, level: number): number => {
    const critical = pooled.map(size).sort()[ceilingRank(1 - level, pooled.length) - 1];
    return 1 - countBelow(statistics.map(size).sort(), critical, true) / statistics.length;
  };
  const sizes = { greater: (t: number) => t, less: (t: number) => -t, symmetric: Math.abs };
  return tail === 'equal-tailed'
    ? upper(sizes.greater, alpha / 2) + upper(sizes.less, alpha / 2)
    : upper(sizes[tail], alpha);
}

/**
 * How often a bootstrap test rejects, from one replicate a series and not hundreds (Giacomini, Politis and White
 * 2013): each statistic is compared with the replicates pooled over all the runs. That is right where a statistic and
 * its own replicates are nearly independent, as they are for a pivot.
 */
export async function warpSpeedStudy(study: WarpSpeedStudy): Promise<RejectionRate> {
  const { runs, seed = 'study', alpha = 0.05, tail = 'greater', row = 0, simulate, test } = study;
  if (!(alpha > 0 && alpha < 1 && runs * alpha >= 1))
    throw new RangeError(
      `alpha must lie between 0 and 1 and runs be at least 1 / alpha, but they are ${alpha} and ${runs}.`,
    );
  const random = randomStreams(seed, 'warp speed');
  const [statistics, pooled]: number[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    random.seek(run);
    // Two replicates are the fewest that a request may ask for.
    const settings = { seed: `${seed}/${run}`, replicates: 2, keepDiagnostics: true } as const;
    const result = await test(simulate(random), settings).catch(unlessRefusedData);
    if (!result) continue;
    const { name, value } = result.estimates[row];
    const replicates = result.diagnostics?.distributions.find(
      (each) => each.name === name && each.of === 'null',
    );
    if (!replicates)
      throw new Error(`The test gave no replicates of "${name}". Spread the settings into its request.`);
    statistics.push(value as number);
    pooled.push(replicates.values[0]);
  }
  const count = statistics.length;
  if (count === 0) throw new Error(`The test refused all ${runs} simulated series.`);

  const at = (size: number): number =>
    rejectionAt(size, Float64Array.from(statistics), Float64Array.from(pooled), tail);
  const rejection = at(alpha);
  const step = Math.min(alpha, 1 - alpha) / 2;
  const slope = (at(alpha + step) - at(alpha - step)) / (2 * step);
  const se = Math.sqrt((rejection * (1 - rejection) + slope ** 2 * alpha * (1 - alpha)) / count);
  return { runs: count, failed: runs - count, rejection, se };
}
