import { subtractMultiple } from '../moments.js';
import { GrowingQr } from './growing-qr.js';

/**
 * M = G'G + P = R'R for a diagonal penalty P, from the QR decomposition of G stacked on sqrt(P), without allocating.
 * With Q the first n rows of its orthonormal factor and B = R^-1:
 *
 *   M^-1 = B B',   M^-1 G' = B Q',   and the leverage of row i is the squared length of row i of Q.
 */
export class PenalisedQr {
  /** The columns of Q, of which the first `rank` are in use. */
  readonly basis: readonly Float64Array[];
  /** The rows of B. */
  readonly root: readonly Float64Array[];
  private readonly qr: GrowingQr;
  private readonly stacked: Float64Array;
  private readonly unit: Float64Array;

  constructor(
    private readonly n: number,
    mostColumns: number,
  ) {
    this.qr = new GrowingQr(n + mostColumns, mostColumns);
    this.basis = this.qr.q.map((column) => column.subarray(0, n));
    this.root = this.qr.q.map(() => new Float64Array(mostColumns));
    this.stacked = new Float64Array(n + mostColumns);
    this.unit = new Float64Array(mostColumns);
  }

  get rank(): number {
    return this.qr.rank;
  }

  /** Starts again with the first `count` columns. Returns the index of the first that is redundant, or -1. */
  factorise(columns: readonly Float64Array[], penalty?: Float64Array, count = columns.length): number {
    const { n, qr, stacked, unit, root } = this;
    qr.rank = 0;
    for (let j = 0; j < count; j++) {
      stacked.fill(0, n).set(columns[j]);
      if (penalty) stacked[n + j] = Math.sqrt(penalty[j]);
      if (!qr.add(stacked)) return j;
    }
    for (let m = 0; m < root.length; m++) {
      unit.fill(0)[m] = m < count ? 1 : 0;
      qr.solve(unit);
      for (let j = 0; j < root.length; j++) root[j][m] = unit[j];
    }
    return -1;
  }

  /** Writes n times row j of M^-1 G', times the residuals and less its mean: the influence values of coefficient j. */
  influence(j: number, residuals: Float64Array, out: Float64Array): void {
    const { n, basis, rank } = this;
    out.fill(0);
    for (let m = j; m < rank; m++) subtractMultiple(out, -this.root[j][m], basis[m]);
    let sum = 0;
    for (let i = 0; i < n; i++) sum += out[i] *= residuals[i];
    for (let i = 0; i < n; i++) out[i] = n * out[i] - sum;
  }
}
