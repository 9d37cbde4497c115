// The models and noise laws of Zagdański (2005). Every law has mean 0 and variance 1.
import { convolve } from '@lagkit/numerics/fft';
import { simulateArma } from '@lagkit/testkit';

export const LAWS = {
  normal: (random) => random.normal(),
  t3: (random) => random.normal() / Math.hypot(random.normal(), random.normal(), random.normal()),
  lognormal: (random) => (Math.exp(random.normal()) - Math.sqrt(Math.E)) / Math.sqrt(Math.E * (Math.E - 1)),
  mixture: (random) => (random.normal() + (random.uniform() < 0.9 ? -1 : 9)) / Math.sqrt(10),
};

const PRESAMPLE = 2000;
const LONG_AR = Array.from({ length: 48 }, (_, i) => ((-1) ** i * 7.5) / (i + 2) ** 3);

/** The moving-average weights of (1 - B)^-d. */
function fractionalWeights(d, count) {
  const weights = new Float64Array(count).fill(1);
  for (let j = 1; j < count; j++) weights[j] = (weights[j - 1] * (j - 1 + d)) / j;
  return weights;
}

/** Those of (1 - B)^d x = e. The variance, Gamma(1 - 2d) / Gamma(1 - d)^2, is by Euler's product. */
export function fractionalAutocovariances(d, count) {
  const factors = 100_000;
  let variance = 1 + d ** 2 / (factors + 0.5);
  for (let k = 1; k <= factors; k++) variance *= (k - d) ** 2 / (k * (k - 2 * d));
  const gamma = [variance];
  for (let h = 1; h < count; h++) gamma.push((gamma[h - 1] * (h - 1 + d)) / (h - d));
  return gamma;
}

export const MODELS = {
  M1: (random, n, shock) => simulateArma(random, { n, ar: [0.8], ma: [-0.6], burnIn: 500, shock }),
  M2: (random, n, shock) => simulateArma(random, { n, ar: LONG_AR, burnIn: 500, shock }),
  M3(random, n, shock) {
    const noise = new Float64Array(PRESAMPLE + n).map(() => shock(random));
    return convolve(noise, fractionalWeights(0.3, noise.length)).slice(PRESAMPLE, PRESAMPLE + n);
  },
};
