import type { LagPolynomial } from '@lagkit/numerics/autoregression';
import type { Products } from './products.js';

/** Lagged products are trusted while a sum of squared errors is above this share of the terms that cancel in it. */
export const TRUSTED_SHARE = 1e-6;

/**
 * The sums See, Seb and Sbb, over t = span + 1..n, of the products of two filtered series,
 *
 *   e[t] = sum over a of forward[a] x[t - points[a]],   b[t] = sum over a of backward[a] x[t - points[a]]
 *
 * where the points run from 0 to the span. They are quadratic forms in the lagged products, and so cost O(m^2) for m
 * lags, whatever n is. Where a nearly perfect fit would make those forms cancel, the errors are summed one by one.
 */
export class ErrorSums {
  readonly points: Int32Array;
  /** One d x d matrix for each point. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  readonly ee: Float64Array;
  readonly eb: Float64Array;
  readonly bb: Float64Array;
  private readonly e: Float64Array;
  private readonly b: Float64Array;

  constructor(
    mostLags: number,
    private readonly d: number,
  ) {
    this.points = new Int32Array(mostLags + 1);
    this.forward = new Float64Array((mostLags + 1) * d * d);
    this.backward = new Float64Array(this.forward.length);
    [this.ee, this.eb, this.bb] = [0, 0, 0].map(() => new Float64Array(d * d));
    [this.e, this.b] = [0, 0].map(() => new Float64Array(d));
  }

  /** Fills the three sums from the points and filters 0..m. */
  compute(products: Products, m: number): void {
    const accurate = this.d === 1 ? this.fromScalarProducts(products, m) : this.fromProducts(products, m);
    if (!accurate) this.fromErrors(products, m);
  }

  /** The sum of r r' over a model's residuals r at t = p + 1..n. It lasts until the next call. */
  ofResiduals(products: Products, { lags, coefficients }: LagPolynomial): Float64Array {
    const { d, points, forward, backward } = this;
    const block = d * d;
    for (let a = 0; a < lags.length; a++) points[a + 1] = lags[a];
    for (let i = 0; i < block; i++) forward[i] = i % (d + 1) === 0 ? 1 : 0;
    for (let i = 0; i < lags.length * block; i++) forward[block + i] = -coefficients[i];
    backward.fill(0);
    this.compute(products, lags.length);
    return this.ee;
  }

  private fromScalarProducts({ heads, tails, rowOf }: Products, m: number): boolean {
    const { points, forward, backward } = this;
    const span = points[m];
    let ee = 0;
    let eb = 0;
    let bb = 0;
    let sizeE = 0;
    let sizeB = 0;
    for (let a = 0; a <= m; a++) {
      const u = points[a];
      const e = forward[a];
      const b = backward[a];
      // The form is symmetric, so half of the diagonal and all above it suffice.
      const half = (heads[span - u] - tails[u]) / 2;
      let withE = half * e;
      let withB = half * b;
      for (let later = a + 1; later <= m; later++) {
        const v = points[later];
        const row = rowOf[v - u];
        const product = heads[row + span - v] - tails[row + u];
        withE += product * forward[later];
        withB += product * backward[later];
      }
      ee += 2 * e * withE;
      eb += e * withB + b * withE;
      bb += 2 * b * withB;
      sizeE += e * e;
      sizeB += b * b;
    }
    this.ee[0] = ee;
    this.eb[0] = eb;
    this.bb[0] = bb;
    return ee >= TRUSTED_SHARE * sizeE * heads[0] && bb >= TRUSTED_SHARE * sizeB * heads[0];
  }

  private fromProducts(products: Products, m: number): boolean {
    const { d, points, forward, backward, e, b } = this;
    this.clear();
    for (let a = 0; a <= m; a++) {
      for (let r = 0; r < d; r++) {
        // e and b gather the products of x_r[t - points[a]] with the two errors.
        for (let j = 0; j < d; j++) e[j] = b[j] = 0;
        for (let other = 0; other <= m; other++) {
          for (let c = 0; c < d; c++) {
            const product = products.window(points[m], points[a], points[other], r, c);
            for (let j = 0; j < d; j++) {
              e[j] += product * forward[(other * d + j) * d + c];
              b[j] += product * backward[(other * d + j) * d + c];
            }
          }
        }
        for (let i = 0; i < d; i++)
          this.addToRow(i, forward[(a * d + i) * d + r], backward[(a * d + i) * d + r]);
      }
    }
    return this.survives(products, m, this.ee, forward) && this.survives(products, m, this.bb, backward);
  }

  private survives({ heads }: Products, m: number, sums: Float64Array, filter: Float64Array): boolean {
    const { d } = this;
    for (let r = 0; r < d; r++) {
      let size = 0;
      for (let a = 0; a <= m; a++)
        for (let c = 0; c < d; c++) size += filter[(a * d + r) * d + c] ** 2 * heads[c * d + c];
      if (!(sums[r * d + r] >= TRUSTED_SHARE * size)) return false;
    }
    return true;
  }

  private fromErrors(products: Products, m: number): void {
    const { d, points, forward, backward, e, b } = this;
    this.clear();
    for (let t = points[m]; t < products.n; t++) {
      for (let r = 0; r < d; r++) {
        e[r] = b[r] = 0;
        for (let c = 0; c < d; c++) {
          for (let a = 0; a <= m; a++) {
            const x = products.deviation(c, t - points[a]);
            e[r] += forward[(a * d + r) * d + c] * x;
            b[r] += backward[(a * d + r) * d + c] * x;
          }
        }
      }
      for (let i = 0; i < d; i++) this.addToRow(i, e[i], b[i]);
    }
  }

  private addToRow(i: number, timesE: number, timesB: number): void {
    const { d, e, b, ee, eb, bb } = this;
    for (let j = 0; j < d; j++) {
      ee[i * d + j] += timesE * e[j];
      eb[i * d + j] += timesE * b[j];
      bb[i * d + j] += timesB * b[j];
    }
  }

  private clear(): void {
    for (let i = 0; i < this.ee.length; i++) this.ee[i] = this.eb[i] = this.bb[i] = 0;
  }
}
