import { orderOf, type LagPolynomial } from '@lagkit/numerics/autoregression';
import { solveInPlace } from '@lagkit/numerics/linalg';
import { listedAutocovariances, type Autocovariances } from './lag-covariance.js';

/**
 * A model's autocovariances at lags 0..p, as a function of its noise covariance. They solve
 *
 *   Gamma(h) - the sum over k of Phi(k) Gamma(h - k) = sigma at h = 0, and 0 at h = 1..p
 *
 * and so are linear in sigma: one elimination serves a whole search over it. `scale` holds a typical size of each
 * column. Each answer lasts until the next. A model that is not causal gives undefined, or autocovariances that are
 * not positive definite.
 */
export function noiseResponse(
  model: LagPolynomial,
  scale: Float64Array,
): ((sigma: Float64Array) => Autocovariances) | undefined {
  const { lags, coefficients } = model;
  const d = scale.length;
  const p = orderOf(model);
  const free = (d * (d + 1)) / 2;
  const size = free + p * d * d;
  /** The unknowns are the lower triangle of Gamma(0), and then all of Gamma(1..p), in units of `scale`. */
  const unknown = (h: number, r: number, c: number): number => {
    if (h < 0 || (h === 0 && c > r)) return unknown(-h, c, r);
    return h === 0 ? (r * (r + 1)) / 2 + c : free + ((h - 1) * d + r) * d + c;
  };
  const eachUnknown = (visit: (h: number, r: number, c: number) => void): void => {
    for (let h = 0; h <= p; h++)
      for (let r = 0; r < d; r++) for (let c = 0; c < (h ? d : r + 1); c++) visit(h, r, c);
  };

  const system = new Float64Array(size * size);
  const responses = new Float64Array(size * free);
  eachUnknown((h, r, c) => {
    const row = unknown(h, r, c);
    system[row * size + row] = 1;
    if (h === 0) responses[row * free + row] = 1 / (scale[r] * scale[c]);
    for (let a = 0; a < lags.length; a++) {
      for (let j = 0; j < d; j++)
        system[row * size + unknown(h - lags[a], j, c)] -=
          (coefficients[(a * d + r) * d + j] * scale[j]) / scale[r];
    }
  });
  if (!solveInPlace(system, size, responses, free)) return undefined;

  const gamma = new Float64Array((p + 1) * d * d);
  const autocovariances = listedAutocovariances(gamma, d);
  return (sigma) => {
    eachUnknown((h, r, c) => {
      let at = unknown(h, r, c) * free;
      let sum = 0;
      for (let i = 0; i < d; i++) for (let j = 0; j <= i; j++) sum += responses[at++] * sigma[i * d + j];
      gamma[(h * d + r) * d + c] = sum * scale[r] * scale[c];
      if (h === 0) gamma[c * d + r] = gamma[r * d + c];
    });
    return autocovariances;
  };
}
