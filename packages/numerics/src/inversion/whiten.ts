import { dot, subtractMultiple } from '../moments.js';

/** How each column was made from the original ones. */
export interface Whitening {
  /** Column i is now the sum over j of combinations[i][j] times the original column j. */
  readonly combinations: readonly Float64Array[];
  /** The columns that the earlier ones did not span. The others are left as rounding error. */
  readonly independent: readonly number[];
}

function divide(x: Float64Array, divisor: number): void {
  const factor = 1 / divisor;
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

/**
 * Makes columns orthogonal, each with the sum of squares `size`, in place, by modified Gram-Schmidt. This is a
 * Cholesky factorisation that never forms the cross-products, so it keeps twice the digits, whatever the units. A
 * column is dependent if the earlier ones leave no more than `tolerance` of its length.
 */
export function whiten(columns: readonly Float64Array[], tolerance: number, size = 1): Whitening {
  const independent: number[] = [];
  const combinations: Float64Array[] = [];
  columns.forEach((column, i) => {
    const combination = new Float64Array(columns.length);
    combination[i] = 1;
    let explained = 0;
    for (const earlier of independent) {
      const share = dot(columns[earlier], column) / size;
      subtractMultiple(column, share, columns[earlier]);
      subtractMultiple(combination, share, combinations[earlier]);
      explained += share * share;
    }
    combinations.push(combination);
    const rest = dot(column, column) / size;
    if (!(rest > tolerance * tolerance * (explained + rest))) return;
    divide(column, Math.sqrt(rest));
    divide(combination, Math.sqrt(rest));
    independent.push(i);
  });
  return { combinations, independent };
}
