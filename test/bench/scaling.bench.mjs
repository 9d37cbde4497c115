// How time grows with the length and the replicates, and what a second thread gains.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, record, timed } from './harness.mjs';

const JOBS = {
  sieve: { estimator: 'subset-burg(order=10)', resampler: 'sieve(order=10)', interval: 'percentile' },
  stationary: { estimator: 'median', resampler: 'stationary(blockLength=20)', interval: 'percentile' },
  trend: {
    estimator: 'kernel-trend(h=0.03, grid=100)',
    resampler: 'awb(gamma=0.5)',
    interval: 'band-studentized',
  },
};
const [one, two] = [1, 2].map((workers) => createKit({ workers }));

for (const [name, request] of Object.entries(JOBS)) {
  async function seconds(kit, n, replicates) {
    const y = simulateArma(randomStreams('bench'), { n, ar: [0.2] });
    return (await timed(() => kit.infer(y, { ...request, replicates, seed: 1 }), { warmUps: 1, runs: 3 }))
      .seconds;
  }
  const base = await seconds(one, 4000, 4999);
  const long = await seconds(one, 40_000, 4999);
  const many = await seconds(one, 4000, 49_999);
  atMost(`${name}: time at ten times the length, relative`, long / base, 13);
  atMost(`${name}: time at ten times the replicates, relative`, many / base, 13);

  const replicates = Math.ceil((49_999 * 1.5) / many);
  const alone = await seconds(one, 4000, replicates);
  record(`${name}: seconds on one thread`, alone);
  atLeast(`${name}: times as fast on two`, alone / (await seconds(two, 4000, replicates)), 1.7);
}
await two.close();
