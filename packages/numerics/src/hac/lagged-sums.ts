import { crossProducts } from '../fft/index.js';
import { dot } from '../moments.js';
import { KERNELS, type HacKernel } from './kernels.js';

/** Beyond this many lags, the Fourier transform is the quicker way to the cross-products. */
const MOST_DIRECT_LAGS = 200;

/** k(j / bandwidth) for the lags j of a series of length n, as far as any has weight. */
export function lagWeights(kernel: HacKernel, bandwidth: number, n: number): Float64Array {
  const { weight, support } = KERNELS[kernel];
  const lags = bandwidth > 0 ? Math.min(n - 1, Math.floor(support * bandwidth)) : 0;
  return new Float64Array(lags + 1).map((_, j) => (j === 0 ? 1 : weight(j / bandwidth)));
}

/** The sum over j >= 0 of weights[j] times the sum over t of x[t] y[t + j]. Up to 200 lags it does not allocate. */
export function oneSidedSum(x: Float64Array, y: Float64Array, weights: Float64Array): number {
  if (weights.length > MOST_DIRECT_LAGS + 1) return dot(weights, crossProducts(y, x, weights.length - 1));
  let total = 0;
  for (let j = 0; j < weights.length; j++) {
    let sum = 0;
    for (let t = j; t < y.length; t++) sum += x[t - j] * y[t];
    total += weights[j] * sum;
  }
  return total;
}

/** The long-run variance of values with mean zero, with the divisor n at every lag. */
export const kernelVariance = (x: Float64Array, weights: Float64Array): number =>
  (2 * oneSidedSum(x, x, weights) - dot(x, x)) / x.length;
