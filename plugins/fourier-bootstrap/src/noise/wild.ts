import { InputError } from '@lagkit/core';
import { realSpectrum, realSynthesis, type Synthesis } from '@lagkit/numerics/fft';
import type { Noise } from './noise.js';

const LONGEST = 2_000_000;
/** Sign k is +1 if bit k mod 16 of word floor(k / 16) is set. */
const SIGNS_IN_A_WORD = 16;

/** The inverse transform for series of length n, and a half spectrum to fill for it. */
export function synthesisFor(n: number): { synthesise: Synthesis; z: Float64Array } {
  if (n <= LONGEST) return { synthesise: realSynthesis(n), z: new Float64Array(2 * (n >> 1) + 2) };
  throw new InputError({
    code: 'SERIES_TOO_LARGE',
    message: `The Fourier schemes take at most ${LONGEST} observations, and the series has ${n}.`,
    hint: 'Use a block bootstrap, or average the series over longer periods.',
  });
}

/** c[k], by the bit of w[k] and then that of w[n - k]: -1, i, -i, 1. */
const TURNS = Float64Array.of(-1, 0, 0, 1, 0, -1, 1, 0);

function rotate(z: Float64Array, words: Int32Array, n: number, symmetric: boolean, out: Float64Array): void {
  for (let k = 0, i = 0; i < z.length; k++, i += 2) {
    const mirror = symmetric || k === 0 ? k : n - k;
    const turn =
      (((words[k >> 4] >> (k & 15)) & 1) << 2) | (((words[mirror >> 4] >> (mirror & 15)) & 1) << 1);
    const re = z[i];
    const im = z[i + 1];
    out[i] = TURNS[turn] * re - TURNS[turn + 1] * im;
    out[i + 1] = TURNS[turn] * im + TURNS[turn + 1] * re;
  }
}

/**
 * The Fourier wild bootstrap: give each coefficient z[k] a random sign w[k], invert, and add the real and imaginary
 * parts. That is the real series whose coefficients are c[k] z[k], where
 *
 *   c[k] = (w[k] + w[n - k]) / 2 - i (w[k] - w[n - k]) / 2
 *
 * is 1, -1, i or -i. So every draw has the periodogram of the residuals, and, since all columns share the signs,
 * their cross-periodogram too. `symmetric` takes w[n - k] = w[k].
 */
export function wildNoise(residuals: readonly Float64Array[], symmetric = false): Noise {
  const n = residuals[0].length;
  const { synthesise, z } = synthesisFor(n);
  const spectra = residuals.map((u) => realSpectrum(u).slice(0, z.length));
  const words = new Int32Array(Math.ceil(n / SIGNS_IN_A_WORD));
  return {
    movesMean: false,
    keepsPeriodogram: true,
    draw(random, into) {
      random.fillIndex(words, 1 << SIGNS_IN_A_WORD);
      for (let j = 0; j < spectra.length; j++) {
        rotate(spectra[j], words, n, symmetric, z);
        synthesise(z, into[j]);
      }
    },
  };
}
