import FFT from 'fft.js';
import { remembering } from './remember.js';

/**
 * The discrete Fourier transform of one length. Complex arrays hold real and imaginary parts in turn, and `out` must
 * not be the input. Neither direction allocates.
 */
export interface FourierTransform {
  /** out[k] = sum over t of x[t] exp(-2 pi i k t / n). */
  forward(x: Float64Array, out: Float64Array): void;
  /** out[t] = (1/n) sum over k of z[k] exp(+2 pi i k t / n). */
  inverse(z: Float64Array, out: Float64Array): void;
}

/** The least power of two that is at least n, and at least 2. */
export const powerOfTwoFrom = (n: number): number => 2 ** (32 - Math.clz32(Math.max(2, n) - 1));

/** out = a * b for complex arrays, over the length of b; a `sign` of -1 conjugates b. `out` may be a. */
export function multiplyComplex(a: Float64Array, b: Float64Array, out: Float64Array, sign = 1): void {
  for (let i = 0; i < b.length; i += 2) {
    const re = a[i] * b[i] - sign * a[i + 1] * b[i + 1];
    out[i + 1] = a[i + 1] * b[i] + sign * a[i] * b[i + 1];
    out[i] = re;
  }
}

/** exp(-pi i k^2 / n) for k below n. Reducing k^2 first keeps the angle accurate on a long series. */
export function chirpOf(n: number): Float64Array {
  const chirp = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    const angle = (Math.PI * ((k * k) % (2 * n))) / n;
    chirp[2 * k] = Math.cos(angle);
    chirp[2 * k + 1] = -Math.sin(angle);
  }
  return chirp;
}

/**
 * Bluestein (1970) writes k t = (k^2 + t^2 - (k - t)^2) / 2, which turns a transform of length n into a convolution
 * with the conjugate of the chirp. That can be circular, of any size from 2n - 1.
 */
function byChirp(n: number): FourierTransform {
  const size = powerOfTwoFrom(2 * n - 1);
  const inner = fourierTransform(size);
  const chirp = chirpOf(n);
  const padded = new Float64Array(2 * size);
  const spectrum = new Float64Array(2 * size);
  const filter = new Float64Array(2 * size);
  for (let k = 0; k < n; k++) {
    const mirror = (size - k) % size;
    padded[2 * k] = padded[2 * mirror] = chirp[2 * k];
    padded[2 * k + 1] = padded[2 * mirror + 1] = -chirp[2 * k + 1];
  }
  inner.forward(padded, filter);
  // The wrapped chirp is symmetric, so the other direction conjugates both tables.
  const apply = (x: Float64Array, out: Float64Array, sign: number): void => {
    multiplyComplex(x, chirp, padded.fill(0, 2 * n), sign);
    inner.forward(padded, spectrum);
    multiplyComplex(spectrum, filter, spectrum, sign);
    inner.inverse(spectrum, padded);
    multiplyComplex(padded, chirp, out, sign);
  };
  return {
    forward: (x, out) => apply(x, out, 1),
    inverse(z, out) {
      apply(z, out, -1);
      for (let i = 0; i < 2 * n; i++) out[i] /= n;
    },
  };
}

/** Plans transforms of length exactly n, in O(n log n) for any n. */
export const fourierTransform = remembering((n): FourierTransform => {
  if (n !== powerOfTwoFrom(n)) return byChirp(n);
  const fft = new FFT(n);
  return {
    forward: (x, out) => fft.transform(out, x),
    inverse: (z, out) => fft.inverseTransform(out, z),
  };
});

/** The transform of a real series, padded with zeros to length n if that is longer. */
export function realSpectrum(x: Float64Array, n = x.length): Float64Array {
  const complex = new Float64Array(2 * n);
  for (let t = 0; t < x.length; t++) complex[2 * t] = x[t];
  const spectrum = new Float64Array(2 * n);
  fourierTransform(n).forward(complex, spectrum);
  return spectrum;
}
