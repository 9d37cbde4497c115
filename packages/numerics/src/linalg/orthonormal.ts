import { dot, subtractMultiple } from '../moments.js';

/** An orthonormal basis of the columns' span, by Gram-Schmidt with a second pass. Redundant columns are dropped. */
export function orthonormalBasis(columns: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const rest = column.slice();
    for (let pass = 0; pass < 2; pass++)
      for (const unit of basis) subtractMultiple(rest, dot(unit, rest), unit);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-7 * Math.sqrt(dot(column, column))) basis.push(rest.map((value) => value / length));
  }
  return basis;
}
