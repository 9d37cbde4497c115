// A variance of 35 values, 1000 x 150, on one thread.
import { randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { normal, sampleOf } from '../studies/designs/iterated.mjs';
import { atLeast, near, peer, record, timed } from './harness.mjs';

const x = sampleOf(35, normal)(randomStreams('bench'));
const [replicates, inner, level] = [1000, 150, 0.9];
const kit = createKit({ workers: 1 });
const time = (id) => {
  const interval = `${id}(inner=${inner}, assumeIndependent=true)`;
  const request = { estimator: 'variance', resampler: 'iid', interval, level, replicates, seed: 1 };
  return timed(() => kit.infer(x, request), { warmUps: 5 });
};

const full = await time('iterated-percentile');
const sequential = await time('sequential-iterated');
const r = peer('iterated.R', { x, replicates, inner, level });
const [ours] = full.result.estimates;
for (const end of ['lower', 'upper'])
  near(`${end} limit less R's, in standard errors`, (ours[end] - r[end]) / ours.se, 0, 1);

record('iterated-percentile, seconds', full.seconds);
record('sequential-iterated, seconds', sequential.seconds);
record('nested boot, seconds', r.seconds);
record('sequential-iterated: inner draws a replicate', sequential.result.details.meanInnerDraws);
record(
  'sequential-iterated: share of inner draws saved',
  1 - sequential.result.details.meanInnerDraws / inner,
);
record('sequential-iterated: times as fast as the full one', full.seconds / sequential.seconds);
atLeast('iterated-percentile: times as fast as nested boot', r.seconds / full.seconds, 30);
await kit.close();
