import { mean, randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, near, peer, record, timed } from './harness.mjs';

const random = randomStreams('bench');
const y = simulateArma(random, { n: 8000, ar: [0.3] }).map((noise, t) =>
  random.uniform() < 0.7 ? NaN : Math.sin(t / 1500) + noise,
);
const kit = createKit();
const band = (h) => () =>
  kit.infer(y, {
    estimator: `kernel-trend(h=${h}, degree=0, grid=500)`,
    resampler: 'awb(gamma=0.5)',
    interval: 'band-simultaneous',
    replicates: 9999,
    seed: 1,
  });

const ours = await timed(band(0.03));
const wide = await timed(band(0.3));
const [numpy, tuned] = [false, true].map((tuned) =>
  peer('trend_band.py', { y, h: 0.03, grid: 500, gamma: 0.5, replicates: 9999, tuned }),
);

const ratios = Float64Array.from(
  ours.result.estimates,
  ({ lower, upper }, g) => (upper - lower) / (numpy.upper[g] - numpy.lower[g]),
);
near("width over NumPy's", mean(ratios), 1, 0.05);
record('lagkit, seconds', ours.seconds);
record('NumPy, seconds', numpy.seconds);
atLeast('times as fast as NumPy', numpy.seconds / ours.seconds, 10);
record('tuned NumPy, seconds', tuned.seconds);
record('times as fast as tuned NumPy', tuned.seconds / ours.seconds);
atMost('time at ten times the bandwidth, relative', wide.seconds / ours.seconds, 1.3);
