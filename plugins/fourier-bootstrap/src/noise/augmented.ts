import { dot } from '@lagkit/numerics';
import { hac, hacBandwidth, type Hac } from '@lagkit/numerics/hac';
import { choleskyInPlace, multiplyByTranspose, symmetricEigenInPlace } from '@lagkit/numerics/linalg';
import type { Noise, Warn } from './noise.js';
import { correctionFactor, FITTED, persistence, type Correction } from './surface.js';
import { wildNoise } from './wild.js';

/** P with P P' = omega: the Cholesky factor, or if omega is singular the symmetric root of its correlations, rescaled. */
function rootOf(omega: Float64Array, d: number): Float64Array {
  const rowOf = (i: number): number => Math.floor(i / d);
  const factor = omega.map((entry, i) => (i % d <= rowOf(i) ? entry : 0));
  if (choleskyInPlace(factor, d)) return factor;
  const sd = (j: number): number => Math.sqrt(omega[j * d + j]);
  const values = omega.map((entry, i) => entry / (sd(rowOf(i)) * sd(i % d)));
  const vectors = new Float64Array(d * d);
  symmetricEigenInPlace(values, d, vectors);
  const scaled = vectors.map((entry, i) => entry * Math.sqrt(Math.max(0, values[(i % d) * (d + 1)])));
  return multiplyByTranspose(scaled, vectors, factor, d).map((entry, i) => entry * sd(rowOf(i)));
}

function warnOfSurface(n: number, eta: number, correction: Correction, warn: Warn): void {
  const doubt =
    n < FITTED.shortest
      ? `series of at least ${FITTED.shortest} values, and this has ${n}`
      : eta > FITTED.eta
        ? `errors no more persistent than an AR(1) of 0.9 (eta ${FITTED.eta}), and these have eta ${eta.toPrecision(3)}`
        : n > FITTED.longest && correction === 'raw'
          ? `series of at most ${FITTED.longest} values, and this has ${n}`
          : undefined;
  if (!doubt || correction === 'none') return;
  warn(
    'OUTSIDE_SURFACE',
    `The correction of afb was fitted on ${doubt}, so results on a mean, an intercept or a unit root may be too confident.`,
  );
}

/**
 * The augmented Fourier bootstrap: a wild draw, whose mean is zero, plus ONE normal number for all times, with the
 * variance of a mean: R omega^2 / n. The correction R was fitted to this very estimate of omega^2, the Bartlett
 * kernel with Newey and West's bandwidth and no prewhitening. Several columns are shifted by diag(sqrt R) P Z / sqrt n.
 */
export function augmentedNoise(
  residuals: readonly Float64Array[],
  { correction, symmetric }: { readonly correction: Correction; readonly symmetric?: boolean },
  warn: Warn,
): Noise {
  const d = residuals.length;
  const n = residuals[0].length;
  const wild = wildNoise(residuals, symmetric);
  const weights = residuals.map((u) => 1 / Math.sqrt(dot(u, u)));
  const plugIn = hacBandwidth(residuals, { kernel: 'bartlett', rule: 'newey-west', weights });
  if (plugIn === Infinity)
    warn('NO_BANDWIDTH', 'The pilot estimate of the long-run variance is zero, so afb uses every lag.');
  const lags = Math.min(Math.floor(plugIn), n - 1);
  const { covariance } = hac(residuals, {
    kernel: 'bartlett',
    bandwidth: lags + 1,
    prewhite: false,
    adjust: false,
  }) as Hac;

  const columns = residuals.map((u, j) => {
    const { order, eta } = persistence(u);
    warnOfSurface(n, eta, correction, warn);
    const [omega2, R] = [covariance[j * d + j], correctionFactor(n, eta, correction)];
    return { omega2, M: lags, p: order, eta, R, shiftSd: Math.sqrt((R * omega2) / n) };
  });
  const loadings = rootOf(covariance, d).map(
    (entry, i) => entry * Math.sqrt(columns[Math.floor(i / d)].R / n),
  );
  const Z = new Float64Array(d);
  return {
    ...wild,
    movesMean: true,
    details: { augmentation: columns },
    draw(random, into) {
      wild.draw(random, into);
      random.fillNormal(Z);
      for (let j = 0; j < d; j++) {
        let shift = 0;
        for (let k = 0; k < d; k++) shift += loadings[j * d + k] * Z[k];
        const u = into[j];
        for (let t = 0; t < n; t++) u[t] += shift;
      }
    },
  };
}
