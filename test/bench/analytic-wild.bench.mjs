// What the analytic wild bootstrap saves beside 1000 one-step draws.
import { randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { linearDesign, unchecked } from '../studies/designs/regressions.mjs';
import { near, record, timed } from './harness.mjs';

const { data } = linearDesign(10_000, [1, 1, 1, 1, 1])(randomStreams('bench'));
const kit = createKit({ workers: 1 });
const radii = {};
for (const id of ['anwb-moments', 'anwb', 'wild-scores']) {
  const { seconds, result } = await timed(() =>
    kit.infer(data, { estimator: 'ols(cov=hc0)', interval: unchecked(id), seed: 1 }),
  );
  record(`${id}, 10000 rows and 6 coefficients, seconds`, seconds);
  radii[id] = Math.sqrt(result.details.ellipsoid.radius2);
}
near(
  'radius of anwb-moments over that of wild-scores',
  radii['anwb-moments'] / radii['wild-scores'],
  1,
  0.05,
);
