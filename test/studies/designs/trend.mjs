import { mean, quantileSorted, randomStreams, variance } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';

/** The trend of Friedrich, Smeekes and Urbain (2020): a slow fall, then a sharp rise. */
export const shiftingMean = (x) => -x + (2.5 * x) / (1 + Math.exp(-10 * (x - 0.9)));

/** The standard deviation of an ARMA process with unit shocks, from its impulse response. */
function armaSd({ ar, ma }) {
  let pulse = 1;
  const shock = () => (pulse-- > 0 ? 1 : 0);
  const response = simulateArma(undefined, { n: 5000, ar, ma, burnIn: 0, shock });
  return Math.sqrt(response.reduce((sum, weight) => sum + weight * weight));
}

/** A trend plus ARMA noise of standard deviation 0.5 (1 + x), with a share of the slots missing at random. */
export function noisyTrend({ n, ar = [], ma = [], missing = 0, trend = shiftingMean }) {
  const scale = 0.5 / armaSd({ ar, ma });
  return (random) => {
    const data = simulateArma(random, { n, ar, ma }).map((noise, t) => {
      const x = (t + 1) / n;
      return random.uniform() < missing ? NaN : trend(x) + scale * (1 + x) * noise;
    });
    return { data, truth: ({ slot }) => trend(slot / n) };
  };
}

/** The mean width of the studentized band that knows the law of the estimate's errors. */
export async function idealWidth(kit, simulate, estimator, runs = 1500) {
  const random = randomStreams('ideal');
  const curves = [];
  for (let run = 0; run < runs; run++) {
    random.seek(run);
    curves.push((await kit.fit(simulate(random).data, { estimator })).estimates.map(({ value }) => value));
  }
  const columns = curves[0].map((_, g) => Float64Array.from(curves, (curve) => curve[g]));
  const centres = columns.map((column) => mean(column));
  const errors = Float64Array.from(columns, (column) => Math.sqrt(variance(column)));
  const greatest = Float64Array.from(curves, (curve) =>
    Math.max(...curve.map((value, g) => Math.abs(value - centres[g]) / errors[g])),
  );
  return 2 * quantileSorted(greatest.sort(), 0.95) * mean(errors);
}

export const NOISES = {
  white: { n: 400 },
  'AR 0.5': { n: 400, ar: [0.5] },
  'AR 0.8': { n: 400, ar: [0.8] },
  'AR 0.5, half missing': { n: 800, ar: [0.5], missing: 0.5 },
  'AR 0.8, half missing': { n: 800, ar: [0.8], missing: 0.5 },
  'ARMA 0.5, 0.4': { n: 400, ar: [0.5], ma: [0.4] },
  'ARMA 0.8, -0.4': { n: 400, ar: [0.8], ma: [-0.4] },
  'ARMA 0.8, -0.4, half missing': { n: 800, ar: [0.8], ma: [-0.4], missing: 0.5 },
  'AR 0.5, 0.3': { n: 400, ar: [0.5, 0.3] },
  'AR 0.4, 0.15': { n: 400, ar: [0.4, 0.15] },
  'AR 1, -0.5': { n: 400, ar: [1, -0.5] },
};
