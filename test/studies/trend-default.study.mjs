// The default band at a fixed bandwidth, beside the autoregressive wild bootstrap and the band that knows the noise.
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, record } from './cells.mjs';
import { idealWidth, NOISES, noisyTrend } from './designs/trend.mjs';

const kit = createKit({ workers: 1 });
const estimator = 'kernel-trend(h=0.1, grid=60)';

for (const [name, design] of Object.entries(NOISES)) {
  const simulate = noisyTrend(design);
  const study = (request) =>
    coverageStudy({
      runs: 1000,
      simulate,
      analyse: (y, seed) => kit.infer(y, { estimator, replicates: 499, seed, ...request }),
    });
  const { coverage, width } = await study({});
  atLeast(`${name}: coverage`, coverage, 0.92);
  atMost(`${name}: relative width`, width / (await idealWidth(kit, simulate, estimator)), 1.3);
  record(`${name}: coverage of awb`, (await study({ resampler: 'awb' })).coverage);
}
