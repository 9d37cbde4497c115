import { multiply, transpose } from '../linalg/dense.js';
import { solveInPlace } from '../linalg/solve.js';
import { differentiate } from './surface.js';

/** A one-to-one change of parameters, such as that from standardised units to the data's. */
type Change = (theta: Float64Array, out: Float64Array) => void;

const transposedJacobian = (change: Change, theta: Float64Array): Float64Array =>
  differentiate(change, theta, theta.length, 2 ** -20);

/** J V J', the delta method. A parameter without a variance counts as known, and stays without one. */
export function transformCovariance(
  covariance: Float64Array,
  change: Change,
  theta: Float64Array,
): Float64Array {
  const k = theta.length;
  const square = (): Float64Array => new Float64Array(k * k);
  const right = transposedJacobian(change, theta);
  const known = covariance.map((entry) => entry || 0);
  const product = multiply(multiply(transpose(right, square(), k), known, square(), k), right, square(), k);
  return product.map((entry, i) => (Number.isNaN(covariance[i]) ? NaN : entry));
}

/** The scores of the changed parameters, which solve J' s = the given ones. Undefined if J is singular. */
export function transformScores(
  scores: readonly Float64Array[],
  change: Change,
  theta: Float64Array,
): Float64Array[] | undefined {
  const n = scores[0].length;
  const rows = new Float64Array(theta.length * n);
  scores.forEach((score, i) => rows.set(score, i * n));
  if (!solveInPlace(transposedJacobian(change, theta), theta.length, rows, n)) return undefined;
  return scores.map((_, i) => rows.subarray(i * n, (i + 1) * n));
}
