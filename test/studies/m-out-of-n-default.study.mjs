// The coverage of the 95% limits that each estimator gets by default, for its last parameter.
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';
import { averages, binomialDesign, normalDesign, normalSeries, within } from './designs/m-out-of-n.mjs';

const kit = createKit({ workers: 1 });
const withoutPictures = { interval: 'criterion-region(grid=0)' };

/** The default methods, on fewer replicates. */
async function limits(data, request) {
  try {
    return await kit.infer(data, { ...request, replicates: 200 });
  } catch (error) {
    if (error.code !== 'INAPPLICABLE_OPTION') throw error;
    return kit.infer(data, request);
  }
}

/** `least` is what is claimed; a cell may fall short of it by two standard errors. */
async function cell(name, least, runs, simulate, truth, request) {
  const found = await averages(runs, simulate, async (data, seed) =>
    within((await limits(data, { ...request, seed })).estimates.at(-1), truth),
  );
  atLeast(name, found[0], Number((least - 2 * Math.sqrt((least * (1 - least)) / runs)).toFixed(3)));
  if (found.refused > 0) record('  the share refused', found.refused);
}

for (const [name, n, phi, least] of [
  ['independent', 100, 0, 0.93],
  ['AR(1)', 200, 0.5, 0.9],
]) {
  const line = (random) => normalDesign(random, n, [1], phi);
  const series = (random) => normalSeries(random, n, phi);
  await cell(`l1-regression, ${name}`, least, 500, line, 1, {
    estimator: 'l1-regression',
    ...(!phi && withoutPictures),
  });
  await cell(`lqs-regression, ${name}`, least, 100, line, 1, {
    estimator: phi ? 'lqs-regression(subsets=200000)' : 'lqs-regression',
    ...withoutPictures,
  });
  await cell(`max-score, ${name}`, least, 1000, line, Math.PI / 2, {
    estimator: 'max-score',
    ...withoutPictures,
  });
  await cell(`chernoff-mode, ${name}`, least, 1000, series, 0, {
    estimator: 'chernoff-mode',
    ...withoutPictures,
  });
}

await cell('max-score, three terms', 0.93, 400, (random) => normalDesign(random, 100, [0.6, 0.8]), 0.8, {
  estimator: 'max-score',
  ...withoutPictures,
});
for (const p of [0.3, 0.4]) {
  await cell(
    `ordered-binomial, p = 0.3 and ${p}`,
    0.93,
    1000,
    (random) => binomialDesign(random, [50, 50], [0.3, p]),
    p,
    {
      estimator: 'ordered-binomial',
      resampler: 'm-out-of-n(assumeIndependent=true)',
      ...withoutPictures,
    },
  );
}

for (const m of [15, 34, 'select-m-volatility']) {
  const request = { estimator: 'chernoff-mode', resampler: `window-subsampling(m=${m})`, ...withoutPictures };
  const holds = async (data) => within((await kit.infer(data, request)).estimates[0], 0);
  record(
    `chernoff-mode, AR(1), m = ${m}`,
    (await averages(500, (random) => normalSeries(random, 200, 0.5), holds))[0],
  );
}
