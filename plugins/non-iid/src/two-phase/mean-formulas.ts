import { dot, gather, mean, variance } from '@lagkit/numerics';
import { tiltedWeights } from '@lagkit/numerics/tilting';
import type { Phases } from './phases.js';

export const VARIANCES = {
  ratio: ['v0', 'v1', 'v2', 'v3', 'el', 'elPrinted', 'jackknife'],
  regression: ['v0', 'v1', 'v2', 'el', 'elPrinted', 'jackknife'],
} as const;
export type Kind = keyof typeof VARIANCES;
export type Variance = (typeof VARIANCES.ratio)[number];

/**
 * The mean of y from a subsample of n, helped by an x that is known on n1 units of a population of N (Rao and Sitter
 * 1995; Sitter 1997; Thach 1998, chapter 3). Both estimates are yb + b (x1 - xb), where x1 is the mean of x over the
 * first phase and b is the ratio yb / xb or the least-squares slope. With a known x1 the first phase is the population.
 */
export class TwoPhaseMean {
  x1 = NaN;
  xb = NaN;
  yb = NaN;
  b = NaN;
  /** On the subsample: x - xb, y - yb, and the residuals dy - b dx. */
  readonly dx: Float64Array;
  private readonly dy: Float64Array;
  private readonly e: Float64Array;
  /** x - x1 on the subsample, and the empirical-likelihood weights that give it mean zero. */
  readonly g: Float64Array;
  readonly p: Float64Array;
  private readonly n: number;
  private readonly n1: number;
  private readonly A: number;
  private readonly B: number;
  private x: Float64Array = new Float64Array(0);

  constructor(
    private readonly kind: Kind,
    private readonly phases: Phases,
    N: number,
    private readonly knownMean?: number,
  ) {
    const n = (this.n = phases.second.length);
    this.n1 = knownMean === undefined ? n + phases.firstOnly.length : N;
    this.A = 1 / n - 1 / this.n1;
    this.B = 1 / this.n1 - 1 / N;
    [this.dx, this.dy, this.e, this.g, this.p] = [n, n, n, n, n].map((size) => new Float64Array(size));
  }

  /** The estimate. What follows refers to the latest call. */
  fit(x: Float64Array, y: Float64Array): number {
    const { dx, dy, e, n, phases } = this;
    this.x = x;
    this.x1 = this.knownMean ?? mean(x);
    this.xb = mean(gather(x, phases.second, dx));
    this.yb = mean(gather(y, phases.second, dy));
    for (let i = 0; i < n; i++) {
      this.g[i] = dx[i] - this.x1;
      dx[i] -= this.xb;
      dy[i] -= this.yb;
    }
    this.b = this.kind === 'ratio' ? this.yb / this.xb : dot(dx, dy) / dot(dx, dx);
    for (let i = 0; i < n; i++) e[i] = dy[i] - this.b * dx[i];
    return this.yb + this.b * (this.x1 - this.xb);
  }

  /** Finds the weights p. False if x1 lies outside the subsample's range, so that there are none. */
  weigh(): boolean {
    return tiltedWeights(this.g, 0, this.p);
  }

  /** `el` and `elPrinted` fall back on v1 where there are no weights. Only `elPrinted` is often negative. */
  variance(formula: Variance): number {
    const { A, B, b, dx, dy, e, n } = this;
    const C = A + B;
    const s1x = variance(this.x);
    const se = dot(e, e) / (n - 1);
    const sy = dot(dy, dy) / (n - 1);
    const sex = this.kind === 'ratio' ? dot(e, dx) / (n - 1) : 0;
    const firstPhase = B * b * b * s1x;
    const v1 = C * se + 2 * B * b * sex + firstPhase;
    switch (formula) {
      case 'v0':
        return A * se + B * sy;
      case 'v1':
        return v1;
      case 'v2': {
        if (this.kind === 'regression') return v1 + this.leverageTerms();
        const g = this.x1 / this.xb;
        return g * g * C * se + 2 * B * g * b * sex + firstPhase;
      }
      case 'v3':
        return A * se + (B * sy * s1x * (n - 1)) / dot(dx, dx);
      case 'el':
        return this.weigh() ? C * this.weighted(e, e) + 2 * B * b * this.weighted(e, dx) + firstPhase : v1;
      case 'elPrinted': {
        if (!this.weigh()) return v1;
        const spread = this.knownMean === undefined ? s1x : this.weighted(dx, dx);
        return C * this.weighted(dy, dy) - 2 * A * b * this.weighted(dx, dy) + A * b * b * spread;
      }
      case 'jackknife':
        return this.jackknife();
    }
  }

  private weighted(u: Float64Array, v: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.n; i++) sum += this.p[i] * u[i] * v[i];
    return sum;
  }

  /** 1 - k[i], where k is the leverage; NaN for a unit that alone settles the slope. */
  private room(i: number, Sxx: number): number {
    const room = 1 - 1 / this.n - this.dx[i] ** 2 / Sxx;
    return room > 1e-12 ? room : NaN;
  }

  /** What the linearised jackknife of the regression estimate adds to v1. */
  private leverageTerms(): number {
    const { b, dx, e, g, n, n1 } = this;
    const Sxx = dot(dx, dx);
    let sum = 0;
    for (let i = 0; i < n; i++) {
      const a = (n * dx[i] * (this.x1 - this.xb)) / Sxx;
      const term = (a * e[i]) / (n * this.room(i, Sxx));
      sum += term * (term + (2 * e[i]) / n + (2 * b * g[i]) / (n1 - 1));
    }
    return sum;
  }

  /** Over every unit that was sampled, in O(1) each, and with no finite-population factor. */
  private jackknife(): number {
    const { b, dx, e, g, n, x, x1, xb } = this;
    const Sxx = dot(dx, dx);
    const perUnit = this.knownMean === undefined ? 1 / (x.length - 1) : 0;
    let squares = 0;
    for (const row of this.phases.firstOnly) squares += (b * (x[row] - x1) * perUnit) ** 2;
    for (let i = 0; i < n; i++) {
      // Without unit i: the change in b, and the new x1 - xb.
      const db =
        this.kind === 'ratio' ? -e[i] / ((n - 1) * xb - dx[i]) : (-e[i] * dx[i]) / (Sxx * this.room(i, Sxx));
      const gap = x1 - xb - g[i] * perUnit + dx[i] / (n - 1);
      squares += (db * gap - e[i] / (n - 1) - b * g[i] * perUnit) ** 2;
    }
    return ((x.length - 1) / x.length) * squares;
  }
}
