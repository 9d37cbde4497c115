import { select } from '@lagkit/numerics';

/** Some extreme values of a column, with the indices where they stand. */
export interface Tail {
  readonly indices: Int32Array;
  /** Most extreme first. The upper tail's are negated, so that both ascend. */
  readonly sorted: Float64Array;
}

const SAMPLE = 600;

/** A value that the `size` smallest of sign * column are very unlikely to exceed, judged from its first entries. */
function cutoff(column: Float64Array, size: number, sign: number): number {
  const expected = (size * SAMPLE) / column.length;
  const rank = Math.ceil(expected + 3 * Math.sqrt(expected) + 1);
  if (column.length <= SAMPLE || rank >= SAMPLE) return Infinity;
  return sign * select(column.slice(0, SAMPLE), sign > 0 ? rank : SAMPLE - 1 - rank);
}

/**
 * Finds at least `size` values at each end of columns of one length, with all their ties, in O(length): far faster
 * than a sort when the tails are short.
 */
export function tailFinder(length: number): (column: Float64Array, size: number) => [Tail, Tail] {
  const lows = new Int32Array(length);
  const highs = new Int32Array(length);

  const tail = (column: Float64Array, found: Int32Array, count: number, sign: number): Tail => {
    const indices = found.slice(0, count);
    const sorted = new Float64Array(count);
    for (let i = 0; i < count; i++) sorted[i] = sign * column[indices[i]];
    return { indices, sorted: sorted.sort() };
  };

  const beyond = (column: Float64Array, low: number, high: number): [Tail, Tail] => {
    let lowCount = 0;
    let highCount = 0;
    for (let b = 0; b < length; b++) {
      if (column[b] <= low) lows[lowCount++] = b;
      if (column[b] >= high) highs[highCount++] = b;
    }
    return [tail(column, lows, lowCount, 1), tail(column, highs, highCount, -1)];
  };

  return (column, size) => {
    const tails = beyond(column, cutoff(column, size, 1), -cutoff(column, size, -1));
    return tails.every(({ sorted }) => sorted.length >= size) ? tails : beyond(column, Infinity, -Infinity);
  };
}
