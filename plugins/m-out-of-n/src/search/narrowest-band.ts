import type { RandomStreams } from '@lagkit/numerics';
import { setIdentity, solveInPlace } from '@lagkit/numerics/linalg';
import type { Design } from './design.js';
import { combinations, RowSubsets } from './subsets.js';

/** An entry of a null vector that is this small is zero. */
const ZERO = 1e-10;

/**
 * The narrowest band |y - z' beta| <= eta that holds rows of weight h: the least quantile of squares.
 *
 * It is the Chebyshev fit to some k + 1 rows (Stromberg 1993). Write the last of them as z = sum of c_j z_j over the
 * other k, and let r be its residual from the exact fit through those. Then all k + 1 residuals have the size of
 * e = r / (1 + sum of |c_j|), and that of row j is -e sign(c_j). Where c_j is 0, both signs are tried.
 */
export class NarrowestBand {
  readonly coefficients: Float64Array;
  /** Infinite if no k rows have independent regressors. */
  eta = Infinity;
  /** The weight of the rows inside. */
  held = 0;
  private readonly subsets: RowSubsets;
  private readonly matrix: Float64Array;
  private readonly inverse: Float64Array;
  private readonly exact: Float64Array;
  private readonly c: Float64Array;
  private readonly trial: Float64Array;
  private h = 0;

  /** A residual within `slack` of the band counts as inside. Beyond `limit` subsets, that many are drawn. */
  constructor(
    private readonly design: Design,
    private readonly slack: number,
    private readonly limit: number,
    random: RandomStreams,
  ) {
    const { k } = design;
    this.subsets = new RowSubsets(k, random);
    [this.matrix, this.inverse] = [new Float64Array(k * k), new Float64Array(k * k)];
    [this.coefficients, this.exact, this.c, this.trial] = [0, 1, 2, 3].map(() => new Float64Array(k));
  }

  /** Whether the search on this many rows tries only some subsets. */
  samples(count: number): boolean {
    return combinations(count, this.design.k + 1) > this.limit;
  }

  solve(h: number): void {
    const { subsets } = this;
    const { count, k, weights } = this.design;
    this.h = h;
    this.eta = Infinity;
    this.held = 0;
    subsets.start(count, this.samples(count) ? this.limit / count : Infinity);
    while (subsets.next()) {
      if (!this.fitExactly()) continue;
      let carried = 0;
      for (let j = 0; j < k; j++) carried += weights[subsets.rows[j]];
      if (carried >= h) this.offer(this.exact, 0);
      for (let i = 0; i < count; i++) if (this.completes(i)) this.tryChebyshev(i);
    }
  }

  private fitExactly(): boolean {
    const { matrix, inverse, exact } = this;
    const { k, z, y } = this.design;
    const { rows } = this.subsets;
    for (let a = 0; a < k; a++) for (let j = 0; j < k; j++) matrix[a * k + j] = z[rows[a] * k + j];
    if (!solveInPlace(matrix, k, setIdentity(inverse, k), k)) return false;
    for (let j = 0; j < k; j++) {
      exact[j] = 0;
      for (let a = 0; a < k; a++) exact[j] += inverse[j * k + a] * y[rows[a]];
    }
    return true;
  }

  /** Writes c for row i. So that each subset is met once, i must be the last of its rows that the others span. */
  private completes(i: number): boolean {
    const { c, inverse } = this;
    const { k, z } = this.design;
    const { rows, sampled } = this.subsets;
    for (let a = k - 1; a >= 0; a--) {
      let sum = 0;
      for (let j = 0; j < k; j++) sum += z[i * k + j] * inverse[j * k + a];
      c[a] = sum > ZERO || sum < -ZERO ? sum : 0;
      if (rows[a] === i || (!sampled && rows[a] > i && c[a] !== 0)) return false;
    }
    return true;
  }

  private tryChebyshev(i: number): void {
    const { design, c, inverse, exact, trial } = this;
    const { k } = design;
    let length = 1;
    let zeros = 0;
    for (let a = 0; a < k; a++) {
      length += c[a] < 0 ? -c[a] : c[a];
      if (c[a] === 0) zeros++;
    }
    const e = (design.y[i] - design.index(i, exact)) / length;
    const eta = e < 0 ? -e : e;
    if (eta > this.eta + this.slack) return;
    for (let signs = 0; signs < 1 << zeros; signs++) {
      for (let j = 0; j < k; j++) trial[j] = exact[j];
      for (let a = 0, bit = 0; a < k; a++) {
        const shift = (c[a] === 0 ? (signs >> bit++) & 1 : c[a] > 0) ? e : -e;
        for (let j = 0; j < k; j++) trial[j] += inverse[j * k + a] * shift;
      }
      this.offer(trial, eta);
    }
  }

  /** Keeps a band that holds enough and is narrower than the best, or as narrow and holds more. */
  private offer(beta: Float64Array, eta: number): void {
    const { design, slack } = this;
    const { count, y, weights, size } = design;
    const needed = eta < this.eta - slack ? this.h : this.held + 1;
    const reach = eta + slack;
    let held = size;
    for (let i = 0; i < count; i++) {
      const residual = y[i] - design.index(i, beta);
      if (residual <= reach && residual >= -reach) continue;
      held -= weights[i];
      if (held < needed) return;
    }
    if (held < needed) return;
    this.eta = eta;
    this.held = held;
    this.coefficients.set(beta);
  }
}
