// The small independent samples of Lee and Young (1996, 2003), and a way to run a design many times.
import { randomStreams } from '@lagkit/numerics';

export const sampleOf = (n, law) => (random) => new Float64Array(n).map(() => law(random));
export const pairsOf = (n, law) => (random) => ({
  columns: { y: sampleOf(n, law)(random), x: sampleOf(n, law)(random) },
});

export const normal = (random) => random.normal();
export const exponential = (random) => -Math.log(random.uniform());
export const laplace = (random) => exponential(random) - exponential(random);
export const lognormal = (random) => Math.exp(random.normal());

export const holds = ({ lower, upper }, truth) => lower <= truth && truth <= upper;

/** The plain percentile interval from the same replicates as a calibrated one. */
export const percentileOf = ({ details: { calibration } }) => ({
  lower: calibration[0].percentileLower,
  upper: calibration[0].percentileUpper,
});

/** The mean over runs of each number, or truth value, that `measure` returns by name. */
export async function averages(name, runs, simulate, measure) {
  const random = randomStreams(name);
  const sums = {};
  for (let seed = 0; seed < runs; seed++) {
    for (const [key, value] of Object.entries(await measure(simulate(random), seed)))
      sums[key] = (sums[key] ?? 0) + Number(value);
  }
  return Object.fromEntries(Object.entries(sums).map(([key, sum]) => [key, sum / runs]));
}

/** Three standard errors of the difference between shares near p, found in two studies of these sizes. */
export const toleranceOf = (p, runs, theirRuns) => 3 * Math.sqrt(p * (1 - p) * (1 / runs + 1 / theirRuns));
