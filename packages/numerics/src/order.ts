/** The rank ceil(p * count), kept in 1..count and safe from products such as 25.00000000000002. */
export function ceilingRank(p: number, count: number): number {
  return Math.min(count, Math.max(1, Math.ceil(p * count - 1e-9)));
}

/**
 * The k-th smallest value, counting from 0, in expected O(n) (Hoare 1961). It reorders x so that nothing before
 * position k is greater and nothing after it is smaller. The values must not be NaN.
 */
export function select(x: Float64Array, k: number): number {
  let left = 0;
  let right = x.length - 1;
  while (left < right) {
    const a = x[left];
    const b = x[(left + right) >>> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), x[right]));
    let i = left;
    let j = right;
    while (i <= j) {
      while (x[i] < pivot) i++;
      while (x[j] > pivot) j--;
      if (i <= j) {
        const held = x[i];
        x[i++] = x[j];
        x[j--] = held;
      }
    }
    if (k <= j) right = j;
    else if (k >= i) left = i;
    else break;
  }
  return x[k];
}

/** The value at a position from 1 in sorted values, by linear interpolation; clamped to the ends. */
export function valueAtRank(sorted: Float64Array, rank: number): number {
  const clamped = Math.min(sorted.length, Math.max(1, rank));
  const below = Math.floor(clamped);
  const low = sorted[below - 1];
  return clamped === below ? low : low + (clamped - below) * (sorted[below] - low);
}

/** The p-quantile of sorted values: type 7 of Hyndman and Fan (1996), as in R and NumPy. */
export function quantileSorted(sorted: Float64Array, p: number): number {
  return valueAtRank(sorted, (sorted.length - 1) * p + 1);
}

export function median(x: Float64Array): number {
  return quantileSorted(x.slice().sort(), 0.5);
}

/** The number of sorted values below `value`; with `orEqual`, at or below it. O(log n). */
export function countBelow(sorted: ArrayLike<number>, value: number, orEqual = false): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}
