import { outsiderFinder, select } from '@lagkit/numerics';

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

/** Those of the candidates at which sign * column is at most the limit. */
function tailOf(column: Float64Array, candidates: Int32Array, limit: number, sign: number): Tail {
  const indices = new Int32Array(candidates.length);
  const values = new Float64Array(candidates.length);
  let count = 0;
  for (const b of candidates) {
    indices[count] = b;
    values[count] = sign * column[b];
    if (values[count] <= limit) count++;
  }
  return { indices: indices.subarray(0, count), sorted: values.subarray(0, count).sort() };
}

/**
 * Finds at least `size` values at each end of columns of one length, with all their ties, in O(length): far faster
 * than a sort when the tails are short.
 */
export function tailFinder(length: number): (column: Float64Array, size: number) => [Tail, Tail] {
  const outsiders = outsiderFinder(length);

  const beyond = (column: Float64Array, low: number, high: number): [Tail, Tail] => {
    const found = outsiders(column, low, high);
    return [tailOf(column, found, low, 1), tailOf(column, found, -high, -1)];
  };

  return (column, size) => {
    const tails = beyond(column, cutoff(column, size, 1), -cutoff(column, size, -1));
    return tails.every(({ sorted }) => sorted.length >= size) ? tails : beyond(column, Infinity, -Infinity);
  };
}
