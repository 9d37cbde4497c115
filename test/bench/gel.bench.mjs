import { gel } from '@lagkit/gel';
import { randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { IV_ROLES, simulateIv } from '../studies/designs/moments.mjs';
import { atLeast, near, peer, record, timed } from './harness.mjs';

const data = simulateIv(randomStreams('bench'), 1000);
const kit = createKit();
const often = { warmUps: 20, runs: 15 };

const ours = await timed(() => kit.fit(data, { estimator: `gel(${IV_ROLES}, kernel=none)` }), often);
const smoothed = await timed(() => kit.fit(data, { estimator: `gel(${IV_ROLES})` }), often);
const r = peer('gel.R', data.columns);
near("slope less R's", ours.result.estimates[1].value - r.beta[1], 0, 1e-3);
record('the fit, seconds', ours.seconds);
record('the fit with smoothing, seconds', smoothed.seconds);
record('gmm::gel, seconds', r.seconds);
atLeast('times as fast as gmm::gel', r.seconds / ours.seconds, 10);

async function evaluationsFor(replicates) {
  let calls = 0;
  function model([a, b], y, x, ...instruments) {
    calls++;
    const e = y.map((value, t) => value - a - b * x[t]);
    return [e, ...instruments.map((z) => z.map((value, t) => value * e[t]))];
  }
  await kit.test(data, {
    estimator: gel({ model, start: [0, 0] }),
    test: 'fmb-test(beta0=[1, 2])',
    replicates,
  });
  return calls;
}
const few = await evaluationsFor(99);
record('evaluations of the model, at 99 replicates', few);
near('evaluations of the model, at 99999 replicates', await evaluationsFor(99_999), few, 0);

const limits = (request) => () =>
  kit.infer(data, { estimator: `gel(${IV_ROLES})`, replicates: 999, seed: 1, ...request });
const fast = await timed(limits({ interval: 'fmb-region(grid=0)' }), { warmUps: 5 });
const refitted = await timed(limits({ resampler: 'moving-block(blockLength=10)', interval: 'percentile' }), {
  warmUps: 0,
  runs: 1,
});
record('fmb with its projections, 999 replicates, seconds', fast.seconds);
record('a block bootstrap that refits, seconds', refitted.seconds);
record('times as fast as refitting', refitted.seconds / fast.seconds);
await kit.close();
