import { mean, variance } from '@lagkit/numerics';
import { fQuantile, fTail } from '@lagkit/numerics/special';
import type { Law } from './law.js';
import type { Moments, SymmetricLaw } from './moments.js';

/** The constants of the concentration bound P(T2 > t) <= K exp(-t / (4 C S)). */
export const K = Math.E / Math.sqrt(Math.PI) + Math.E / Math.PI;
const C: Readonly<Record<SymmetricLaw, number>> = { rademacher: 64, normal: 4 };

export interface BetaSettings {
  readonly multipliers: SymmetricLaw;
  readonly levelFactor: number;
}

/**
 * The analytic wild bootstrap. It fits Beta(theta1, theta2) by moments to u = exp(-T2 / (4 C S)) in a few draws, and
 *
 *   R2 = -4 C S log(the alpha / K quantile of that law),   p = min(1, K P(u <= the observed u)).
 *
 * Burak (2023) prints the distribution function where the quantile is meant. u is next to 1, so the work is done on
 * w = 1 - u, whose odds are (theta2 / theta1) times an F variable. Undefined if the draws fit no beta law.
 */
export function betaLaw(
  draws: Float64Array,
  moments: Moments,
  level: number,
  settings: BetaSettings,
): Law | undefined {
  const { S } = moments;
  const { levelFactor } = settings;
  const unit = 4 * C[settings.multipliers] * S;
  const w = draws.map((statistic) => -Math.expm1(-statistic / unit));
  const [centre, spread] = [mean(w), variance(w)];
  const size = (centre * (1 - centre)) / spread - 1;
  if (!(spread > 1e-12 * centre ** 2 && size > 0)) return undefined;
  const [theta1, theta2] = [(1 - centre) * size, centre * size];
  const odds = (theta2 / theta1) * fQuantile(1 - (1 - level) / levelFactor, 2 * theta2, 2 * theta1);
  return {
    radius2: unit * Math.log1p(odds),
    variance: moments.mean,
    tail: (statistic) =>
      Math.min(
        1,
        levelFactor * fTail((Math.expm1(statistic / unit) * theta1) / theta2, 2 * theta2, 2 * theta1),
      ),
    facts: { S, theta1, theta2 },
  };
}
