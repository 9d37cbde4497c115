import { chiSquareQuantile, chiSquareTail, logGamma } from '../special/index.js';
import { drawGamma } from './gamma.js';
import type { ShockLaw } from './law.js';

/**
 * The generalised error law (Nelson 1991), nu > 0: f(z) is proportional to exp(-|z / lambda|^nu / 2), so that
 * |z / lambda|^nu is chi-square on 2 / nu degrees. It is normal at nu = 2, and Laplace's at nu = 1.
 */
export function gedShocks(nu: number): ShockLaw {
  const logRatio = (logGamma(1 / nu) - logGamma(3 / nu)) / 2;
  const lambda = Math.exp(logRatio - Math.LN2 / nu);
  const constant = Math.log(nu / lambda) - (1 + 1 / nu) * Math.LN2 - logGamma(1 / nu);
  const power = (z: number): number => Math.exp(nu * Math.log(Math.abs(z / lambda)));
  return {
    logDensity: (z) => constant - power(z) / 2,
    slope: (z) => (z === 0 ? 0 : (-nu * power(z)) / (2 * z)),
    cdf(z) {
      const tail = chiSquareTail(power(z), 2 / nu) / 2;
      return z < 0 ? tail : 1 - tail;
    },
    quantile: (p) => Math.sign(p - 0.5) * lambda * chiSquareQuantile(Math.abs(2 * p - 1), 2 / nu) ** (1 / nu),
    draw: (random) =>
      (random.uniform() < 0.5 ? -lambda : lambda) * (2 * drawGamma(random, 1 / nu)) ** (1 / nu),
    meanAbs: () => Math.exp(logGamma(2 / nu) - logGamma(1 / nu) + logRatio),
    tailIndex: Infinity,
  };
}
