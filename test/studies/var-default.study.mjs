// The coverage of the default 95% intervals for systems, the bias of FM-OLS, and the size of the test of causality.
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { warpSpeedStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, near, record } from './cells.mjs';
import { cointegrated, kilian, kilianResponses, kilianShare } from './designs/systems.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 400;
/** Three standard errors below the level. */
const LEAST = Number((0.95 - 3 * Math.sqrt((0.95 * 0.05) / RUNS)).toFixed(3));

/** `simulate` gives the data and the truth of each row, or undefined for a row that is not counted. */
async function cover(name, verb, request, simulate, judge = (label, value) => atLeast(label, value, LEAST)) {
  const random = randomStreams('systems');
  const hits = new Map();
  for (let seed = 0; seed < RUNS; seed++) {
    const [data, truth] = simulate(random);
    for (const row of (await kit[verb](data, { ...request, replicates: 199, seed })).estimates) {
      const value = truth(row);
      if (value === undefined || row.flags?.includes('fixed')) continue;
      const key = `${row.name} ${row.horizon ?? ''}`.trim();
      hits.set(key, (hits.get(key) ?? 0) + (row.lower <= value && value <= row.upper));
    }
  }
  judge(name, mean(Float64Array.from(hits.values())) / RUNS);
  const [worst, count] = [...hits].reduce((a, b) => (b[1] < a[1] ? b : a));
  if (hits.size > 1) record(`${name}, at worst (${worst})`, count / RUNS);
}

for (const [rho, arch] of [
  [0.5, 0],
  [0.9, 0],
  [0.5, 0.5],
]) {
  const design = `rho ${rho}${arch ? ', ARCH' : ''}`;
  const on = (truth) => (random) => [kilian(random, 100, rho, arch), truth];
  const coefficients = { 'a ~ a, lag 1': rho, 'a ~ b, lag 1': 0, 'b ~ a, lag 1': 0.5, 'b ~ b, lag 1': 0.5 };
  await cover(
    `var, ${design}`,
    'infer',
    { estimator: 'var' },
    on(({ name }) => coefficients[name]),
  );

  const responses = on(({ name, horizon }) => kilianResponses(rho, horizon)[name]);
  const estimator = 'impulse-response(horizon=8)';
  // Residuals drawn independently do not imitate a changing variance.
  await cover(`responses, ${design}`, 'infer', { estimator }, responses, arch ? record : undefined);
  if (rho < 0.9) continue;
  await cover(
    `responses by percentile, ${design}`,
    'infer',
    { estimator, interval: 'percentile' },
    responses,
    record,
  );
  const subset = 'impulse-response(estimator=subset-vieira-morf(lags=[1]), horizon=8)';
  await cover(`subset responses, ${design}`, 'infer', { estimator: subset }, responses);
  const shares = (to) =>
    on(({ name, horizon }) => (name === `a -> ${to}` ? kilianShare(rho, horizon, name) : undefined));
  await cover(`shares, ${design}`, 'infer', { estimator: 'variance-decomposition(horizon=8)' }, shares('b'));
  await cover(
    `shares that are truly 1, ${design}`,
    'infer',
    { estimator: 'variance-decomposition(horizon=2)' },
    shares('a'),
    record,
  );
}

for (const rho of [0, 0.7]) {
  const slopes = (random) => [cointegrated(random, 100, rho), ({ name }) => ({ x: 1, 'beta: x': -1 })[name]];
  for (const estimator of ['vecm(rank=1, case=2)', 'fmols', 'dols'])
    await cover(`${estimator}, noise AR(${rho})`, 'infer', { estimator }, slopes);
}

for (const [estimator, design] of [
  ['var', (random) => kilian(random, 104, 0.9)],
  ['vecm(rank=1)', (random) => cointegrated(random, 104)],
  ['fmols', (random) => cointegrated(random, 104)],
]) {
  await cover(`forecasts by ${estimator}`, 'forecast', { estimator, horizon: 4 }, (random) => {
    const { columns } = design(random);
    const past = Object.entries(columns).map(([name, values]) => [name, values.slice(0, 100)]);
    return [{ columns: Object.fromEntries(past) }, ({ name, horizon }) => columns[name][99 + horizon]];
  });
}

// The figures to match come from an independent simulation of the same size, and have the errors given.
for (const [estimator, expected, error] of [
  ['ols', 7, 0.2],
  ['fmols(kernel=bartlett, bandwidth=10)', 1.1, 0.1],
]) {
  const random = randomStreams('bias');
  const errors = new Float64Array(1000);
  for (let run = 0; run < errors.length; run++)
    errors[run] = 500 * ((await kit.fit(cointegrated(random, 500), { estimator })).estimates[1].value - 1);
  near(
    `${estimator}: n times the bias`,
    mean(errors),
    expected,
    3.5 * Math.sqrt(error ** 2 + variance(errors) / 1000),
  );
}

let byTable = 0;
const causality = await warpSpeedStudy({
  runs: 2000,
  simulate: (random) => kilian(random, 100, 0.5, 0.5),
  async test(data, settings) {
    const result = await kit.test(data, {
      test: 'granger-causality(cause=b)',
      resampler: 'wild',
      ...settings,
    });
    if (result.details.tabulatedPValue <= 0.05) byTable++;
    return result;
  },
});
record('granger-causality under ARCH: table', byTable / causality.runs);
atMost('granger-causality under ARCH: wild', causality.rejection, 0.08);
