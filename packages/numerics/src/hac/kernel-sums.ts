import FFT from 'fft.js';
import { remembering } from '../fft/remember.js';
import { powerOfTwoFrom } from '../fft/transform.js';
import { dot } from '../moments.js';
import { KERNELS, type HacKernel } from './kernels.js';

/** Writes U'K U, d x d by rows, for d columns U and the matrix K[s, t] = k(|s - t| / bandwidth). */
export type KernelSums = (u: readonly Float64Array[], out: Float64Array) => void;

/** Beyond this many lags, the Fourier transform is the quicker way. */
const MOST_DIRECT_LAGS = 16;

function lagByLag(n: number, weights: Float64Array): KernelSums {
  const smoothed = new Float64Array(n);
  return (u, out) => {
    const d = u.length;
    for (let a = 0; a < d; a++) {
      const x = u[a];
      smoothed.set(x);
      for (let j = 1; j < weights.length; j++) {
        const weight = weights[j];
        for (let t = j; t < n; t++) smoothed[t] += weight * x[t - j];
        for (let t = j; t < n; t++) smoothed[t - j] += weight * x[t];
      }
      for (let b = 0; b <= a; b++) out[a * d + b] = out[b * d + a] = dot(smoothed, u[b]);
    }
  };
}

const transformOf = remembering((size) => new FFT(size));

/** Padded so that no lag wraps round, K is circulant, and each sum is one of the cross-periodogram under K's spectrum. */
function byFrequency(n: number, d: number, weights: Float64Array): KernelSums {
  const size = powerOfTwoFrom(n + weights.length);
  const fft = transformOf(size);
  const [padded, whole] = [new Float64Array(size), new Float64Array(2 * size)];
  const half = whole.subarray(0, size + 2);
  weights.forEach((weight, j) => (padded[j] = padded[(size - j) % size] = weight));
  fft.realTransform(whole, padded);
  // Each frequency between 0 and the last also stands for its mirror image.
  const window = half.map((_, i) => ((i < 2 || i >= size ? 1 : 2) * whole[i - (i % 2)]) / size);
  padded.fill(0);
  const spectra = Array.from({ length: d }, () => half.slice());
  return (u, out) => {
    for (let a = 0; a < d; a++) {
      padded.set(u[a]);
      fft.realTransform(whole, padded);
      spectra[a].set(half);
      for (let i = 0; i < half.length; i++) half[i] *= window[i];
      for (let b = 0; b <= a; b++) out[a * d + b] = out[b * d + a] = dot(half, spectra[b]);
    }
  };
}

/** Plans those sums for d columns of n rows. Computing them then allocates nothing. */
export function kernelSums(n: number, d: number, kernel: HacKernel, bandwidth: number): KernelSums {
  const { weight, support } = KERNELS[kernel];
  const lags = bandwidth > 0 ? Math.min(n - 1, Math.floor(support * bandwidth)) : 0;
  const weights = new Float64Array(lags + 1).map((_, j) => (j === 0 ? 1 : weight(j / bandwidth)));
  return lags > MOST_DIRECT_LAGS ? byFrequency(n, d, weights) : lagByLag(n, weights);
}
