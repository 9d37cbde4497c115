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

/** Overwrites b with the solution x of L L' x = b. */
export function solveCholesky(factor: Float64Array, k: number, b: Float64Array): void {
  solveLower(factor, k, b);
  solveLowerTransposed(factor, k, b);
}

/** log det(L L'). */
export function choleskyLogDeterminant(factor: Float64Array, k: number): number {
  let sum = 0;
  for (let i = 0; i < k; i++) sum += Math.log(factor[i * k + i]);
  return 2 * sum;
}

/** Writes the whole of (L L')^-1 to `out`, which must not be the factor, without allocating. */
export function choleskyInverse(factor: Float64Array, k: number, out: Float64Array): Float64Array {
  // The lower triangle first holds M = L^-1, and is then overwritten, from the top, with M' M.
  for (let j = 0; j < k; j++) {
    for (let i = j; i < k; i++) {
      let rest = i === j ? 1 : 0;
      for (let m = j; m < i; m++) rest -= factor[i * k + m] * out[m * k + j];
      out[i * k + j] = rest / factor[i * k + i];
    }
  }
  for (let i = 0; i < k; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let m = i; m < k; m++) sum += out[m * k + i] * out[m * k + j];
      out[i * k + j] = out[j * k + i] = sum;
    }
  }
  return out;
}

/**
 * Turns the factor L into that of L L' + x x' by Givens rotations, and destroys x. From L = 0, one call for each row
 * of a matrix X gives the R' of its QR decomposition, with none of the accuracy lost by forming X'X.
 */
export function choleskyAddRow(factor: Float64Array, k: number, x: Float64Array): void {
  for (let j = 0; j < k; j++) {
    const pivot = factor[j * k + j];
    const length = Math.sqrt(pivot * pivot + x[j] * x[j]);
    if (length === 0) continue;
    const cos = pivot / length;
    const sin = x[j] / length;
    factor[j * k + j] = length;
    for (let i = j + 1; i < k; i++) {
      const entry = factor[i * k + j];
      factor[i * k + j] = cos * entry + sin * x[i];
      x[i] = cos * x[i] - sin * entry;
    }
  }
}
