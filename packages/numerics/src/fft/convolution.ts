import { fourierTransform, multiplyComplex, powerOfTwoFrom, realSpectrum } from './transform.js';

/** The first `count` values of the circular convolution of a and b, or with `sign` -1 of their correlation. */
function circular(
  a: Float64Array,
  b: Float64Array,
  least: number,
  count: number,
  sign: number,
): Float64Array {
  const size = powerOfTwoFrom(least);
  const product = realSpectrum(a, size);
  multiplyComplex(product, a === b ? product : realSpectrum(b, size), product, sign);
  const complex = new Float64Array(2 * size);
  fourierTransform(size).inverse(product, complex);
  const out = new Float64Array(count);
  for (let t = 0; t < count; t++) out[t] = complex[2 * t];
  return out;
}

/**
 * out[t] = sum over s of a[s] b[t - s], for every t that has a term, in O(n log n). Rounding errors are relative to
 * the largest values, not to each.
 *
 * @example convolve(Float64Array.of(1, 2), Float64Array.of(1, 1, 1)) // [1, 3, 3, 2]
 */
export function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const length = a.length + b.length - 1;
  return circular(a, b, length, length, 1);
}

/** out[j] = sum over t of x[t + j] y[t], for j = 0..maxLag, in O(n log n). */
export function crossProducts(x: Float64Array, y: Float64Array, maxLag = x.length - 1): Float64Array {
  return circular(x, y, Math.max(x.length, y.length + maxLag), maxLag + 1, -1);
}
