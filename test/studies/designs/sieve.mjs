// The models and noise laws of Zagdański (2005). Every law has mean 0 and variance 1.
import { countBelow, dot, randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';

export const LAWS = {
  normal: (random) => random.normal(),
  t3: (random) => random.normal() / Math.hypot(random.normal(), random.normal(), random.normal()),
  lognormal: (random) => (Math.exp(random.normal()) - Math.sqrt(Math.E)) / Math.sqrt(Math.E * (Math.E - 1)),
  mixture: (random) => (random.normal() + (random.uniform() < 0.9 ? -1 : 9)) / Math.sqrt(10),
};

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

/** The response of an ARMA model to one unit shock. */
export const armaWeights = (design) => (count) => {
  let step = 0;
  return simulateArma(undefined, { ...design, n: count, burnIn: 0, shock: () => (step++ === 0 ? 1 : 0) });
};

/** Each is a moving average of its shocks, of which `presample` come before the first value. */
export const MODELS = {
  M1: { presample: 500, weights: armaWeights({ ar: [0.8], ma: [-0.6] }) },
  M2: { presample: 500, weights: armaWeights({ ar: LONG_AR }) },
  M3: { presample: 2000, weights: (count) => fractionalWeights(0.3, count) },
};

/** A function that draws n values, followed by the expected values of the next `horizon` given all shocks so far. */
export function simulator({ model: { presample, weights }, law, n, horizon = 0 }) {
  const reversed = weights(presample + n + horizon).reverse();
  const shocks = new Float64Array(reversed.length);
  return (random) => {
    for (let t = 0; t < presample + n; t++) shocks[t] = law(random);
    return new Float64Array(n + horizon).map((_, t) => dot(reversed.subarray(n + horizon - 1 - t), shocks));
  };
}

const FUTURES = 200_000;

/** For each step ahead, a large sorted sample of what the shocks still to come add to the series. */
function surprises({ model, law, horizon }, random) {
  const weights = model.weights(horizon);
  const sums = new Float64Array(FUTURES);
  return Array.from(weights, (weight) => {
    for (let i = 0; i < FUTURES; i++) sums[i] += weight * law(random);
    return sums.slice().sort();
  });
}

/**
 * The coverage and mean length of prediction intervals, as scores[k][h - 1] for the k-th of a row's intervals. Each
 * interval is scored on all futures of its series, not on one, which makes the standard error about five times smaller.
 */
export async function scoreForecasts(kit, design, request) {
  const { n, horizon, runs, seed } = design;
  const random = randomStreams(seed, 'forecast study');
  const draw = simulator(design);
  const ahead = surprises(design, randomStreams(seed, 'futures'));
  const scores = [];
  for (let run = 0; run < runs; run++) {
    random.seek(run);
    const x = draw(random);
    const { estimates } = await kit.forecast(x.subarray(0, n), {
      ...request,
      horizon,
      seed: `${seed}/${run}`,
    });
    estimates.forEach((row, h) => {
      [row, ...(row.intervals ?? [])].forEach(({ lower, upper }, k) => {
        const held =
          (countBelow(ahead[h], upper - x[n + h]) - countBelow(ahead[h], lower - x[n + h])) / FUTURES;
        const score = ((scores[k] ??= [])[h] ??= { coverage: 0, squares: 0, length: 0 });
        score.coverage += held / runs;
        score.squares += held ** 2 / runs;
        score.length += (upper - lower) / runs;
      });
    });
  }
  const withError = ({ coverage, squares, length }) => ({
    coverage,
    length,
    se: Math.sqrt((squares - coverage ** 2) / runs),
  });
  return scores.map((steps) => steps.map(withError));
}
