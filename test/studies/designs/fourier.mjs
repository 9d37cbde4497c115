// The designs and the warp-speed method of Davidson and Chehab (2019).
import { countBelow, randomStreams } from '@lagkit/numerics';
import { convolve } from '@lagkit/numerics/fft';
import { simulateArma } from '@lagkit/testkit';

export const LENGTHS = [50, 200, 800];

export const autoregressive = (rho) => (random, n) => simulateArma(random, { n, ar: [rho], burnIn: 100 });

/** e[t] + e[t - gap]. */
export const gapped = (gap) => (random, n) =>
  simulateArma(random, { n, ma: [...Array(gap - 1).fill(0), 1], burnIn: gap });

/** (1 - L)^-d e, from t = 1. */
export const fractional = (d) => (random, n) => {
  const weights = new Float64Array(n).fill(1);
  for (let j = 1; j < n; j++) weights[j] = (weights[j - 1] * (j - 1 + d)) / j;
  return convolve(weights, simulateArma(random, { n, burnIn: 0 })).slice(0, n);
};

/** A regression whose coefficients are all zero, on white noise and an AR(1). */
export const regression = (errors, n) => (random) => ({
  columns: { y: errors(random, n), x1: autoregressive(0)(random, n), x2: autoregressive(0.5)(random, n) },
});

export const integrated = (errors, n) => (random) => {
  let sum = 0;
  return errors(random, n).map((step) => (sum += step));
};

export function vectorAutoregression(random) {
  const [e1, e2] = [0, 1].map(() => simulateArma(random, { n: 600, burnIn: 0 }));
  const [a, b] = [new Float64Array(600), new Float64Array(600)];
  for (let t = 1; t < 600; t++) {
    a[t] = 0.2 * a[t - 1] + 0.2 * b[t - 1] + e1[t];
    b[t] = 0.3 * a[t - 1] + 0.1 * b[t - 1] + 0.3 * e1[t] + Math.sqrt(0.91) * e2[t];
  }
  return { columns: { a: a.subarray(100), b: b.subarray(100) } };
}

/**
 * Keeps each statistic and one replicate of it from every simulated series. For each statistic it gives the values,
 * and the share of the pooled replicates below each.
 */
export async function warpSpeed(kit, name, runs, simulate, test) {
  const random = randomStreams(name, 'warp speed');
  const kept = [];
  for (let run = 0; run < runs; run++) {
    const request = { test, replicates: 2, keepReplicates: true, seed: `${name}/${run}` };
    const { estimates, replicates } = await kit.test(simulate(random), request);
    estimates.forEach(({ value }, j) => (kept[j] ??= []).push([value, replicates[j][0]]));
  }
  return kept.map((pairs) => {
    const pooled = Float64Array.from(pairs, ([, replicate]) => replicate).sort();
    const values = pairs.map(([value]) => value);
    return { values, shares: values.map((value) => countBelow(pooled, value) / runs) };
  });
}

export const shareOf = (values, holds) => values.filter(holds).length / values.length;

/** The mean over cells of 100 |rate - 0.05| / 0.05. */
export const distortion = (rates) =>
  rates.reduce((sum, rate) => sum + 2000 * Math.abs(rate - 0.05), 0) / rates.length;

/** The Cramér-von Mises distance of p-values from uniformity. */
export const unevenness = (pValues) => {
  const sorted = Float64Array.from(pValues).sort();
  const count = sorted.length;
  return (
    sorted.reduce(
      (sum, _, k) => sum + ((countBelow(sorted, (k + 1) / count, true) - k - 1) / count) ** 2,
      0,
    ) / count
  );
};
