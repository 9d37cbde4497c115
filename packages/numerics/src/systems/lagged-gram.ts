/** The sum of x[t - i] y[t - j] over t from `first` on. */
function laggedSum(x: Float64Array, i: number, y: Float64Array, j: number, first: number): number {
  let sum = 0;
  for (let t = first; t < x.length; t++) sum += x[t - i] * y[t - j];
  return sum;
}

/**
 * Writes the lower triangle of the cross-products, over t from `lags` on, of these columns in this order: those
 * `before`, x[t - 1] to x[t - lags], those `after`, and last the response x[t]. It takes O(n lags) and no allocation.
 */
export function laggedGram(
  x: Float64Array,
  lags: number,
  before: readonly Float64Array[],
  after: readonly Float64Array[],
  out: Float64Array,
): Float64Array {
  const n = x.length;
  const firstLag = before.length;
  const response = firstLag + lags + after.length;
  const size = response + 1;
  for (let a = 0; a < size; a++) {
    const i = a >= firstLag && a < firstLag + lags ? a - firstLag + 1 : 0;
    const left = i > 0 || a === response ? x : a < firstLag ? before[a] : after[a - firstLag - lags];
    for (let b = 0; b <= a; b++) {
      const j = b >= firstLag && b < firstLag + lags ? b - firstLag + 1 : 0;
      const right = j > 0 || b === response ? x : b < firstLag ? before[b] : after[b - firstLag - lags];
      // Lagging both by one more gains a term at the start, and loses one at the end.
      out[a * size + b] =
        i > 1 && j > 1
          ? out[(a - 1) * size + b - 1] + x[lags - i] * x[lags - j] - x[n - i] * x[n - j]
          : laggedSum(left, i, right, j, lags);
    }
  }
  return out;
}

/** From the Cholesky factor of such a matrix: the residual sum of squares on its first `count` columns alone. */
export function residualSum(factor: Float64Array, size: number, count: number): number {
  let sum = 0;
  for (let j = count; j < size; j++) sum += factor[(size - 1) * size + j] ** 2;
  return sum;
}
