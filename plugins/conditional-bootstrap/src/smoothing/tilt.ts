import { extent } from '@lagkit/numerics';
import { normalCdf, normalDensity } from '@lagkit/numerics/normal';
import { findRoot } from '@lagkit/numerics/optimize';

/** Q^2 Phi(u - t) + P^2 Phi(t - u), with P = Phi(u) and Q = Phi(-u): a form in which nothing cancels. */
const bracketed = (t: number, u: number): number =>
  normalCdf(-u) ** 2 * normalCdf(u - t) + normalCdf(u) ** 2 * normalCdf(t - u);

/**
 * b(t, u) of Booth, Hall and Wood (1992): the variance, for one resample, of the estimate of a normal probability at
 * u under a tilt of t. With no tilt it is Phi(u) (1 - Phi(u)).
 */
export const tiltedVariance = (t: number, u: number): number => bracketed(t, u) * Math.exp(t * t);

/** t(u), the tilt of least variance. It is odd, and negative for positive u. */
export function bestTilt(u: number): number {
  if (u < 0) return -bestTilt(-u);
  const gap = normalCdf(u) - normalCdf(-u);
  const slope = (t: number): number => gap * normalDensity(u - t) + 2 * t * bracketed(t, u);
  return findRoot(slope, { from: 0, to: -u }) ?? 0;
}

/** The coefficients of the two influence values that aim resamples at the point u, given w. */
export function tiltCoefficients(rho: number, u: number, w: number): { A1: number; A2: number } {
  const A1 = bestTilt(u) / Math.sqrt(1 - rho * rho);
  return { A1, A2: -w - rho * A1 };
}

/** log pi, where pi[j] is proportional to exp(-(A1 e1[j] + A2 e2[j])) and sums to 1. */
export function logProbabilities(
  [e1, e2]: readonly Float64Array[],
  { A1, A2 }: { A1: number; A2: number },
): Float64Array {
  const exponents = e1.map((_, j) => -(A1 * e1[j] + A2 * e2[j]));
  const [, top] = extent(exponents);
  const logSum = top + Math.log(exponents.reduce((sum, value) => sum + Math.exp(value - top), 0));
  return exponents.map((value) => value - logSum);
}
