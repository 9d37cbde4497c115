import { subtractMultiple } from '../moments.js';
import { GrowingQr } from './growing-qr.js';

/** A row whose leverage is this close to 1 is fitted exactly, whatever its error. */
const FULL_LEVERAGE = 1e-10;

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
  /** 1 less the leverage of each row: exactly 0 for a row that alone settles a coefficient. */
  readonly slack: Float64Array;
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
    this.slack = new Float64Array(n);
    this.stacked = new Float64Array(n + mostColumns);
    this.unit = new Float64Array(mostColumns);
  }

  get rank(): number {
    return this.qr.rank;
  }

  /** Starts again with the first `count` columns. Returns the index of the first that is redundant, or -1. */
  factorise(columns: readonly Float64Array[], penalty?: Float64Array, count = columns.length): number {
    const { n, qr, stacked, unit, root, basis, slack } = this;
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
    slack.fill(1);
    for (let j = 0; j < count; j++) for (let i = 0; i < n; i++) slack[i] -= basis[j][i] ** 2;
    for (let i = 0; i < n; i++) if (slack[i] < FULL_LEVERAGE) slack[i] = 0;
    return -1;
  }

  /**
   * Writes the influence values of coefficient j, as the jackknife finds them: n times the change M^-1 g r / (1 - h) from
   * leaving out each row, less its mean. Their sandwich is HC3, which holds its level in small samples.
   */
  influence(j: number, residuals: Float64Array, out: Float64Array): void {
    const { n, basis, rank, slack } = this;
    out.fill(0);
    for (let m = j; m < rank; m++) subtractMultiple(out, -this.root[j][m], basis[m]);
    let sum = 0;
    for (let i = 0; i < n; i++) sum += out[i] *= slack[i] && residuals[i] / slack[i];
    for (let i = 0; i < n; i++) out[i] = n * out[i] - sum;
  }
}
