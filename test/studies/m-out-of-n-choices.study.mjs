// The choice of m and of the rate on the designs of Lee and Yang (2020), and subsamples of dependent data.
import { near, record } from './cells.mjs';
import * as designs from './designs/m-out-of-n.mjs';
import { cell, interval, kit, region, rows } from './designs/regions.mjs';

const { averages, normalSeries } = designs;

const selector = 'select-m-subsampling(sizes=[10, 30], grids=[[3..8], [4, 6, 8, 11, 15, 20]], floor=6)';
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
