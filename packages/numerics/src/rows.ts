/** The indices of the values that are not NaN. */
export function observedRows(x: Float64Array): Int32Array {
  const rows = new Int32Array(x.length);
  let count = 0;
  for (let i = 0; i < x.length; i++) if (!Number.isNaN(x[i])) rows[count++] = i;
  return count === x.length ? rows : rows.slice(0, count);
}

/** out[i] = x[rows[i]]. */
export function gather(
  x: Float64Array,
  rows: Int32Array,
  out: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < rows.length; i++) out[i] = x[rows[i]];
  return out;
}

/** `count` evenly spaced values, both ends included. */
export function evenlySpaced(first: number, last: number, count: number): Float64Array {
  const values = new Float64Array(count).map((_, i) => first + ((last - first) * i) / (count - 1));
  values[count - 1] = last;
  return values;
}
