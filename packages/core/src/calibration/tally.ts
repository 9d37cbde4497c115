import { median, variance } from '@lagkit/numerics';
import type { Row } from '../result.js';

export interface Coverage {
  readonly runs: number;
  /** Runs that were refused, or gave no limits. They count as misses. */
  readonly failures: number;
  /** The share of runs in which every row's interval held its true value, and the standard error of that share. */
  readonly coverage: number;
  readonly se: number;
  /** The share of all rows whose interval held, and its standard error. */
  readonly pointwise: number;
  readonly pointwiseSe: number;
  /** The shares of all rows whose true value lay below the interval, and above it. */
  readonly below: number;
  readonly above: number;
  /** The median over runs of the mean width. */
  readonly width: number;
  /** The mean over runs of the median width. */
  readonly meanWidth: number;
}

type Limits = Pick<Row, 'lower' | 'upper' | 'pieces'>;

/** Counts how often intervals hold values that are known. */
export class CoverageTally {
  /** For each run, the share of its rows that held. */
  private readonly held: number[] = [];
  private readonly meanWidths: number[] = [];
  private readonly sums = { below: 0, above: 0, medianWidths: 0 };

  /** Adds one run. Rows with no limits, or whose truth is undefined, are passed over; with none left, it failed. */
  add<R extends Limits>(rows: readonly R[], truthOf: (row: R, index: number) => number | undefined): void {
    const counts = { held: 0, below: 0, above: 0 };
    const widths: number[] = [];
    rows.forEach((row, index) => {
      if (row.lower === undefined && row.upper === undefined && !row.pieces) return;
      const truth = truthOf(row, index);
      if (truth === undefined) return;
      const { lower = -Infinity, upper = Infinity, pieces = [[lower, upper]] } = row;
      if (pieces.some(([from, to]) => from <= truth && truth <= to)) counts.held++;
      else if (truth < lower) counts.below++;
      else if (truth > upper) counts.above++;
      widths.push(pieces.reduce((total, [from, to]) => total + (to - from), 0));
    });
    this.held.push(widths.length === 0 ? 0 : counts.held / widths.length);
    if (widths.length === 0) return;
    this.sums.below += counts.below / widths.length;
    this.sums.above += counts.above / widths.length;
    this.sums.medianWidths += median(Float64Array.from(widths));
    this.meanWidths.push(widths.reduce((total, width) => total + width) / widths.length);
  }

  /** The widths are NaN if every run failed. */
  summary(): Coverage {
    const held = Float64Array.from(this.held);
    const runs = held.length;
    const answered = this.meanWidths.length;
    const coverage = held.filter((share) => share === 1).length / runs;
    return {
      runs,
      failures: runs - answered,
      coverage,
      se: Math.sqrt((coverage * (1 - coverage)) / runs),
      pointwise: held.reduce((total, share) => total + share, 0) / runs,
      pointwiseSe: Math.sqrt(variance(held, 0) / runs),
      below: this.sums.below / runs,
      above: this.sums.above / runs,
      width: answered === 0 ? NaN : median(Float64Array.from(this.meanWidths)),
      meanWidth: this.sums.medianWidths / answered,
    };
  }
}
