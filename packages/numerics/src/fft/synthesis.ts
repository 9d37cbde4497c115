import { heap, kernels, Workspace } from '../simd/runtime.js';
import { remembering } from './remember.js';
import { chirpOf } from './transform.js';

interface Kernels {
  fourierSums(x: number, spare: number, roots: number, size: number): number;
  multiplySpectrum(x: number, factors: number, count: number): void;
  foldSpectrum(z: number, turns: number, half: number, scale: number, out: number): void;
  realPartsReversed(x: number, size: number, factors: number, count: number, out: number): void;
}

/**
 * Writes the real series whose transform is z[k] for k = 0..floor(n/2), and their conjugates above. z[0], and z[n/2]
 * for even n, must be real.
 */
export type Synthesis = (z: Float64Array, out: Float64Array) => void;

function isSmooth(size: number): boolean {
  for (const prime of [2, 3, 5]) while (size % prime === 0) size /= prime;
  return size === 1;
}

/** exp(2 pi i k / period), for k below `count`. */
function rootsOfUnity(period: number, count = period): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    roots[2 * k] = Math.cos((2 * Math.PI * k) / period);
    roots[2 * k + 1] = Math.sin((2 * Math.PI * k) / period);
  }
  return roots;
}

/** The even and odd values are the two parts of one complex transform of half the length. */
function byFolding(n: number): Synthesis {
  const simd = kernels<Kernels>();
  const half = n / 2;
  const workspace = new Workspace({
    roots: rootsOfUnity(half),
    turns: rootsOfUnity(n, half),
    a: 16 * (half + 1),
    b: 16 * half,
  });
  return (z, out) => {
    const { roots, turns, a, b } = workspace.addresses();
    heap.f64.set(z, a / 8);
    simd.foldSpectrum(a, turns, half, 1 / n, b);
    const x = simd.fourierSums(b, a, roots, half) / 8;
    out.set(heap.f64.subarray(x, x + n));
  };
}

/**
 * Bluestein's convolution, with c[k] = exp(pi i k^2 / n): x[t] = Re c[t] sum over k of g[k] z[k] c[k] / c[t - k], where
 * g is 2/n, or 1/n at the frequencies with no mirror image. Half the spectrum needs a size of only 3n/2.
 */
function byChirp(n: number): Synthesis {
  const simd = kernels<Kernels>();
  const last = n >> 1;
  let size = n + last;
  while (!isSmooth(size) || (size > 64 && size % 16 !== 0)) size++;
  const chirp = chirpOf(n).map((part, i) => (i % 2 ? -part : part));
  const weighted = chirp
    .slice(0, 2 * last + 2)
    .map((part, i) => (part * (i < 2 || i >> 1 === n / 2 ? 1 : 2)) / n);
  const tables = { roots: rootsOfUnity(size), a: 16 * size, b: 16 * size };

  // Two transforms in the same direction reverse the order; placing lag j at j + 1 puts x[0] last.
  const setUp = new Workspace(tables).addresses();
  const lags = heap.f64.subarray(setUp.a / 8, setUp.a / 8 + 2 * size).fill(0);
  for (let j = -last; j < n; j++) {
    const at = 2 * ((j + 1 + size) % size);
    lags[at] = chirp[2 * Math.abs(j)] / size;
    lags[at + 1] = -chirp[2 * Math.abs(j) + 1] / size;
  }
  const found = simd.fourierSums(setUp.a, setUp.b, setUp.roots, size) / 8;
  const workspace = new Workspace({
    ...tables,
    chirp,
    weighted,
    filter: heap.f64.slice(found, found + 2 * size),
  });

  return (z, out) => {
    const at = workspace.addresses();
    heap.f64.set(z, at.a / 8);
    heap.f64.fill(0, at.a / 8 + z.length, at.a / 8 + 2 * size);
    simd.multiplySpectrum(at.a, at.weighted, last + 1);
    const spectrum = simd.fourierSums(at.a, at.b, at.roots, size);
    simd.multiplySpectrum(spectrum, at.filter, size);
    const sums = simd.fourierSums(spectrum, spectrum === at.a ? at.b : at.a, at.roots, size);
    const x = sums === at.a ? at.b : at.a;
    simd.realPartsReversed(sums, size, at.chirp, n, x);
    out.set(heap.f64.subarray(x / 8, x / 8 + n));
  };
}

/** The inverse transform to a real series of length exactly n: a SIMD fast path, for use in every replicate. */
export const realSynthesis = remembering((n) => (n % 2 === 0 && isSmooth(n / 2) ? byFolding(n) : byChirp(n)));
