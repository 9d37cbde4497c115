// The default interval of each plain statistic on 200 values, beside the usual recipe for a mean.
import { createKit } from 'lagkit';
import { atLeast, atMost, record } from './cells.mjs';
import { coverageOf, designOf, NOISES } from './designs/statistics.mjs';

const kit = createKit({ workers: 1 });
const designs = Object.entries(NOISES).map(([name, noise]) => [name, designOf(noise)]);
const RUNS = 1000;

for (const estimator of ['mean', 'variance', 'autocorrelation', 'median', 'sharpe-ratio', 'linear-trend']) {
  for (const [name, design] of designs) {
    const { coverage, width } = await coverageOf(kit, design, design.truth[estimator], { estimator }, RUNS);
    atLeast(`${estimator}, ${name}: coverage`, coverage, estimator === 'mean' ? 0.925 : 0.92);
    if (estimator === 'mean') atMost(`mean, ${name}: relative width`, width, 1.25);
    else record(`${estimator}, ${name}: relative width`, width);
  }
}

for (const [name, design] of designs) {
  const usual = { resampler: 'stationary', interval: 'percentile' };
  const { coverage } = await coverageOf(kit, design, design.truth.mean, usual, RUNS);
  record(`mean by stationary and percentile, ${name}: coverage`, coverage);
}
