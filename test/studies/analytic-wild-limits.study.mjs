// Where the analytic and double wild bootstraps hold their level of 0.95, and where they do not. The targets are
// those of an independent prototype, each with the number of runs behind it.
import { quantileSorted, randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { near, record } from './cells.mjs';
import {
  coverages,
  filled,
  firstHolds,
  linearDesign,
  margin,
  predictor,
  tableOf,
  unchecked,
  uniformColumns,
} from './designs/regressions.mjs';

const kit = createKit({ workers: 1 });
const OLS = 'ols(intercept=false, cov=hc0)';
const ONES = [1, 1, 1, 1, 1];
const RUNS = 1500;

async function study(design, theirs, cells) {
  const { name, runs = RUNS } = design;
  const shares = await coverages(
    kit,
    { ...design, runs },
    cells.map(([, request]) => ({ estimator: OLS, ...request })),
  );
  cells.forEach(([label, , target], m) =>
    near(`${name}, ${label}`, shares[m], target, margin(target, runs, theirs)),
  );
}
const by = (id, options, more) => ({ interval: unchecked(id, options), ...more });

await study({ name: 'n = 500', simulate: linearDesign(500, ONES) }, 5000, [
  ['anwb, 10 draws, levelFactor 1', by('anwb', { levelFactor: 1 }), 0.913],
  ['anwb, 100 draws', by('anwb', {}, { replicates: 100 }), 0.974],
  ['anwb, 100 draws, levelFactor 1', by('anwb', { levelFactor: 1 }, { replicates: 100 }), 0.941],
]);

await study(
  { name: 'n = 100', simulate: linearDesign(100, ONES) },
  5000,
  Object.entries({ none: 0.92, hc2: 0.936, hc3: 0.951 }).map(([leverage, target]) => [
    `anwb-moments, ${leverage}`,
    by('anwb-moments', { leverage }),
    target,
  ]),
);

function autocorrelated(random) {
  const [x, errors] = [uniformColumns(random, 100, 5, 5), simulateArma(random, { n: 100, ar: [0.5] })];
  return {
    beta: ONES,
    data: tableOf(
      filled(100, (i) => predictor(x, ONES, i) + errors[i]),
      x,
    ),
  };
}
await study({ name: 'AR(0.5) errors, the refusal lifted', simulate: autocorrelated }, 3000, [
  ['anwb', by('anwb'), 0.825],
  ['wild-scores', by('wild-scores'), 0.798],
]);

function autoregressionWithGarch(random) {
  let [y, shock, variance] = [0, 0, 1];
  const path = filled(600, () => {
    variance = 0.1 + 0.1 * shock ** 2 + 0.8 * variance;
    return (y = 0.5 * y + (shock = Math.sqrt(variance) * random.normal()));
  });
  return { beta: [0, 0.5], data: path.slice(100) };
}
await study({ name: 'AR(1) with GARCH errors', simulate: autoregressionWithGarch }, 3000, [
  ['anwb-moments', by('anwb-moments', { grid: 0 }, { estimator: 'ols(regressors=value@1, cov=hc0)' }), 0.94],
]);

// Table 3.2 of Burak (2023) has 0.876 for the single bootstrap and 0.953 for the double.
const ridge = (lambda) => ({ estimator: `ridge(lambda=${lambda}, intercept=false)` });
await study({ name: 'ridge, n = 30', simulate: linearDesign(30, [2, 0, -1.5]), holds: firstHolds }, 3000, [
  ['lambda 1.17, wild-scores', by('wild-scores', {}, ridge(1.17)), 0.888],
  ['lambda 1.17, fast-double-wild', by('fast-double-wild', {}, ridge(1.17)), 0.903],
  ['lambda 35.1, wild-scores', by('wild-scores', {}, ridge(35.1)), 0.012],
  ['lambda 35.1, fast-double-wild', by('fast-double-wild', {}, ridge(35.1)), 0.242],
]);

await study(
  { name: 'lasso, n = 500', runs: 500, simulate: linearDesign(500, [3, 0, -2, 0.5, 2.5]) },
  1000,
  [
    [10, 0.944],
    [100, 0.215],
    [400, 0],
  ].map(([lambda, target]) => [
    `lambda ${lambda}, anwb-moments`,
    by('anwb-moments', {}, { estimator: `lasso(lambda=${lambda}, intercept=false, method=ridge-iteration)` }),
    target,
  ]),
);

// How far the seed alone moves one interval of anwb.
const { data } = linearDesign(100, ONES)(randomStreams('one sample'));
const widthBy = async (id, seed) => {
  const [{ lower, upper }] = (await kit.infer(data, { estimator: OLS, ...by(id), seed })).estimates;
  return upper - lower;
};
const [steady, ratios] = [await widthBy('anwb-moments'), new Float64Array(500)];
for (let seed = 0; seed < ratios.length; seed++) ratios[seed] = (await widthBy('anwb', seed)) / steady;
for (const p of [0.05, 0.95])
  record(`width of anwb over that of anwb-moments, ${p} quantile`, quantileSorted(ratios.sort(), p));
