import {
  casesOf,
  influenceOf,
  joinRows,
  once,
  type Blocks,
  type Combination,
  type Resampler,
  type ResamplerInput,
} from '@lagkit/core';
import { dot, type Random } from '@lagkit/numerics';
import { joiner } from './join.js';

/** A statistic that reads the order of the rows can be resampled by rows only if each keeps its time and its lags. */
export const refusesTimed = ({ estimator }: Combination): string | undefined =>
  estimator?.traits.includes('timed') && !estimator.offers.includes('cases')
    ? 'shuffling the rows destroys their order in time'
    : undefined;

/**
 * The resampler of a rule for drawing blocks. An estimator with cases is told which to use, so that a lag never spans
 * the join of two blocks; any other gets the columns laid out, with each row kept whole.
 */
export function blockResampler(
  { series, fit }: ResamplerInput,
  drawBlocks: (random: Random) => Blocks,
  blockLength: number,
): Resampler {
  const cases = casesOf(series, fit);
  const { columns } = series;
  const joiners = once(() => columns.map((column) => joiner(column, blockLength)));
  return {
    drawBlocks,
    blockLength: () => blockLength,
    createSample: fit.cases && (() => ({ columns, rows: cases.slice() })),
    draw(random, into) {
      const blocks = drawBlocks(random);
      if (into.rows) joinRows(blocks, cases, into.rows);
      else for (let j = 0; j < columns.length; j++) joiners()[j](blocks, into.columns[j]);
    },
  };
}

/** Blocks of length l that are cut to n cases in all, and start at one of `choices` multiples of `spacing`. */
export class FixedBlocks implements Blocks {
  readonly count: number;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;

  constructor(
    private readonly n: number,
    l: number,
    private readonly choices: number,
    private readonly spacing = 1,
  ) {
    this.count = Math.ceil(n / l);
    this.starts = new Int32Array(this.count);
    this.lengths = new Int32Array(this.count).map((_, b) => Math.min(l, n - b * l));
  }

  readonly draw = (random: Random): Blocks => {
    const { starts, spacing } = this;
    random.fillIndex(starts, this.choices);
    if (spacing > 1) for (let b = 0; b < starts.length; b++) starts[b] *= spacing;
    return this;
  };

  /** How often each case is drawn, on average, by blocks that do not wrap. */
  expectedCounts(): Float64Array {
    const { n, count, lengths, choices, spacing } = this;
    const changes = new Float64Array(n + 1);
    for (let start = 0; start < choices * spacing; start += spacing) {
      changes[start] += count;
      changes[start + lengths[0]] -= count - 1;
      changes[start + lengths[count - 1]] -= 1;
    }
    let open = 0;
    return changes.subarray(0, n).map((change) => (open += change) / choices);
  }
}

/** The estimate when the cases have these weights: exactly, or to first order, or failing both as it is. */
export function valueUnderWeights({ series, fit }: ResamplerInput, weights: Float64Array): Float64Array {
  const value = fit.value.slice();
  if (fit.estimateWeighted) fit.estimateWeighted(weights, value);
  else {
    const total = weights.reduce((sum, weight) => sum + weight);
    influenceOf(series, fit)?.forEach((influence, j) => (value[j] += dot(weights, influence) / total));
  }
  return value;
}
