// What no paper tabulates: the other roots, tilted-residual, the scatter of the search, and the default for a ratio.
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, near, record } from './cells.mjs';
import { averages, exponential, holds, normal, sampleOf } from './designs/iterated.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 1000;
const TOLERANCE = 3 * Math.sqrt((0.9 * 0.1) / RUNS);

async function acceptance(name, simulate, request, options) {
  const test = `prepivot(${options}, inner=49, assumeIndependent=true)`;
  const { kept } = await averages(name, RUNS, simulate, async (data, seed) => {
    const { estimates } = await kit.test(data, { ...request, test, replicates: 99, seed });
    return { kept: estimates.at(-1).pValue > 0.1 };
  });
  near(`${name}, ${options}: keeps the truth at 10%`, kept, 0.9, TOLERANCE);
}

for (const root of ['basic', 'normal', 'studentized']) {
  for (const [weighting, resampler] of [
    ['uniform', 'iid'],
    ['weighted', 'tilted-iid'],
  ])
    await acceptance(
      'normal mean, n = 30',
      sampleOf(30, normal),
      { estimator: 'mean', resampler },
      `root=${root}, weighting=${weighting}`,
    );
}
for (const root of ['percentile', 'inverse']) {
  const request = { estimator: 'linear-trend', resampler: 'tilted-residual' };
  await acceptance(
    'slope, n = 30, tilted-residual',
    sampleOf(30, normal),
    request,
    `root=${root}, weighting=weighted`,
  );
}

for (const [estimator, truth] of [
  ['median', 0],
  ['variance', 1],
]) {
  const { held } = await averages('normal', 400, sampleOf(50, normal), async (data, seed) => {
    const request = {
      estimator,
      interval: 'inverse-test(assumeIndependent=true)',
      level: 0.9,
      replicates: 199,
      seed,
    };
    return { held: holds((await kit.infer(data, request)).estimates[0], truth) };
  });
  record(`inverse-test at 90%, ${estimator} of 50 normal values`, held);
}

const sample = sampleOf(15, exponential)(randomStreams('search'));
const weighted = 'weighting=weighted, assumeIndependent=true';
const searches = [];
for (let seed = 0; seed < 12; seed++)
  searches.push(
    (await kit.infer(sample, { interval: `prepivot(${weighted})`, level: 0.9, seed })).estimates[0],
  );
for (const [end, target] of [
  ['lower', 0.95],
  ['upper', 0.05],
]) {
  const limits = Float64Array.from(searches, (row) => row[end]);
  const test = `prepivot(${weighted}, nullValue=${mean(limits)})`;
  const { details } = await kit.test(sample, { estimator: 'mean', test, replicates: 5000, seed: 0 });
  near(`the root at the mean of 12 ${end} searches`, details.tested[0].prepivoted, target, 0.02);
  atMost(`their scatter, in standard errors`, Math.sqrt(variance(limits)) / searches[0].se, 0.2);
}

for (const phi of [0, 0.5]) {
  const column = (random, level) => simulateArma(random, { n: 200, ar: [phi] }).map((value) => level + value);
  const simulate = (random) => ({ columns: { y: column(random, 6), x: column(random, 3) } });
  const { held } = await averages('ratio', 500, simulate, async (data, seed) => ({
    held: holds((await kit.infer(data, { estimator: 'ratio', replicates: 399, seed })).estimates[0], 2),
  }));
  atLeast(`the default 95% interval of a ratio, AR(${phi}), n = 200`, held, 0.92);
}
