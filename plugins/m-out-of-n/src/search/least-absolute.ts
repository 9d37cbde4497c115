import { select } from '@lagkit/numerics';
import type { Design } from './design.js';
import { Pairs } from './pairs.js';

/** Ties are broken by moving each response by about this share of its size. */
const JITTER = 1e-11;
/** An entry below this share of the largest in its column is rounding, and no pivot. */
const SMALL_PIVOT = 1e-10;
/** A column that elimination shrinks by this much lies in the span of the others. */
const REDUNDANT = 1e-12;

/**
 * Minimises the sum of w_i |y_i - z_i' beta| exactly, by the simplex method of Barrodale and Roberts (1973).
 *
 * A vertex is a fit through k rows, its basis. Column j of the tableau says how every fitted value moves when that
 * of basis row j moves by 1 and the others stay. Each step frees one basis row, and goes along that edge as far as
 * the sum falls: to a weighted median. The path is chosen on jittered responses, so it cannot stall where more than
 * k residuals are zero; the answer is that vertex on the true ones.
 */
export class LeastAbsolute {
  readonly coefficients: Float64Array;
  /** Whether the regressors were independent. If not, the minimum is still right, and the coefficients are one of many. */
  fullRank = true;
  /** Each column, like the residuals, has k more entries than there are rows: those track the coefficients. */
  private readonly tableau: Float64Array[];
  private readonly residuals: Float64Array;
  private readonly jittered: Float64Array;
  private readonly jitter: Float64Array;
  private readonly basis: Int32Array;
  private readonly extents: Float64Array;
  private readonly ratios: Pairs;

  constructor(private readonly design: Design) {
    const { capacity, k } = design;
    this.coefficients = new Float64Array(k);
    this.tableau = Array.from({ length: k }, () => new Float64Array(capacity + k));
    this.residuals = new Float64Array(capacity + k);
    this.jittered = new Float64Array(capacity + k);
    // Any numbers will do that obey no simple linear relation.
    this.jitter = new Float64Array(capacity).map((_, i) => JITTER * ((Math.sin(i + 1) * 1e4) % 1));
    this.basis = new Int32Array(k);
    this.extents = new Float64Array(k);
    this.ratios = new Pairs(capacity);
  }

  /** The least sum, or NaN if rounding keeps the search from ending. */
  solve(): number {
    const { design, residuals, basis } = this;
    const { count, k, weights } = design;
    this.start();
    this.fullRank = true;
    for (let j = 0; j < k; j++) {
      basis[j] = -1;
      if (this.extentOf(j) > REDUNDANT * this.extents[j]) this.step(j);
      else this.fullRank = false;
    }
    for (let steps = 0, j = this.steepest(); j >= 0 && this.step(j); j = this.steepest())
      if (++steps > 100 * k + count) return NaN;

    for (let j = 0; j < k; j++) this.coefficients[j] = 0 - residuals[count + j];
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i] * Math.abs(residuals[i]);
    return sum;
  }

  private start(): void {
    const { tableau, residuals, jittered, jitter } = this;
    const { count, k, y, z } = this.design;
    let moved = 0;
    for (let i = 0; i < count; i++) if (y[i] !== 0) jittered[moved++] = Math.abs(y[i]);
    const typical = moved > 0 ? select(jittered.subarray(0, moved), (3 * moved) >> 2) : 1;
    for (let i = 0; i < count; i++) {
      residuals[i] = y[i];
      jittered[i] = y[i] + jitter[i] * (Math.abs(y[i]) + typical);
    }
    residuals.fill(0, count, count + k);
    jittered.fill(0, count, count + k);
    for (let j = 0; j < k; j++) {
      for (let i = 0; i < count; i++) tableau[j][i] = z[i * k + j];
      tableau[j].fill(0, count, count + k)[count + j] = 1;
      this.extents[j] = this.extentOf(j);
    }
  }

  private extentOf(j: number): number {
    const column = this.tableau[j];
    let largest = 0;
    for (let i = 0; i < this.design.count; i++) largest = Math.max(largest, Math.abs(column[i]));
    return largest;
  }

  /** The edge along which the sum falls fastest, or -1 at the minimum. */
  private steepest(): number {
    const { jittered, basis } = this;
    const { count, k, weights } = this.design;
    let best = -1;
    let fastest = 1e-10;
    for (let j = 0; j < k; j++) {
      if (basis[j] < 0) continue;
      const column = this.tableau[j];
      let pull = 0;
      let length = 0;
      for (let i = 0; i < count; i++) {
        pull += weights[i] * Math.sign(jittered[i]) * column[i];
        length += weights[i] * Math.abs(column[i]);
      }
      const fall = (Math.abs(pull) - weights[basis[j]]) / length;
      if (fall <= fastest) continue;
      best = j;
      fastest = fall;
    }
    return best;
  }

  /** Goes to the lowest point of edge j, and says whether that is a new vertex. */
  private step(j: number): boolean {
    const { tableau, jittered, ratios } = this;
    const { count, k, weights } = this.design;
    const column = tableau[j];
    const least = SMALL_PIVOT * this.extentOf(j);
    ratios.count = 0;
    for (let i = 0; i < count; i++)
      if (Math.abs(column[i]) > least) ratios.add(jittered[i] / column[i], weights[i] * Math.abs(column[i]));
    const distance = ratios.weightedMedian();
    let row = 0;
    while (row < count && !(Math.abs(column[row]) > least && jittered[row] / column[row] === distance)) row++;
    if (row === count || row === this.basis[j]) return false;

    const pivot = column[row];
    for (let i = 0; i < count + k; i++) column[i] /= pivot;
    for (let other = 0; other < k; other++)
      if (other !== j) eliminate(tableau[other], column, row, count + k);
    eliminate(this.residuals, column, row, count + k);
    eliminate(jittered, column, row, count + k);
    this.basis[j] = row;
    return true;
  }
}

/** Makes `target` zero at a row where `column` is 1. */
function eliminate(target: Float64Array, column: Float64Array, row: number, length: number): void {
  const factor = target[row];
  if (factor !== 0) for (let i = 0; i < length; i++) target[i] -= factor * column[i];
}
