// The lengths are smooth, prime and a power of two. An autocorrelation hardly varies among Fourier draws, so they run
// as surrogates.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near, peer, record, timed } from './harness.mjs';

const kit = createKit();
const replicates = 9999;
const request = {
  estimator: 'autocorrelation',
  resampler: 'fwb(surrogates=true)',
  interval: 'percentile',
  replicates,
  seed: 1,
};

for (const n of [1000, 1009, 1024]) {
  const y = simulateArma(randomStreams('bench'), { n, ar: [0.5] });
  const ours = await timed(() => kit.infer(y, request));
  const [numpy] = [false, true]
    .map((threaded) => peer('fourier_wild.py', { y, replicates, threaded }))
    .sort((a, b) => a.seconds - b.seconds);
  const [{ lower, upper }] = ours.result.estimates;
  near(`n = ${n}: width over NumPy's`, (upper - lower) / (numpy.upper - numpy.lower), 1, 0.1);
  record(`n = ${n}: lagkit, seconds`, ours.seconds);
  record(`n = ${n}: NumPy, seconds`, numpy.seconds);
  atLeast(`n = ${n}: times as fast as NumPy`, numpy.seconds / ours.seconds, 1.5);
}
