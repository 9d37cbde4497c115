import { randomStreams } from '@lagkit/numerics';
import { atLeast, record } from '../cells.mjs';

const LEVEL = 0.95;
const lessThreeErrors = (count) => Number((LEVEL - 3 * Math.sqrt((LEVEL * (1 - LEVEL)) / count)).toFixed(3));

/** How often the default interval, and the estimate give or take 1.96 errors, hold each parameter. A refusal is a miss. */
export async function parameterCells(kit, { name, estimator, series, truth, simulate }) {
  const [byDefault, byErrors] = [0, 1].map(() => truth.map(() => 0));
  let failed = 0;
  for (let seed = 0; seed < series; seed++) {
    const y = simulate(randomStreams(`${name} ${seed}`));
    const [fit, result] = await Promise.allSettled([
      kit.fit(y, { estimator }),
      kit.infer(y, { estimator, replicates: 79, seed }),
    ]);
    fit.value?.estimates.forEach(
      ({ value, se }, j) => (byErrors[j] += Math.abs(value - truth[j]) <= 1.96 * se),
    );
    result.value?.estimates.forEach(
      ({ lower, upper }, j) => (byDefault[j] += lower <= truth[j] && truth[j] <= upper),
    );
    failed += result.value?.details.failedReplicates ?? 79;
  }
  const average = (hits) => hits.reduce((a, b) => a + b) / hits.length / series;
  record(`${name}, default, mean over parameters`, average(byDefault));
  atLeast(`${name}, default, worst parameter`, Math.min(...byDefault) / series, lessThreeErrors(series));
  record(`${name}, standard errors, mean over parameters`, average(byErrors));
  record(`${name}, standard errors, worst parameter`, Math.min(...byErrors) / series);
  record(`${name}, share of refits that failed`, failed / 79 / series);
}

/** How often prediction intervals hold the values 1 and 5 steps on. `simulate` gives the past and those five. */
export async function forecastCells(kit, { name, estimator, series, simulate }) {
  const hits = [0, 0];
  for (let seed = 0; seed < series; seed++) {
    const y = simulate(randomStreams(`${name} ${seed}`));
    const { estimates } = await kit.forecast(y.slice(0, -5), {
      estimator,
      horizon: 5,
      replicates: 999,
      seed,
    });
    [0, 4].forEach(
      (k, i) => (hits[i] += estimates[k].lower <= y.at(k - 5) && y.at(k - 5) <= estimates[k].upper),
    );
  }
  [1, 5].forEach((steps, i) => atLeast(`${name}, ${steps} ahead`, hits[i] / series, lessThreeErrors(series)));
}
