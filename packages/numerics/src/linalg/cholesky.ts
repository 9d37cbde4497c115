/**
 * Overwrites the lower triangle of a symmetric k x k matrix (flat, by rows) with its Cholesky factor L, without
 * allocating. Only the lower triangle is read. Returns false if a pivot falls to `tolerance` times its diagonal
 * entry, that is, if the matrix is not positive definite whatever the units of its variables.
 */
export function choleskyInPlace(a: Float64Array, k: number, tolerance = 1e-13): boolean {
  for (let i = 0; i < k; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * k + j];
      for (let m = 0; m < j; m++) rest -= a[i * k + m] * a[j * k + m];
      if (j < i) a[i * k + j] = rest / a[j * k + j];
      else if (rest > tolerance * a[i * k + i]) a[i * k + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** Overwrites b with the solution x of L x = b, for a factor from `choleskyInPlace`. */
export function solveLower(factor: Float64Array, k: number, b: Float64Array): void {
  for (let i = 0; i < k; i++) {
    for (let j = 0; j < i; j++) b[i] -= factor[i * k + j] * b[j];
    b[i] /= factor[i * k + i];
  }
}

/** Overwrites b with the solution x of L' x = b. After `solveLower`, that completes the solution of L L' x = b. */
export function solveLowerTransposed(factor: Float64Array, k: number, b: Float64Array): void {
  for (let i = k - 1; i >= 0; i--) {
    for (let j = i + 1; j < k; j++) b[i] -= factor[j * k + i] * b[j];
    b[i] /= factor[i * k + i];
  }
}
