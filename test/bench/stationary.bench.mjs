// The stationary bootstrap with a percentile interval: a mean, a median and a user's function.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near, peer, record, timed } from './harness.mjs';

function meanAbsoluteDeviation(x) {
  let sum = 0;
  for (let t = 0; t < x.length; t++) sum += x[t];
  const mean = sum / x.length;
  sum = 0;
  for (let t = 0; t < x.length; t++) sum += Math.abs(x[t] - mean);
  return sum / x.length;
}

const kit = createKit();
const JOBS = [
  { statistic: 'mean', estimator: 'mean', n: 10_000, target: 10 },
  { statistic: 'median', estimator: 'median', n: 2000, target: 3 },
  { statistic: 'function', estimator: meanAbsoluteDeviation, n: 2000, target: 3 },
];

for (const { statistic, estimator, n, target } of JOBS) {
  const y = simulateArma(randomStreams('bench'), { n, ar: [0.5] });
  const request = {
    estimator,
    resampler: 'stationary(blockLength=20)',
    interval: 'percentile',
    replicates: 9999,
    seed: 1,
  };
  const ours = await timed(() => kit.infer(y, request));
  const job = { y, statistic, block_length: 20, replicates: 9999 };
  const numpy = peer('stationary.py', job);

  const [{ lower, upper }] = ours.result.estimates;
  near(`${statistic}: width over NumPy's`, (upper - lower) / (numpy.upper - numpy.lower), 1, 0.06);
  record(`${statistic}: lagkit, seconds`, ours.seconds);
  record(`${statistic}: NumPy, seconds`, numpy.seconds);
  atLeast(`${statistic}: times as fast as NumPy`, numpy.seconds / ours.seconds, target);
  if (statistic !== 'mean') continue;
  const tuned = peer('stationary.py', { ...job, prefix_sums: true });
  record('mean: NumPy with prefix sums, seconds', tuned.seconds);
  record('mean: times as fast as that', tuned.seconds / ours.seconds);
}
