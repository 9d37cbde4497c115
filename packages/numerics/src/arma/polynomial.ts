import { stepDown } from '../autoregression/causality.js';
import { stepUp } from '../levinson.js';

// A lag polynomial is held as its coefficients from lag 0: 1 - 0.5 L is [1, -0.5].

/** out = a b, cut or padded with zeros to the length of `out`. Zeros in a, as between seasonal lags, cost nothing. */
export function multiplyPolynomials(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  out.fill(0);
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0) continue;
    const count = Math.min(b.length, out.length - i);
    for (let j = 0; j < count; j++) out[i + j] += a[i] * b[j];
  }
  return out;
}

/** Overwrites the first `count` values of x with x / a(L), from a past of zeros. a[0] is 1. */
export function dividePolynomial(x: Float64Array, a: Float64Array, count = x.length): void {
  for (let t = 1; t < count; t++) {
    const reach = Math.min(t, a.length - 1);
    let value = x[t];
    for (let i = 1; i <= reach; i++) value -= a[i] * x[t - i];
    x[t] = value;
  }
}

/** (1 - L)^d (1 - L^period)^seasonal. */
export function differencePolynomial(d: number, seasonal: number, period: number): Float64Array {
  const delta = new Float64Array(d + seasonal * period + 1);
  delta[0] = 1;
  for (let factor = 0; factor < d + seasonal; factor++) {
    const lag = factor < d ? 1 : period;
    for (let i = delta.length - 1; i >= lag; i--) delta[i] -= delta[i - lag];
  }
  return delta;
}

/**
 * The autocovariances of ma(L) x, given those of x up to ma's degree beyond the last lag wanted:
 *
 *   out(h) = sum over j, k of ma[j] ma[k] gamma(h + j - k)
 */
export function filterAutocovariances(gamma: Float64Array, ma: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (let lag = 0; lag < ma.length; lag++) {
    let weight = 0;
    for (let j = lag; j < ma.length; j++) weight += ma[j] * ma[j - lag];
    if (weight === 0) continue;
    if (lag === 0) weight /= 2;
    for (let h = 0; h < out.length; h++) out[h] += weight * (gamma[h + lag] + gamma[Math.abs(h - lag)]);
  }
}

/**
 * The autocovariances of ar(L) x = noise of variance 1, to at least the lag of ar's degree, by Levinson's recursion
 * down and then up. `work` is as long as that degree. False if x is not stationary.
 */
export function autoregressionAutocovariances(
  ar: Float64Array,
  work: Float64Array,
  out: Float64Array,
): boolean {
  const p = ar.length - 1;
  for (let i = 0; i < p; i++) work[i] = -ar[i + 1];
  if (!stepDown(work)) return false;
  out[0] = 1;
  for (let i = 0; i < p; i++) out[0] /= (1 - work[i]) * (1 + work[i]);
  for (let h = 1; h < out.length; h++) {
    if (h <= p) stepUp(work, h, work[h - 1]);
    out[h] = 0;
    for (let j = Math.min(h, p); j > 0; j--) out[h] += work[j - 1] * out[h - j];
  }
  return true;
}
