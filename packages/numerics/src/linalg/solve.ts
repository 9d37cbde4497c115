function swapRows(a: Float64Array, width: number, i: number, j: number): void {
  for (let c = 0; c < width; c++) {
    const kept = a[i * width + c];
    a[i * width + c] = a[j * width + c];
    a[j * width + c] = kept;
  }
}

/**
 * Overwrites B (k x `columns`) with the solution X of A X = B, and destroys A (k x k), without allocating. This is
 * Gaussian elimination with partial pivoting, so A need not be symmetric or definite.
 *
 * Returns false if A is singular: if a pivot is at most `tolerance` times the sum of the sizes of the terms that
 * cancelled to give it. The units of the rows and columns do not enter that ratio.
 */
export function solveInPlace(
  a: Float64Array,
  k: number,
  b: Float64Array,
  columns = 1,
  tolerance = 1e-13,
): boolean {
  for (let j = 0; j < k; j++) {
    let largest = j;
    for (let i = j + 1; i < k; i++) if (Math.abs(a[i * k + j]) > Math.abs(a[largest * k + j])) largest = i;
    if (largest !== j) {
      swapRows(a, k, j, largest);
      swapRows(b, columns, j, largest);
    }
    const pivot = a[j * k + j];
    let cancelled = 0;
    for (let m = 0; m < j; m++) cancelled += Math.abs(a[j * k + m] * a[m * k + j]);
    if (!(Math.abs(pivot) > tolerance * cancelled)) return false;

    for (let i = j + 1; i < k; i++) {
      const factor = a[i * k + j] / pivot;
      a[i * k + j] = factor;
      if (factor === 0) continue;
      for (let c = j + 1; c < k; c++) a[i * k + c] -= factor * a[j * k + c];
      for (let c = 0; c < columns; c++) b[i * columns + c] -= factor * b[j * columns + c];
    }
  }
  for (let i = k - 1; i >= 0; i--) {
    for (let c = 0; c < columns; c++) {
      let rest = b[i * columns + c];
      for (let m = i + 1; m < k; m++) rest -= a[i * k + m] * b[m * columns + c];
      b[i * columns + c] = rest / a[i * k + i];
    }
  }
  return true;
}
