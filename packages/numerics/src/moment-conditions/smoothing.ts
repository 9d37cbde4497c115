import { fourierTransform, powerOfTwoFrom, realSpectrum } from '../fft/transform.js';
import { besselJ1 } from '../special/index.js';
import type { Smoothing } from './conditions.js';

const QS_HEIGHT = Math.sqrt((5 * Math.PI) / 8);

/**
 * The kernels k that smooth moments (Smith 2011), with kappa1 and kappa2, the integrals of k and k^2. They are not
 * HAC kernels: `truncated` induces the Bartlett one, `bartlett` the Parzen one, and `qs` the quadratic spectral.
 */
export const SMOOTHING_KERNELS = {
  truncated: { k: (x: number) => (Math.abs(x) <= 1 ? 1 : 0), kappa1: 2, kappa2: 2 },
  bartlett: { k: (x: number) => Math.max(0, 1 - Math.abs(x)), kappa1: 1, kappa2: 2 / 3 },
  qs: {
    k: (x: number) => QS_HEIGHT * (x === 0 ? (3 * Math.PI) / 5 : besselJ1((6 * Math.PI * x) / 5) / x),
    kappa1: Math.sqrt((5 * Math.PI) / 2),
    kappa2: 2 * Math.PI,
  },
} as const;

/** gs_t = (1/B) sum over u of k((t - u)/B) g_u. Near the ends the sum is just shorter. */
export interface Smoother {
  readonly rows: number;
  /** kappa1^2 B / kappa2, which turns the variance of the gs_t into T times the variance of their mean. */
  readonly c: number;
  /** How many independent draws of gs_t have a mean as skewed as that of the series: T (sum k^3)^2 / (sum k^2)^3. */
  readonly matchedDraws: number;
  smoothInPlace(columns: readonly Float64Array[]): void;
}

type Smooth = Smoother['smoothInPlace'];

/** Up to this many weights on a side, the plain sum beats the transform. */
const LONGEST_DIRECT = 16;

function directly(weights: Float64Array, rows: number): Smooth {
  const g = new Float64Array(rows);
  return (columns) => {
    for (const gs of columns) {
      g.set(gs);
      for (let t = 0; t < rows; t++) gs[t] *= weights[0];
      for (let s = 1; s < weights.length; s++) {
        for (let t = s; t < rows; t++) {
          gs[t] += weights[s] * g[t - s];
          gs[t - s] += weights[s] * g[t];
        }
      }
    }
  };
}

function largestSize(x: Float64Array): number {
  let largest = 0;
  for (let t = 0; t < x.length; t++) if (Math.abs(x[t]) > largest) largest = Math.abs(x[t]);
  return largest;
}

/** The weights are real and symmetric, so one complex transform smooths two columns. */
function byTransform(weights: Float64Array, rows: number): Smooth {
  const size = powerOfTwoFrom(rows + weights.length - 1);
  const wrapped = new Float64Array(size);
  weights.forEach((weight, s) => (wrapped[s] = wrapped[(size - s) % size] = weight));
  const gain = realSpectrum(wrapped);
  const transform = fourierTransform(size);
  const [signal, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];

  const smoothPair = (a: Float64Array, b: Float64Array): void => {
    // On a common scale, neither column drowns in the other's rounding error.
    const [sizeA, sizeB] = [largestSize(a), largestSize(b)];
    const [toA, toB] = [1 / (sizeA || 1), 1 / (sizeB || 1)];
    for (let t = 0; t < rows; t++) {
      signal[2 * t] = a[t] * toA;
      signal[2 * t + 1] = b[t] * toB;
    }
    transform.forward(signal.fill(0, 2 * rows), spectrum);
    for (let i = 0; i < 2 * size; i += 2) {
      spectrum[i] *= gain[i];
      spectrum[i + 1] *= gain[i];
    }
    transform.inverse(spectrum, signal);
    for (let t = 0; t < rows; t++) {
      a[t] = signal[2 * t] * sizeA;
      b[t] = signal[2 * t + 1] * sizeB;
    }
  };
  return (columns) => {
    for (let i = 0; i < columns.length; i += 2) smoothPair(columns[i], columns[i + 1] ?? columns[i]);
  };
}

/** Prepares to smooth columns of this length, in O(T log T) each. The tail of `qs` falls slowly, and is never cut. */
export function smootherOf({ kernel, bandwidth = 1, discrete }: Smoothing, rows: number): Smoother {
  if (kernel === 'none') return { rows, c: 1, matchedDraws: rows, smoothInPlace: () => undefined };
  const { k, kappa1, kappa2 } = SMOOTHING_KERNELS[kernel];
  const count = kernel === 'qs' ? rows : Math.min(rows, Math.floor(bandwidth) + 1);
  const weights = new Float64Array(count).map((_, s) => k(s / bandwidth) / bandwidth);
  const sum = (power: number): number =>
    2 * weights.reduce((total, w) => total + w ** power, 0) - weights[0] ** power;
  const squares = sum(2);
  return {
    rows,
    c: discrete ? sum(1) ** 2 / squares : (kappa1 ** 2 * bandwidth) / kappa2,
    matchedDraws: Math.round((rows * sum(3) ** 2) / squares ** 3),
    smoothInPlace: (count <= LONGEST_DIRECT ? directly : byTransform)(weights, rows),
  };
}
