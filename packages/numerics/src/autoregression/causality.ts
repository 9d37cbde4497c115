import { companionMatrix, denseCoefficients, orderOf, squareProduct, type LagPolynomial } from './model.js';
import { psiWeights } from './prediction.js';

/**
 * Turns phi(1)..phi(p) into the partial autocorrelations, in place, by running Levinson's recursion backwards.
 * Returns false, part of the way through, if one is not inside (-1, 1): the model is then not causal. O(p^2).
 */
export function stepDown(phi: Float64Array, order = phi.length): boolean {
  for (let k = order; k >= 1; k--) {
    const partial = phi[k - 1];
    if (!(Math.abs(partial) < 1)) return false;
    const scale = 1 / ((1 - partial) * (1 + partial));
    for (let low = 0, high = k - 2; low <= high; low++, high--) {
      const a = phi[low];
      const b = phi[high];
      phi[low] = (a + partial * b) * scale;
      phi[high] = (b + partial * a) * scale;
    }
  }
  return true;
}

/** Whether shocks die away: whether the spectral radius is below 1. */
export function isCausal(model: LagPolynomial): boolean {
  return model.mean.length === 1 ? stepDown(denseCoefficients(model)) : radiusBySquaring(model, true) < 1;
}

/** The largest modulus of the companion matrix's eigenvalues: the factor by which a shock fades in a step. */
export function spectralRadius(model: LagPolynomial): number {
  if (model.coefficients.every((value) => value === 0)) return 0;
  return model.mean.length === 1 ? radiusByBisection(denseCoefficients(model)) : radiusBySquaring(model);
}

/** The radius is below r exactly if the coefficients phi(k) / r^k are causal. */
function radiusByBisection(phi: Float64Array): number {
  const scaled = new Float64Array(phi.length);
  let low = 0;
  // Fujiwara's bound on the roots of a polynomial.
  let high = 2 * phi.reduce((most, value, k) => Math.max(most, Math.abs(value) ** (1 / (k + 1))), 0);
  while (high - low > 4 * Number.EPSILON * high) {
    const r = low < 1 && high > 1 ? 1 : (low + high) / 2;
    for (let k = 0, power = 1 / r; k < phi.length; k++, power /= r) scaled[k] = phi[k] && phi[k] * power;
    if (stepDown(scaled)) high = r;
    else low = r;
  }
  return low;
}

/**
 * Gelfand's formula: the radius is the limit of |C^m|^(1/m), here along m = 2, 4, 8 and so on. Unlike an eigenvalue
 * solver it needs no balancing when the columns' units differ. With `sideOnly` it stops at the first bound that
 * places the radius on one side of 1.
 */
function radiusBySquaring(model: LagPolynomial, sideOnly = false): number {
  const size = model.mean.length * orderOf(model);
  let power = companionMatrix(model);
  let logRadius = 0;
  for (let m = 1; m < 2 ** 56; m *= 2) {
    let norm = 0;
    let trace = 0;
    for (let i = 0; i < power.length; i++) norm += Math.abs(power[i]);
    if (norm === 0) return 0;
    for (let i = 0; i < power.length; i++) power[i] /= norm;
    for (let i = 0; i < size; i++) trace += power[i * size + i];
    logRadius += Math.log(norm) / m;
    if (sideOnly && (logRadius < 0 || logRadius + Math.log(Math.abs(trace) / size) / m > 0)) break;
    power = squareProduct(power, power, size);
  }
  return Math.exp(logRadius);
}

/** The coefficients 1, alpha(1), ..., alpha(dp) of det(I - sum of Phi(k) z^k), by Newton's identities. */
export function determinantPolynomial(model: LagPolynomial): Float64Array {
  const { lags, coefficients } = model;
  const d = model.mean.length;
  const degree = d * orderOf(model);
  const psi = psiWeights(model, degree);
  // The m-th power sum of the eigenvalues is the sum over k of k trace(Phi(k) Psi(m - k)).
  const powerSums = new Float64Array(degree + 1);
  const alpha = new Float64Array(degree + 1);
  alpha[0] = 1;
  for (let m = 1; m <= degree; m++) {
    for (let a = 0; a < lags.length && lags[a] <= m; a++) {
      for (let r = 0; r < d; r++) {
        for (let c = 0; c < d; c++)
          powerSums[m] += lags[a] * coefficients[(a * d + r) * d + c] * psi[((m - lags[a]) * d + c) * d + r];
      }
    }
    for (let i = 1; i <= m; i++) alpha[m] -= (powerSums[i] * alpha[m - i]) / m;
  }
  return alpha;
}

/** The steps after which a start from zeros has faded to `tolerance`: the least b with radius^b below it. */
export function stepsToFade(radius: number, tolerance: number): number {
  return radius < 1 ? Math.floor(Math.log(tolerance) / Math.log(radius)) + 1 : Infinity;
}
