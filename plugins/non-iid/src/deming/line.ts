import { dot, mean } from '@lagkit/numerics';

export type DemingVariance = 'sandwich' | 'jackknife';

/** h + sign sqrt(h^2 + L), in a form that does not cancel when h has the other sign. */
export function slopeFrom(h: number, sign: number, L: number): number {
  const root = sign * Math.sqrt(h * h + L);
  return h * sign < 0 ? L / (root - h) : h + root;
}

/** From second moments with any one divisor. NaN if Sxy is 0. */
export function slopeOfMoments(Sxx: number, Syy: number, Sxy: number, L: number): number {
  return Sxy === 0 ? NaN : slopeFrom((Syy - L * Sxx) / (2 * Sxy), Math.sign(Sxy), L);
}

/**
 * The line Y = alpha + beta X through n pairs with errors in both, whose variances have the known ratio
 * L = var(error in Y) / var(error in X). Moments have divisor n.
 *
 *   h = (Syy - L Sxx) / (2 Sxy),   beta = h + sign(Sxy) sqrt(h^2 + L)
 */
export class DemingLine {
  xBar = NaN;
  yBar = NaN;
  Sxx = NaN;
  Syy = NaN;
  Sxy = NaN;
  h = NaN;
  alpha = NaN;
  beta = NaN;
  /** The centred data of the latest fit. */
  readonly x: Float64Array;
  readonly y: Float64Array;

  constructor(
    readonly n: number,
    readonly L: number,
  ) {
    this.x = new Float64Array(n);
    this.y = new Float64Array(n);
  }

  /** X and Y may be this line's own `x` and `y`. */
  fit(X: Float64Array, Y: Float64Array): this {
    const { n, L, x, y } = this;
    this.xBar = mean(X);
    this.yBar = mean(Y);
    for (let i = 0; i < n; i++) {
      x[i] = X[i] - this.xBar;
      y[i] = Y[i] - this.yBar;
    }
    this.Sxx = dot(x, x) / n;
    this.Syy = dot(y, y) / n;
    this.Sxy = dot(x, y) / n;
    this.h = (this.Syy - L * this.Sxx) / (2 * this.Sxy);
    this.beta = slopeOfMoments(this.Sxx, this.Syy, this.Sxy, L);
    this.alpha = this.yBar - this.beta * this.xBar;
    return this;
  }

  residual(i: number): number {
    return this.y[i] - this.beta * this.x[i];
  }

  /** The influence of row i on beta: sqrt(kappa) A, where A = y^2 - L x^2 - 2 h x y sums to zero. */
  influence(i: number): number {
    const { beta, h, L, x, y } = this;
    const A = y[i] * y[i] - L * x[i] * x[i] - 2 * h * x[i] * y[i];
    return (beta * A) / (2 * this.Sxy * (beta - h));
  }

  /** Of alpha and beta: V = kappa sum A^2 / n^2, and mean(e^2) / n + xBar^2 V. With `t`, each row counts t^2 times. */
  sandwichErrors(out: Float64Array, t?: Float64Array): void {
    const { n } = this;
    let influences = 0;
    let residuals = 0;
    for (let i = 0; i < n; i++) {
      const weight = t ? t[i] * t[i] : 1;
      influences += weight * this.influence(i) ** 2;
      residuals += weight * this.residual(i) ** 2;
    }
    out[0] = Math.sqrt(residuals + this.xBar ** 2 * influences) / n;
    out[1] = Math.sqrt(influences) / n;
  }

  /** In O(n): deleting row i takes n / (n - 1) x y off the sum of products, and likewise the squares. */
  jackknifeErrors(out: Float64Array): void {
    const { n, L, x, y } = this;
    let sumA = 0;
    let sumB = 0;
    let squaresA = 0;
    let squaresB = 0;
    for (let i = 0; i < n; i++) {
      const dx = x[i] / (n - 1);
      const dy = y[i] / (n - 1);
      const slope = slopeOfMoments(this.Sxx - dx * x[i], this.Syy - dy * y[i], this.Sxy - dx * y[i], L);
      const changeB = slope - this.beta;
      const changeA = slope * dx - dy - changeB * this.xBar;
      sumA += changeA;
      sumB += changeB;
      squaresA += changeA * changeA;
      squaresB += changeB * changeB;
    }
    out[0] = Math.sqrt(((n - 1) / n) * (squaresA - (sumA * sumA) / n));
    out[1] = Math.sqrt(((n - 1) / n) * (squaresB - (sumB * sumB) / n));
  }

  standardErrors(variance: DemingVariance, out: Float64Array): void {
    if (variance === 'sandwich') this.sandwichErrors(out);
    else this.jackknifeErrors(out);
  }
}
