import { normalDensity } from '@lagkit/numerics/normal';
import { bestTilt, tiltedVariance } from './tilt.js';

/** `log` is that of K(v), up to a constant. k1 is HALF the variance of K, and k2 the integral of K^2. */
export const KERNELS = {
  gaussian: { log: (v: number) => (-v * v) / 2, k1: 1 / 2, k2: 1 / (2 * Math.sqrt(Math.PI)) },
  epanechnikov: { log: (v: number) => Math.log(Math.max(0, 1 - v * v)), k1: 1 / 10, k2: 3 / 5 },
  uniform: { log: (v: number) => (Math.abs(v) <= 1 ? 0 : -Infinity), k1: 1 / 6, k2: 1 / 2 },
};
export type Kernel = keyof typeof KERNELS;

export interface BandwidthProblem {
  /** The number of resamples. */
  readonly B: number;
  readonly rho: number;
  readonly u: number;
  readonly w: number;
  readonly importance: boolean;
  readonly kernel: Kernel;
}

/**
 * The bandwidth of least mean squared error for the probability at u given w, in standard errors of the second
 * estimate (Booth, Hall and Wood 1992, section 2.6):
 *
 *   h = (k2 beta / (4 B phi(w)))^(1/5) (k1 |psi|)^(-2/5),   psi = (2 r w - r^2 u) phi(u),   r = rho / sqrt(1 - rho^2)
 *
 * It is infinite where the bias term psi vanishes, so the kernel's standard deviation is held to 1.
 */
export function bestBandwidth({ B, rho, u, w, importance, kernel }: BandwidthProblem): number {
  const { k1, k2 } = KERNELS[kernel];
  const r = rho / Math.sqrt(1 - rho * rho);
  const psi = (2 * r * w - r * r * u) * normalDensity(u);
  const beta = importance ? tiltedVariance(bestTilt(u), u) * Math.exp((-w * w) / 2) : tiltedVariance(0, u);
  const h = ((k2 * beta) / (4 * B * normalDensity(w))) ** (1 / 5) * (k1 * Math.abs(psi)) ** (-2 / 5);
  return Math.min(h, 1 / Math.sqrt(2 * k1));
}
