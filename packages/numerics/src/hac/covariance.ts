import { spectralRadius } from '../autoregression/index.js';
import { multiply, multiplyByTranspose, setIdentity } from '../linalg/dense.js';
import { solveInPlace } from '../linalg/solve.js';
import { dot, subtractMultiple } from '../moments.js';
import { hacBandwidth, type HacRule } from './bandwidth.js';
import { kernelSums } from './kernel-sums.js';
import type { HacKernel } from './kernels.js';

/** The defaults are those of `kernHAC` in R's sandwich package. */
export interface HacOptions {
  /** By default `quadratic-spectral`. */
  readonly kernel?: HacKernel;
  /** A number, of which "lag L" is L + 1, or a rule; by default `andrews`. */
  readonly bandwidth?: number | HacRule;
  /** Whether to filter the scores through a VAR(1) first (Andrews and Monahan 1992); by default true. */
  readonly prewhite?: boolean;
  /** Whether to multiply by n / (n - d); by default true. */
  readonly adjust?: boolean;
  /** How much each column counts in the rule; by default all alike. */
  readonly weights?: readonly number[];
}

export interface Hac {
  /** Omega, d x d by rows: n times the covariance of the scores' mean. */
  readonly covariance: Float64Array;
  readonly bandwidth: number;
  /** The spectral radius of the prewhitening VAR(1), or 0. Above 0.97 the estimate is unreliable. */
  readonly persistence: number;
}

/** The least-squares fit of u[t] = A u[t - 1] + residual, with D = (I - A)^-1. */
function prewhiten(scores: readonly Float64Array[]) {
  const d = scores.length;
  const past = scores.map((u) => u.subarray(0, -1));
  const residuals = scores.map((u) => u.slice(1));
  const gram = Float64Array.from(past.flatMap((x) => past.map((y) => dot(x, y))));
  const coefficients = new Float64Array(d * d);
  for (const [a, rest] of residuals.entries()) {
    const row = Float64Array.from(past, (x) => dot(x, rest));
    if (!solveInPlace(gram.slice(), d, row)) return undefined;
    row.forEach((coefficient, b) => subtractMultiple(rest, coefficient, past[b]));
    coefficients.set(row, a * d);
  }
  const recolour = setIdentity(new Float64Array(d * d), d);
  const complement = recolour.map((entry, i) => entry - coefficients[i]);
  if (!solveInPlace(complement, d, recolour, d)) return undefined;
  const persistence = spectralRadius({ lags: [1], mean: new Float64Array(d), coefficients });
  return { residuals, recolour, persistence };
}

/**
 * The long-run covariance of n rows of d scores with mean zero, one array a column, consistent under
 * heteroskedasticity and autocorrelation (Newey and West 1987; Andrews 1991):
 *
 *   Omega = D [C(0) + sum over j of k(j / bandwidth) (C(j) + C(j)')] D' / n
 *
 * Undefined if n <= d + 2, or if the prewhitening is singular.
 *
 * @example Math.sqrt(hac([centred(x)]).covariance[0] / x.length) // the standard error of the mean of x
 */
export function hac(scores: readonly Float64Array[], options: HacOptions = {}): Hac | undefined {
  const {
    kernel = 'quadratic-spectral',
    bandwidth: given = 'andrews',
    prewhite = true,
    adjust = true,
  } = options;
  const d = scores.length;
  const n = scores[0].length;
  if (n <= d + 2) return undefined;
  const filtered = prewhite
    ? prewhiten(scores)
    : { residuals: scores, recolour: setIdentity(new Float64Array(d * d), d), persistence: 0 };
  if (!filtered) return undefined;

  const { residuals, recolour, persistence } = filtered;
  const bandwidth =
    typeof given === 'number'
      ? given
      : hacBandwidth(residuals, { kernel, rule: given, weights: options.weights, prewhitened: prewhite });
  if (!Number.isFinite(bandwidth)) return undefined;
  const sums = new Float64Array(d * d);
  kernelSums(residuals[0].length, d, kernel, bandwidth)(residuals, sums);
  multiplyByTranspose(multiply(recolour, sums, new Float64Array(d * d), d), recolour, sums, d);
  return { covariance: sums.map((sum) => sum / (adjust ? n - d : n)), bandwidth, persistence };
}

/**
 * For replicates: plans n Omega, the covariance of the sum of n rows of d scores, at a bandwidth already chosen and
 * with no adjustment. It writes NaN where `hac` is undefined, and allocates only if it prewhitens.
 */
export function longRunSums(
  n: number,
  d: number,
  settings: { readonly kernel: HacKernel; readonly bandwidth: number; readonly prewhite: boolean },
): (scores: readonly Float64Array[], out: Float64Array) => void {
  if (!settings.prewhite && n > d + 2) return kernelSums(n, d, settings.kernel, settings.bandwidth);
  return (scores, out) => {
    const omega = hac(scores, { ...settings, adjust: false });
    for (let i = 0; i < d * d; i++) out[i] = omega ? n * omega.covariance[i] : NaN;
  };
}
