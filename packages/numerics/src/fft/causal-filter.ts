import { fourierTransform, multiplyComplex, powerOfTwoFrom } from './transform.js';

export interface CausalFilter {
  /** out[t] = the sum over j <= t of weights[j] x[t - j], for t below n. */
  apply(weights: Float64Array, x: Float64Array, out: Float64Array): void;
  /** Writes the derivatives of the sum of slopes[t] out[t], in the weights and the x of the last `apply`. */
  adjoint(slopes: Float64Array, inWeights: Float64Array, inX: Float64Array): void;
}

/**
 * A long filter of n values whose weights change from call to call, in two transforms a call and without allocating.
 * The weights and the values travel as one complex series z, and their convolution is half the imaginary part of z * z.
 * Rounding is least when the values are of order 1 and the weights sum to about 1.
 */
export function causalFilter(n: number, taps: number): CausalFilter {
  const used = Math.min(taps, n);
  const size = powerOfTwoFrom(n + used - 1);
  const balance = Math.sqrt(n);
  const { forward, inverse } = fourierTransform(size);
  const [packed, spectrum, product] = [0, 1, 2].map(() => new Float64Array(2 * size));
  return {
    apply(weights, x, out) {
      packed.fill(0);
      for (let j = 0; j < used; j++) packed[2 * j] = balance * weights[j];
      for (let t = 0; t < n; t++) packed[2 * t + 1] = x[t];
      forward(packed, spectrum);
      multiplyComplex(spectrum, spectrum, product);
      inverse(product, packed);
      for (let t = 0; t < n; t++) out[t] = packed[2 * t + 1] / (2 * balance);
    },
    adjoint(slopes, inWeights, inX) {
      packed.fill(0);
      for (let t = 0; t < n; t++) packed[2 * t] = slopes[t];
      forward(packed, product);
      multiplyComplex(product, spectrum, product, -1);
      inverse(product, packed);
      for (let j = 0; j < taps; j++) inWeights[j] = j < used ? -packed[2 * j + 1] : 0;
      for (let t = 0; t < n; t++) inX[t] = packed[2 * t] / balance;
    },
  };
}
