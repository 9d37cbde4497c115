import { dot, stepUp } from '@lagkit/numerics';
import {
  denseCoefficients,
  lagsUpTo,
  orderOf,
  stepDown,
  type LagPolynomial,
} from '@lagkit/numerics/autoregression';
import {
  choleskyInPlace,
  choleskyInverse,
  choleskyLogDeterminant,
  multiply,
  multiplyByTranspose,
  solveLower,
} from '@lagkit/numerics/linalg';
import { bfgs } from '@lagkit/numerics/optimize';
import { ErrorSums } from '../fitting/error-sums.js';
import type { Products } from '../fitting/products.js';
import { factorLagCovariance } from './lag-covariance.js';
import { noiseResponse } from './noise-response.js';

const LOG_TWO_PI = Math.log(2 * Math.PI);

export interface Profile {
  /** The noise covariance that suits the coefficients best. */
  readonly sigma: Float64Array;
  readonly m2LogLik: number;
}

/** The lower Cholesky factor, in a copy whose upper triangle is zero; undefined unless positive definite. */
export function rootOf(matrix: Float64Array, d: number): Float64Array | undefined {
  const root = matrix.map((value, i) => (i % d <= i / d ? value : 0));
  return choleskyInPlace(root, d) ? root : undefined;
}

/**
 * T T', for the lower triangle T that d (d + 1) / 2 free coordinates describe, its diagonal by logarithms. Zeros give
 * the identity, and the scale is such that -2 log L of n values has a Hessian near the identity.
 */
export function covarianceShape(coordinates: ArrayLike<number>, d: number, n: number): Float64Array {
  const t = new Float64Array(d * d);
  for (let r = 0, i = 0; r < d; r++) {
    for (let c = 0; c < r; c++) t[r * d + c] = coordinates[i++] / Math.sqrt(2 * n);
    t[r * d + r] = Math.exp(coordinates[i++] / Math.sqrt(4 * n));
  }
  return multiplyByTranspose(t, t, new Float64Array(d * d), d);
}

/** root shape root'. */
export const stretched = (root: Float64Array, shape: Float64Array, d: number): Float64Array =>
  multiplyByTranspose(multiply(root, shape, new Float64Array(d * d), d), root, new Float64Array(d * d), d);

/** Roughly the multiplications that `profile` takes at this order. */
export function profileWork(order: number, d: number): number {
  if (d === 1) return 2 * order ** 2;
  const free = (d * (d + 1)) / 2;
  const evaluation = (d * order) ** 3 / 6 + free * (order + 1) * d * d + 6 * d ** 3;
  return (free + order * d * d) ** 3 / 3 + 20 * free * evaluation;
}

/**
 * The exact Gaussian likelihood of the sample that `products` holds, as L = -2 log likelihood:
 *
 *   L = n d log(2 pi) + log det P + y' P^-1 y + (n - p) log det Sigma + trace(Sigma^-1 S)
 *
 * y stacks the first p values, newest first; P is its covariance under the model; S sums the residuals' products.
 */
export class Likelihood {
  private readonly sums: ErrorSums;

  constructor(
    private readonly products: Products,
    mostLags: number,
  ) {
    this.sums = new ErrorSums(mostLags, products.d);
  }

  /** L at this sigma; Infinity unless the model is causal and sigma is positive definite. */
  at(model: LagPolynomial, sigma: Float64Array): number {
    const { n, d } = this.products;
    if (d > 1) return this.ofSigma(model)?.(sigma) ?? Infinity;
    const parts = this.scalarParts(model);
    if (!parts || !(sigma[0] > 0)) return Infinity;
    return n * (LOG_TWO_PI + Math.log(sigma[0])) + parts.logDeterminant + parts.rss / sigma[0];
  }

  /** The least L over sigma; undefined if the model is not causal, or fits perfectly. */
  profile(model: LagPolynomial): Profile | undefined {
    const { n, d } = this.products;
    if (d > 1) return this.vectorProfile(model);
    const parts = this.scalarParts(model);
    if (!parts || !(parts.rss > 0)) return undefined;
    const variance = parts.rss / n;
    const m2LogLik = n * (LOG_TWO_PI + Math.log(variance) + 1) + parts.logDeterminant;
    return { sigma: Float64Array.of(variance), m2LogLik };
  }

  /** A cheap lower bound on the profile: y' P^-1 y is not negative, and det P is at least (det Sigma)^p. */
  floor(model: LagPolynomial): number {
    const { n, d } = this.products;
    const s = this.sums.ofResiduals(this.products, model);
    if (!choleskyInPlace(s, d)) return -Infinity;
    return n * d * (LOG_TWO_PI + 1 - Math.log(n)) + n * choleskyLogDeterminant(s, d);
  }

  /** For one series and sigma = 1: the first p values enter through their one-step errors, in O(p^2). */
  private scalarParts(model: LagPolynomial): { rss: number; logDeterminant: number } | undefined {
    const { products } = this;
    const partials = denseCoefficients(model);
    if (!stepDown(partials)) return undefined;
    const phi = new Float64Array(partials.length);
    let early = 0;
    let logDeterminant = 0;
    for (let t = 0; t < partials.length; t++) {
      let error = products.deviation(0, t);
      for (let j = 1; j <= t; j++) error -= phi[j - 1] * products.deviation(0, t - j);
      const kept = (1 - partials[t]) * (1 + partials[t]);
      early = (early + error * error) * kept;
      logDeterminant -= (t + 1) * Math.log(kept);
      stepUp(phi, t + 1, partials[t]);
    }
    return { rss: early + this.sums.ofResiduals(products, model)[0], logDeterminant };
  }

  /** For several series: L as a function of sigma. P is positive definite exactly if the model is causal. */
  private ofSigma(model: LagPolynomial): ((sigma: Float64Array) => number) | undefined {
    const { products } = this;
    const { n, d } = products;
    const p = orderOf(model);
    const scale = products.mean.map((_, r) => Math.sqrt(products.autocovariance(0, r, r)));
    const respond = noiseResponse(model, scale);
    if (!respond) return undefined;
    const s = this.sums.ofResiduals(products, model).slice();
    const allLags = lagsUpTo(p);
    const factor = new Float64Array((d * p) ** 2);
    const y = new Float64Array(d * p);
    const precision = new Float64Array(d * d);

    return (sigma) => {
      const root = rootOf(sigma, d);
      if (!root || !factorLagCovariance(respond(sigma), allLags, factor)) return Infinity;
      for (let t = 0; t < p; t++) for (let r = 0; r < d; r++) y[t * d + r] = products.deviation(r, p - 1 - t);
      solveLower(factor, d * p, y);
      const early = choleskyLogDeterminant(factor, d * p) + dot(y, y);
      const later = (n - p) * choleskyLogDeterminant(root, d) + dot(choleskyInverse(root, d, precision), s);
      return n * d * LOG_TWO_PI + early + later;
    };
  }

  /** There is no closed form, since P depends on sigma. The search starts from the residuals' covariance. */
  private vectorProfile(model: LagPolynomial): Profile | undefined {
    const { n, d } = this.products;
    const start = this.sums.ofResiduals(this.products, model).map((sum) => sum / (n - orderOf(model)));
    const root = rootOf(start, d);
    const m2LogLik = this.ofSigma(model);
    if (!root || !m2LogLik) return undefined;
    const sigmaAt = (point: ArrayLike<number>) => stretched(root, covarianceShape(point, d, n), d);
    const origin = new Float64Array((d * (d + 1)) / 2);
    const { point, value } = bfgs((at) => m2LogLik(sigmaAt(at)), origin, { step: 1e-4 });
    return Number.isFinite(value) ? { sigma: sigmaAt(point), m2LogLik: value } : undefined;
  }
}

export type Criterion = 'aicc' | 'bic';

/**
 * What a criterion adds to L for m lags, with q = m d^2 + 1 parameters. AICC (Brockwell and Davis 1991) adds
 * 2 q n d / (n d - q - 1), or Infinity where the series is too short for that; BIC adds q log n.
 */
export function penalty(criterion: Criterion, m: number, n: number, d: number): number {
  const q = m * d * d + 1;
  if (n * d <= q + 1) return Infinity;
  return criterion === 'aicc' ? (2 * q * n * d) / (n * d - q - 1) : q * Math.log(n);
}
