import { runningSums } from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { fourierTransform, realSpectrum } from '@lagkit/numerics/fft';
import { fractionalNoiseAutocovariances } from './autocovariances.js';

/**
 * Plans exact draws of n values of Gaussian fractional noise, by circulant embedding (Davies and Harte 1987). From
 * d = 1/2 on they are running sums of the stationary noise with d less a whole number.
 */
export function fractionalNoise(d: number, n: number): (random: Random, out: Float64Array) => void {
  const sums = Math.max(0, Math.round(d));
  const half = 2 ** Math.ceil(Math.log2(n));
  const size = 2 * half;
  const gamma = fractionalNoiseAutocovariances(d - sums, new Float64Array(half + 1));
  const eigenvalues = realSpectrum(new Float64Array(size).map((_, k) => gamma[Math.min(k, size - k)]));
  // For |d| up to 1/2 no eigenvalue is negative. Below, the lowest few may be, by a little.
  const amplitudes = eigenvalues.map((_, i) => Math.sqrt(Math.max(0, eigenvalues[i - (i % 2)]) / size));
  const [noise, path] = [0, 1].map(() => new Float64Array(2 * size));
  const { forward } = fourierTransform(size);
  return (random, out) => {
    random.fillNormal(noise);
    for (let i = 0; i < noise.length; i++) noise[i] *= amplitudes[i];
    forward(noise, path);
    for (let t = 0; t < n; t++) out[t] = path[2 * t];
    runningSums(out, 1, sums);
  };
}
