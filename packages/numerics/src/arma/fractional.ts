import { convolve } from '../fft/convolution.js';

/** The coefficients of (1 - L)^d from lag 0, by b[j] = b[j - 1] (j - 1 - d) / j. The gamma function would overflow. */
export function fractionalWeights(d: number, out: Float64Array): Float64Array {
  out[0] = 1;
  for (let j = 1; j < out.length; j++) out[j] = (out[j - 1] * (j - 1 - d)) / j;
  return out;
}

/**
 * (1 - L)^d x, with zeros before the first value, in O(n log n). It takes no mean off. Orders add exactly, so -d
 * undoes d.
 *
 * @example fractionalDifference(Float64Array.of(1, 1, 1), 0.5) // [1, 0.5, 0.375]
 */
export function fractionalDifference(x: Float64Array, d: number): Float64Array {
  return convolve(x, fractionalWeights(d, new Float64Array(x.length))).subarray(0, x.length);
}
