import type { ProcessCriterion } from '@lagkit/core';
import { armaPolynomials } from '@lagkit/numerics/arma';
import { fourierFrequencies, memoryRegressor, periodogramOf } from './periodogram.js';
import { armaOffset, type ArfimaOrders } from './processes.js';

/** |a(z)|^2 at z = cos + i sin, by Horner's rule. */
function squaredModulus(a: Float64Array, cos: number, sin: number): number {
  let re = a[a.length - 1];
  let im = 0;
  for (let i = a.length - 2; i >= 0; i--) {
    const next = re * cos - im * sin + a[i];
    im = re * sin + im * cos;
    re = next;
  }
  return re * re + im * im;
}

/**
 * Whittle's (1953) criterion over the M = floor((n - 1) / 2) Fourier frequencies, with the variance concentrated out:
 *
 *   -M log mean(I / g) - sum of log g,   g = |1 - z|^(-2d) |theta(z)|^2 / |phi(z)|^2 at z = exp(i lambda)
 *
 * The last sum tends to zero, and Beran (1994) leaves it out.
 */
export function whittleCriterion(
  orders: ArfimaOrders,
  n: number,
  logSpectrumTerm: boolean,
): ProcessCriterion {
  const count = Math.floor((n - 1) / 2);
  const frequencies = fourierFrequencies(n, count);
  const [cos, sin, memory] = [Math.cos, Math.sin, memoryRegressor].map((f) =>
    frequencies.map((lambda) => f(lambda)),
  );
  const ordinates = new Float64Array(count);
  const periodogram = periodogramOf(n);
  const { ar, ma, set } = armaPolynomials({ p: orders.p, q: orders.q });
  let meanRatio = NaN;
  return {
    load: (y) => periodogram(y, ordinates),
    logLikelihood(theta) {
      const d = orders.d ?? theta[0];
      set(theta, armaOffset(orders));
      let [ratios, logs] = [0, 0];
      for (let j = 0; j < count; j++) {
        const arma = squaredModulus(ma, cos[j], sin[j]) / squaredModulus(ar, cos[j], sin[j]);
        ratios += (ordinates[j] * Math.exp(-d * memory[j])) / arma;
        if (logSpectrumTerm) logs += d * memory[j] + Math.log(arma);
      }
      meanRatio = ratios / count;
      return -count * Math.log(meanRatio) - logs;
    },
    variance: () => 2 * Math.PI * meanRatio,
  };
}
