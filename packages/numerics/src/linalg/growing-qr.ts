import { dot, subtractMultiple } from '../moments.js';

/** A column is redundant when the earlier ones leave only rounding of it, or next to none of what the first left. */
const [ROUNDING, NEXT_TO_NONE] = [1e-13, 1e-9];

/**
 * X = Q R, built a column at a time and without allocating, for least squares inside replicates. It is modified
 * Gram-Schmidt, repeated where a pass cancels much (Daniel, Gragg, Kaufman and Stewart 1976), which is as accurate as
 * Householder's method. Add a constant first: a level far above the spread then costs nothing.
 */
export class GrowingQr {
  /** The number of columns held. Lower it to drop the last ones. */
  rank = 0;
  /** The orthonormal columns, of which the first `rank` are in use. */
  readonly q: readonly Float64Array[];
  /** R by columns: column j of X is the sum over i <= j of r[j][i] q[i]. */
  readonly r: readonly Float64Array[];

  constructor(rows: number, mostColumns: number) {
    this.q = Array.from({ length: mostColumns }, () => new Float64Array(rows));
    this.r = Array.from({ length: mostColumns }, () => new Float64Array(mostColumns));
  }

  /** Starts again with these columns. Returns the index of the first that is redundant, or -1. */
  factorise(columns: readonly Float64Array[]): number {
    this.rank = 0;
    for (let j = 0; j < columns.length; j++) if (!this.add(columns[j])) return j;
    return -1;
  }

  /** Adds a column, unless it is redundant. */
  add(column: Float64Array): boolean {
    const { rank } = this;
    const rest = this.q[rank];
    const r = this.r[rank];
    const left = this.project(column, rest, r);
    let beyondFirst = left;
    for (let i = 1; i < rank; i++) beyondFirst += r[i] * r[i];
    const whole = beyondFirst + (rank > 0 ? r[0] * r[0] : 0);
    if (!(left > ROUNDING ** 2 * whole && left > NEXT_TO_NONE ** 2 * beyondFirst)) return false;
    r[rank] = Math.sqrt(left);
    const scale = 1 / r[rank];
    for (let t = 0; t < rest.length; t++) rest[t] *= scale;
    this.rank++;
    return true;
  }

  /** Writes the residuals of y, which they may overwrite, and Q'y. Returns their sum of squares. */
  project(y: Float64Array, residuals: Float64Array, coordinates: Float64Array): number {
    const { q, rank } = this;
    if (residuals !== y) residuals.set(y);
    for (let pass = 0; ; pass++) {
      let removed = 0;
      for (let i = 0; i < rank; i++) {
        const along = dot(q[i], residuals);
        subtractMultiple(residuals, along, q[i]);
        coordinates[i] = pass === 0 ? along : coordinates[i] + along;
        removed += along * along;
      }
      const left = dot(residuals, residuals);
      if (pass === 1 || left > 1e-4 * removed) return left;
    }
  }

  /** Overwrites c with R^-1 c: from Q'y, the coefficients. */
  solve(c: Float64Array): void {
    for (let j = this.rank - 1; j >= 0; j--) {
      const r = this.r[j];
      c[j] /= r[j];
      for (let i = 0; i < j; i++) c[i] -= r[i] * c[j];
    }
  }
}
