import { ceilingRank, countBelow, select } from '@lagkit/numerics';
import { tailFinder } from './tails.js';

// Every function here takes one column of replicates for each point of a curve.

export type Range = readonly [low: number, high: number];

/** The order statistics of ranks ceil(B alpha / 2) and ceil(B (1 - alpha / 2)). */
export function centralRange(column: Float64Array, level: number): Range {
  const copy = column.slice();
  const tail = (1 - level) / 2;
  return [
    select(copy, ceilingRank(tail, copy.length) - 1),
    select(copy, ceilingRank(1 - tail, copy.length) - 1),
  ];
}

export interface Envelope {
  /** The envelope leaves j - 1 replicates outside at each point. */
  readonly j: number;
  /** The share of the curves that it holds whole. */
  readonly attained: number;
  readonly ranges: readonly Range[];
}

/**
 * Of the envelopes [D(ceil(j/2)), D(B - floor(j/2))] for j = 1..floor(alpha B), the one that holds the share of whole
 * curves closest to the level; the smallest j on ties (Friedrich, Smeekes and Urbain 2020).
 */
export function simultaneousEnvelope(columns: readonly Float64Array[], level: number): Envelope {
  const last = Math.floor((1 - level) * columns[0].length + 1e-9);
  // The share falls as j grows, and on a long curve it crosses the level early: try the short tails first.
  const early = bestEnvelope(columns, level, Math.ceil(last / 6));
  return early.crossed ? early : bestEnvelope(columns, level, last);
}

function bestEnvelope(
  columns: readonly Float64Array[],
  level: number,
  last: number,
): Envelope & { crossed: boolean } {
  const count = columns[0].length;
  const findTails = tailFinder(count);
  /** The greatest j whose envelope holds each curve. */
  const heldUpTo = new Int32Array(count).fill(last);
  const tails = columns.map((column) => {
    const [low, high] = findTails(column, (last >> 1) + 1);
    for (const b of low.indices)
      heldUpTo[b] = Math.min(heldUpTo[b], 2 * countBelow(low.sorted, column[b], true));
    for (const b of high.indices)
      heldUpTo[b] = Math.min(heldUpTo[b], 2 * countBelow(high.sorted, -column[b], true) - 1);
    return [low.sorted, high.sorted];
  });

  const leaving = new Int32Array(last + 1);
  for (const j of heldUpTo) leaving[j]++;
  let held = count;
  let best = { j: 1, held };
  for (let j = 2; j <= last; j++) {
    held -= leaving[j - 1];
    if (Math.abs(held - level * count) < Math.abs(best.held - level * count) - 1e-9) best = { j, held };
  }
  const { j } = best;
  return {
    j,
    attained: best.held / count,
    ranges: tails.map(([low, high]) => [low[Math.ceil(j / 2) - 1], -high[j >> 1]]),
    crossed: held <= level * count,
  };
}

/** The level's quantile, over the replicates, of the greatest |replicate - centre| / scale along the curve. */
export function supQuantile(
  columns: readonly Float64Array[],
  centres: readonly number[],
  scales: readonly number[],
  level: number,
): number {
  const greatest = new Float64Array(columns[0].length);
  columns.forEach((column, g) => {
    const centre = centres[g];
    const factor = scales[g] > 0 ? 1 / scales[g] : 0;
    for (let b = 0; b < column.length; b++) {
      const distance = Math.abs(column[b] - centre) * factor;
      if (distance > greatest[b]) greatest[b] = distance;
    }
  });
  return select(greatest, ceilingRank(level, greatest.length) - 1);
}
