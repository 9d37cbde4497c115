// The tables of Lee and Yang (2020), at level 0.95.
import { readReference } from '../support/data.mjs';
import { near } from './cells.mjs';
import * as designs from './designs/m-out-of-n.mjs';
import { interval, kit, region, rows } from './designs/regions.mjs';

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

const hundred = (random) => designs.normalSeries(random, 100);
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
