// The tables of Lee and Yang (2020), at level 0.95. A target is the figure of an independent program.
import { createKit } from 'lagkit';
import { readReference } from '../support/data.mjs';
import { near, record } from './cells.mjs';
import * as designs from './designs/m-out-of-n.mjs';

const { averages, normalSeries, within } = designs;
const kit = createKit({ workers: 1 });
const RUNS = 500;
const cell = (name, value, target) => near(name, value, target, target < 0.85 ? 0.07 : 0.05);
const rows = (options) => `m-out-of-n(${options}, assumeIndependent=true)`;

async function region(name, target, simulate, request) {
  const holds = async (data, seed) => (await kit.test(data, { ...request, seed })).details.contains;
  cell(name, (await averages(RUNS, simulate, holds))[0], target);
}

async function interval(name, target, simulate, request, runs = RUNS) {
  const holds = async (data, seed) => within((await kit.infer(data, { ...request, seed })).estimates[0], 0);
  cell(name, (await averages(runs, simulate, holds))[0], target);
}

const exact = readReference('m-out-of-n').cases.find(({ id }) => id === 'ordered-binomial-exact-coverage');
for (const design of exact.expected) {
  const name = `Tables 6 to 8, N = ${design.trials}, M = ${design.M}, ${design.target}, exactly`;
  near(name, await designs.exactCoverage(kit, design), design.coverage, exact.tolerance.abs);
}

for (const [m, target] of Object.entries({ 100: 0.928, 500: 0.873, 1000: 0.863 })) {
  await region(`Table 1, maximum score, m = ${m}`, target, designs.scoreDesign, {
    estimator: 'max-score(intercept=false)',
    resampler: rows(`m=${m}`),
    test: 'criterion-region(beta0=0.4)',
    replicates: 100,
  });
}

for (const [m, target] of Object.entries({ 10: 0.957, 30: 0.937, 100: 0.88 })) {
  await region(`Table 2, L1, m = ${m}`, target, designs.l1Design, {
    estimator: 'l1-regression(intercept=false, zeta=2)',
    resampler: rows(`m=${m}`),
    test: 'criterion-region(parameters=[z1, z2], beta0=[1, 0.5])',
    replicates: 100,
  });
}

await region('Table 3, least median of squares, m = 10', 0.97, designs.lqsDesign, {
  estimator: 'lqs-regression(intercept=false)',
  resampler: rows('m=10'),
  test: 'criterion-region(beta0=[0, 2])',
  replicates: 100,
});

const hundred = (random) => normalSeries(random, 100);
const estimator = 'chernoff-mode(eta=1.7)';
for (const [options, target, replicates = 500] of [
  ['m=10', 0.856],
  ['m=50', 0.819],
  ['m=100', 0.848],
  ['m=10, scheme=symmetrised', 0.934],
  ['m=50, scheme=symmetrised', 0.942],
  ['m=100, scheme=symmetrised', 0.965],
  ['scheme=smoothed', 0.985, 200],
]) {
  const request = { estimator, resampler: rows(options), test: 'criterion-region(beta0=0)', replicates };
  await region(`Table 5, mode, ${options}`, target, hundred, request);
}
await region('Mode, perturbation, m=50', 0.883, hundred, {
  estimator,
  resampler: 'perturbation(m=50, assumeIndependent=true)',
  test: 'criterion-region(beta0=0)',
  replicates: 200,
});
await interval('Table 5, mode, basic interval, m=50', 0.668, hundred, {
  estimator,
  resampler: rows('m=50'),
  interval: 'm-out-of-n-basic',
  replicates: 200,
});

const selector = 'select-m-subsampling(sizes=[10, 30], grids=[3..8, [4, 6, 8, 11, 15, 20]], floor=6)';
const [coverage, size, atFloor] = await averages(
  150,
  (random) => designs.binomialDesign(random, [100, 200], [0.2, 0.2]),
  async (data, seed) => {
    const test = 'criterion-region(beta0=[0.2, 0.2])';
    const { details } = await kit.test(data, {
      estimator: 'ordered-binomial',
      resampler: rows(`m=${selector}`),
      test,
      seed,
    });
    return [details.contains, details.m, details.m === 6];
  },
);
cell('Table 6 with m chosen by subsampling', coverage, 0.957);
record('  the mean m (published: 27.6)', size);
record('  the share at the floor (published: 0.535)', atFloor);

const [lambda, squares] = await averages(100, designs.scoreDesign, async (data, seed) => {
  const { details } = await kit.test(data, {
    estimator: 'max-score(intercept=false)',
    resampler: rows('m=100'),
    test: 'criterion-region(beta0=0.4, lambda=estimate-rate)',
    replicates: 400,
    seed,
  });
  return [details.lambda, details.lambda ** 2];
});
near('The estimated lambda of Table 1, whose truth is 2/3', lambda, 0.73, 0.05);
record('  its standard deviation', Math.sqrt(squares - lambda ** 2));

for (const [resampler, target] of [
  [rows('m=30'), 0.798],
  ['window-subsampling(m=30)', 0.919],
]) {
  const replicates = target < 0.9 ? 200 : undefined;
  const request = { estimator: 'l1-regression', resampler, test: 'criterion-region(beta0=0)', replicates };
  await region(
    `Median of an AR(1), ${resampler}`,
    target,
    (random) => normalSeries(random, 400, 0.5),
    request,
  );
}
const request = { resampler: 'window-subsampling(m=20)' };
await interval(
  'Mean of an AR(1), windows of 20',
  0.88,
  (random) => normalSeries(random, 200, 0.5),
  request,
  2000,
);
