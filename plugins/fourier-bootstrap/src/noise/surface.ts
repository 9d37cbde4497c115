import { option } from '@lagkit/core';
import { laggedGram, residualSum } from '@lagkit/numerics/systems';
import { choleskyInPlace } from '@lagkit/numerics/linalg';

export const correctionOption = option
  .choice(
    "The factor that makes up for the long-run variance's bias: the published surface, held to the range that it was fitted on (guarded), as it is (raw), or none.",
    ['guarded', 'raw', 'none'],
  )
  .default('guarded');
export type Correction = 'guarded' | 'raw' | 'none';

/** The lengths and the persistence on which the surface was fitted. Outside them it collapses towards zero. */
export const FITTED = { shortest: 50, longest: 1600, eta: 5.3 };

/** Equation of Davidson and Chehab (2019). */
function surface(n: number, eta: number): number {
  const [A, E] = [Math.log(n), Math.log(eta)];
  const inA = 4.33337 - 2.07486 * A + 0.3395 * A ** 2 - 0.01868 * A ** 3;
  const inE = 4.05463 * E + 0.56462 * E ** 2 - 0.30931 * E ** 3;
  return Math.exp(inA + inE - 1.08039 * A * E + 0.01368 * A * E ** 2 + 0.07224 * A ** 2 * E);
}

/**
 * R, which multiplies the Bartlett estimate of the long-run variance. Past the longest fitted series the guard takes
 * it to 1, at the rate at which that estimate's bias vanishes.
 */
export function correctionFactor(n: number, eta: number, correction: Correction): number {
  if (correction !== 'guarded') return correction === 'raw' ? surface(n, eta) : 1;
  const held = surface(
    Math.min(FITTED.longest, Math.max(FITTED.shortest, n)),
    Math.min(FITTED.eta, Math.max(1, eta)),
  );
  return held ** Math.min(1, Math.cbrt(FITTED.longest / n));
}

/** eta = RSS(0) / RSS(p): how much an autoregression, of the order p that AIC chooses up to 0.6 n^(1/3), explains. */
export function persistence(u: Float64Array): { order: number; eta: number } {
  const most = Math.floor(0.6 * Math.cbrt(u.length) + 1e-9);
  const size = most + 1;
  const factor = laggedGram(u, most, [], [], new Float64Array(size * size));
  // A little ridge lets a series that its past predicts exactly have a large eta, not an undefined one.
  for (let i = 0; i < size; i++) factor[i * size + i] *= 1 + 1e-11;
  if (!choleskyInPlace(factor, size)) return { order: 0, eta: 1 };
  const aic = (p: number): number => (u.length - most) * Math.log(residualSum(factor, size, p)) + 2 * p;
  let order = 0;
  for (let p = 1; p <= most; p++) if (aic(p) < aic(order)) order = p;
  return { order, eta: residualSum(factor, size, 0) / residualSum(factor, size, order) };
}
