// The default band when the bandwidth comes from the data, and on trends harder than the usual one.
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { record } from './cells.mjs';
import { NOISES, noisyTrend } from './designs/trend.mjs';

const kit = createKit({ workers: 1 });
const designs = {
  ...NOISES,
  'AR 0.5, n = 100': { n: 100, ar: [0.5] },
  'AR 0.97': { n: 400, ar: [0.97] },
  'AR 0.5, two waves': { n: 400, ar: [0.5], trend: (x) => Math.sin(4 * Math.PI * x) },
  'AR 0.5, a step': { n: 400, ar: [0.5], trend: (x) => (x > 0.5 ? 1.5 : 0) },
};

for (const [name, design] of Object.entries(designs)) {
  for (const rule of ['undersmoothed-mcv', 'mcv']) {
    const analyse = (y, seed) =>
      kit.infer(y, { estimator: `kernel-trend(h=${rule}, grid=60)`, replicates: 499, seed });
    record(
      `${name}: coverage with ${rule}`,
      (await coverageStudy({ runs: 500, simulate: noisyTrend(design), analyse })).coverage,
    );
  }
}
