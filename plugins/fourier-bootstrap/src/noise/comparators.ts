import { autocovariances, dot, centred } from '@lagkit/numerics';
import { fourierTransform, realSpectrum } from '@lagkit/numerics/fft';
import { kernelWeight } from '@lagkit/numerics/hac';
import type { Noise } from './noise.js';
import { synthesisFor } from './wild.js';

// Two earlier schemes in the frequency domain. Both leave the zero frequency at 0.

function standardised(x: Float64Array): Float64Array {
  const deviations = centred(x);
  const sd = Math.sqrt(dot(deviations, deviations) / x.length);
  return deviations.map((value) => value / sd);
}

/**
 * The time frequency toggle: z*[k] = sqrt(n f[k] / 2) (G1 + i G2), where f is the Parzen estimate of the spectrum with
 * floor(n^(1/3)) lags. G is standard normal, or drawn from the standardised parts of z[k] / sqrt(f[k]).
 */
export function toggleNoise(u: Float64Array, variant: 'gaussian' | 'residual'): Noise {
  const n = u.length;
  const { synthesise, z } = synthesisFor(n);
  const lags = Math.floor(Math.cbrt(n) + 1e-9);
  const tapered = autocovariances(u, lags).map((g, j) =>
    j === 0 ? g : 2 * g * kernelWeight('parzen', j / lags),
  );
  const f = realSpectrum(tapered, n);
  const scales = z.map((_, i) => {
    const k = i >> 1;
    const variance = n * Math.max(0, f[2 * k]);
    return k === 0 ? 0 : 2 * k < n ? Math.sqrt(variance / 2) : i % 2 === 0 ? Math.sqrt(variance) : 0;
  });

  const inner = realSpectrum(u).subarray(2, n + (n % 2));
  const pool = standardised(inner.map((part, i) => (scales[i + 2] > 0 ? part / scales[i + 2] : 0)));
  const picks = new Int32Array(z.length);
  return {
    movesMean: false,
    draw(random, into) {
      if (variant === 'gaussian') random.fillNormal(z);
      else {
        random.fillIndex(picks, pool.length);
        for (let i = 0; i < z.length; i++) z[i] = pool[picks[i]];
      }
      for (let i = 0; i < z.length; i++) z[i] *= scales[i];
      synthesise(z, into[0]);
    },
  };
}

/** z*[k] = |z[k]| e[k] / sqrt(n), where e is the transform of the standardised residuals, drawn with replacement. */
export function hidalgoNoise(u: Float64Array): Noise {
  const n = u.length;
  const { synthesise, z } = synthesisFor(n);
  const spectrum = realSpectrum(u);
  const scales = z.map((_, i) => (i < 2 ? 0 : Math.hypot(spectrum[i & ~1], spectrum[i | 1]) / Math.sqrt(n)));
  const pool = standardised(u);
  const { forward } = fourierTransform(n);
  const picks = new Int32Array(n);
  const drawn = new Float64Array(2 * n);
  return {
    movesMean: false,
    keepsPeriodogram: true,
    draw(random, into) {
      random.fillIndex(picks, n);
      for (let t = 0; t < n; t++) drawn[2 * t] = pool[picks[t]];
      forward(drawn, spectrum);
      for (let i = 0; i < z.length; i++) z[i] = scales[i] * spectrum[i];
      synthesise(z, into[0]);
    },
  };
}
