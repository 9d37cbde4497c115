import { Matrix, QrDecomposition } from 'ml-matrix';
import { dot, subtractMultiple } from '../moments.js';

export interface LeastSquaresFit {
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly rss: number;
}

/** A design matrix X, factorised once for any number of responses. */
export interface LeastSquares {
  /** The rows of (X'X)^-1 X': coefficient j is the dot product of `weights[j]` and the response. */
  readonly weights: readonly Float64Array[];
  fit(y: Float64Array): LeastSquaresFit;
}

/** A column is redundant when the earlier ones leave less than this share of its length. */
const RANK_TOLERANCE = 1e-9;

/**
 * Least squares on the given columns by Householder QR, in O(n k^2). Columns are scaled to unit length first, so
 * their units do not matter. Returns undefined if they are linearly dependent, or outnumber the rows.
 */
export function leastSquares(columns: readonly Float64Array[]): LeastSquares | undefined {
  const k = columns.length;
  const n = columns[0].length;
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  if (n < k || !lengths.every((length) => length > 0)) return undefined;

  const scaled = new Matrix(n, k);
  columns.forEach((column, j) => column.forEach((value, i) => scaled.set(i, j, value / lengths[j])));
  const qr = new QrDecomposition(scaled);
  const r = qr.upperTriangularMatrix;
  if (!r.diag().every((pivot) => Math.abs(pivot) > RANK_TOLERANCE)) return undefined;

  // Back-substitution gives R^-1 Q' a row at a time.
  const q = qr.orthogonalMatrix;
  const weights = columns.map((_, j) => Float64Array.from(q.getColumn(j)));
  for (let j = k - 1; j >= 0; j--) {
    for (let later = j + 1; later < k; later++)
      subtractMultiple(weights[j], r.get(j, later) * lengths[later], weights[later]);
    const divisor = r.get(j, j) * lengths[j];
    for (let i = 0; i < n; i++) weights[j][i] /= divisor;
  }

  return {
    weights,
    fit(y) {
      const coefficients = Float64Array.from(weights, (row) => dot(row, y));
      const residuals = y.slice();
      columns.forEach((column, j) => subtractMultiple(residuals, coefficients[j], column));
      return { coefficients, residuals, rss: dot(residuals, residuals) };
    },
  };
}
