import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { availableParallelism } from 'node:os';
import { atLeast, atMost, peer, record, timed } from './harness.mjs';

const order = 10;
const replicates = 9999;
const threads = availableParallelism();
const series = simulateArma(randomStreams('bench'), {
  n: 1000,
  ar: [0.5, -0.3, 0.1, 0, 0, 0.1, 0, 0, 0, 0.1],
});
const kit = createKit();

/** The target is against the peer on one thread, as it is usually run; its time on all cores stands beside it. */
function compare(name, ours, script, input, target) {
  const [single, parallel] = [1, threads].map((count) =>
    peer(script, { ...input, order, replicates, threads: count }),
  );
  const gaps = ours.result.estimates.map(
    ({ lower, upper }, j) =>
      Math.max(Math.abs(lower - single.lower[j]), Math.abs(upper - single.upper[j])) / (upper - lower),
  );
  atMost(`  largest gap to the limits of ${name}, in widths`, Math.max(...gaps), 0.05);
  record(`  ${name}, seconds`, single.seconds);
  atLeast(`  times as fast as ${name}`, single.seconds / ours.seconds, target);
  record(`  times as fast as ${name} on ${threads} cores`, parallel.seconds / ours.seconds);
}

const burg = await timed(() =>
  kit.infer(series, {
    estimator: 'subset-burg(lags=[1,2,3,4,5,6,7,8,9,10])',
    resampler: `sieve(order=${order})`,
    interval: 'percentile',
    replicates,
    seed: 1,
  }),
);
record('Burg coefficients, n = 1000: lagkit, seconds', burg.seconds);
compare('NumPy', burg, 'sieve.py', { y: series }, 10);
compare('R tsboot', burg, 'sieve_tsboot.R', { y: series }, 30);

const y = series.subarray(0, 500);
const forecast = await timed(() =>
  kit.forecast(y, {
    resampler: `sieve(order=${order})`,
    interval: 'sieve-bootstrap-t(future=fitted)',
    horizon: 12,
    replicates,
    seed: 1,
  }),
);
record('sieve-bootstrap-t, 12 steps, n = 500: lagkit, seconds', forecast.seconds);
compare('NumPy', forecast, 'sieve.py', { y, horizon: 12 }, 8);
