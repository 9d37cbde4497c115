import { normalCdf, normalDensity, normalQuantile } from '../normal/index.js';
import type { Random } from '../random.js';

/** The law of a shock z with mean 0 and variance 1. */
export interface ShockLaw {
  logDensity(z: number): number;
  /** The derivative of the log density. */
  slope(z: number): number;
  cdf(z: number): number;
  quantile(p: number): number;
  draw(random: Random): number;
  /** E|z|. */
  meanAbs(): number;
  /** Moments of this order and above are infinite. */
  readonly tailIndex: number;
}

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

export const normalShocks: ShockLaw = {
  logDensity: (z) => -LOG_ROOT_TWO_PI - (z * z) / 2,
  slope: (z) => -z,
  cdf: normalCdf,
  quantile: normalQuantile,
  draw: (random) => random.normal(),
  meanAbs: () => 2 * normalDensity(0),
  tailIndex: Infinity,
};

/**
 * E[|z|^power; z < 0] for side -1, or over z > 0 for side 1. By the trapezoidal rule after |z| = exp(sinh s), which
 * suits tails that fall like a power (Takahasi and Mori 1974).
 */
export function halfMoment(law: ShockLaw, power: number, side: -1 | 1): number {
  if (power >= law.tailIndex) return Infinity;
  const step = 1 / 64;
  let sum = 0;
  for (let s = -4; s <= 6.5; s += step) {
    const logZ = Math.sinh(s);
    sum += Math.cosh(s) * Math.exp((power + 1) * logZ + law.logDensity(side * Math.exp(logZ)));
  }
  return step * sum;
}
