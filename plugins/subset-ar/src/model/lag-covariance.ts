import type { VarModel } from '@lagkit/numerics/autoregression';
import { choleskyInPlace, choleskyInverse, solveCholesky } from '@lagkit/numerics/linalg';

/** Of a sample or a model. */
export interface Autocovariances {
  readonly d: number;
  /** Entry (r, c) of G(lag) = E[x(t + lag) x(t)'], for a lag that is not negative. */
  autocovariance(lag: number, r: number, c: number): number;
}

/** A flat list of d x d matrices, one for each lag from 0, as autocovariances. */
export const listedAutocovariances = (gamma: Float64Array, d: number): Autocovariances => ({
  d,
  autocovariance: (lag, r, c) => gamma[(lag * d + r) * d + c],
});

/** Writes the Cholesky factor of G_K, the covariance of the stacked x[t - k] for k in `lags`. False if it is singular. */
export function factorLagCovariance(
  g: Autocovariances,
  lags: readonly number[],
  factor: Float64Array,
): boolean {
  const { d } = g;
  const size = lags.length * d;
  for (let a = 0; a < lags.length; a++) {
    for (let b = 0; b <= a; b++) {
      for (let r = 0; r < d; r++) {
        for (let c = 0; c < d; c++)
          factor[(a * d + r) * size + b * d + c] = g.autocovariance(lags[a] - lags[b], c, r);
      }
    }
  }
  return choleskyInPlace(factor, size);
}

/** The best linear predictor of x[t] from its values at any lags, by the Yule-Walker equations, with its error covariance. */
export function bestPredictor(
  g: Autocovariances,
  lags: readonly number[],
): Omit<VarModel, 'mean'> | undefined {
  const { d } = g;
  const size = lags.length * d;
  const factor = new Float64Array(size * size);
  if (!factorLagCovariance(g, lags, factor)) return undefined;
  const withLagged = (r: number, i: number): number => g.autocovariance(lags[Math.floor(i / d)], r, i % d);
  const coefficients = new Float64Array(size * d);
  const sigma = new Float64Array(d * d);
  for (let r = 0; r < d; r++) {
    const weights = new Float64Array(size).map((_, i) => withLagged(r, i));
    solveCholesky(factor, size, weights);
    weights.forEach((weight, i) => (coefficients[(i - (i % d) + r) * d + (i % d)] = weight));
    for (let c = 0; c <= r; c++) {
      const explained = weights.reduce((sum, weight, i) => sum + weight * withLagged(c, i), 0);
      sigma[r * d + c] = sigma[c * d + r] = g.autocovariance(0, r, c) - explained;
    }
  }
  return { lags, coefficients, sigma };
}

/** The large-sample covariance of the coefficients, (G_K^-1 (x) sigma) / n (Trindade 2000, chapter 2). */
export class CoefficientCovariance {
  private readonly size: number;
  private readonly factor: Float64Array;
  private readonly inverse: Float64Array;
  private readonly sigmaOverN: Float64Array;

  constructor(
    private readonly lags: readonly number[],
    private readonly d: number,
  ) {
    this.size = lags.length * d;
    this.factor = new Float64Array(this.size ** 2);
    this.inverse = new Float64Array(this.size ** 2);
    this.sigmaOverN = new Float64Array(d * d);
  }

  /** Takes in a sample and its fit, without allocating. False if G_K is singular. */
  load(sample: Autocovariances & { readonly n: number }, sigma: Float64Array): boolean {
    if (!factorLagCovariance(sample, this.lags, this.factor)) return false;
    choleskyInverse(this.factor, this.size, this.inverse);
    for (let i = 0; i < sigma.length; i++) this.sigmaOverN[i] = sigma[i] / sample.n;
    return true;
  }

  /** Of coefficients i and j, counted by lag, then equation, then regressor. */
  between(i: number, j: number): number {
    const { d } = this;
    const equations = (Math.floor(i / d) % d) * d + (Math.floor(j / d) % d);
    return this.sigmaOverN[equations] * this.inverse[this.regressor(i) * this.size + this.regressor(j)];
  }

  private regressor(i: number): number {
    const { d } = this;
    return Math.floor(i / (d * d)) * d + (i % d);
  }
}
