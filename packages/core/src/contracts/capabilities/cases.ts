import type { Random } from '@lagkit/numerics';
import type { Series } from '../../data/series.js';
import type { Sample } from '../sample.js';

/** Runs of consecutive cases, counted from 0. A run that passes the last case goes on from the first. */
export interface Blocks {
  /** How many entries of the arrays are in use. */
  readonly count: number;
  readonly starts: Int32Array;
  /** None is above the number of cases. */
  readonly lengths: Int32Array;
}

export interface CaseEstimatorCapabilities {
  /**
   * The rows that enter the estimate, ascending: those with all their values and lags. Offering this promises that
   * every function of a sample honours its `rows`, so that cases can be drawn or deleted without breaking a lag.
   */
  cases(): Int32Array;
  /** The estimate on the data with one weight for each case. Weights are not negative, and their scale is free. */
  estimateWeighted(weights: Float64Array, out: Float64Array): void;
  /** A fast path: the estimate on these blocks of the data, without laying them out. */
  estimateBlocks(blocks: Blocks, out: Float64Array): void;
}

export interface CaseResamplerCapabilities {
  /** The length of a block, or its mean if that is random; 1 for single rows. */
  blockLength(): number;
  /** The replicate that `draw` would lay out from the same stream. It lasts until the next call. */
  drawBlocks(random: Random): Blocks;
  /** How often `drawBlocks` draws each case on average, where that is not the same for all. */
  expectedCounts(): Float64Array;
  /** For a replicate that is not a series, such as weights: stands in for the estimator's `estimate`. */
  evaluate(sample: Sample, out: Float64Array): void;
  /** With `evaluate`: stands in for the estimator's `standardErrors` on a replicate, so that it can be studentized. */
  evaluateErrors(sample: Sample, out: Float64Array): void;
}

/** The rows that an estimator's cases, influence values and weights refer to: all, unless it says otherwise. */
export function casesOf(series: Series, estimator: Partial<CaseEstimatorCapabilities>): Int32Array {
  return estimator.cases?.() ?? new Int32Array(series.length).map((_, row) => row);
}

/** Joins blocks of the cases' row numbers. */
export function joinRows({ count, starts, lengths }: Blocks, cases: Int32Array, into: Int32Array): void {
  const n = cases.length;
  if (count === into.length) {
    for (let t = 0; t < count; t++) into[t] = cases[starts[t]];
    return;
  }
  for (let b = 0, t = 0; b < count; b++) {
    let from = starts[b];
    for (const end = t + lengths[b]; t < end; t++, from++) into[t] = cases[from < n ? from : from - n];
  }
}
