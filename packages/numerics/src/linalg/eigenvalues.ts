import { EigenvalueDecomposition } from 'ml-matrix';

/** The eigenvalues, ascending, of a symmetric matrix too large for Jacobi's method, by tridiagonal QL. */
export function symmetricEigenvalues(rows: readonly Float64Array[]): Float64Array {
  const matrix = rows.map((row) => Array.from(row));
  return Float64Array.from(
    new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues,
  ).sort();
}
