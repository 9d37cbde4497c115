// The default intervals of glm, ridge and lasso at the level 0.95, beside anwb-moments.
import { mean, randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';
import {
  coverages,
  filled,
  margin,
  overdispersed,
  poisson,
  predictor,
  tableOf,
  unchecked,
  uniformColumns,
} from './designs/regressions.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 1000;
const LEAST = Number((0.95 - margin(0.95, RUNS, Infinity)).toFixed(4));
const METHODS = [{ replicates: 199 }, { interval: unchecked('anwb-moments', { leverage: 'hc3', grid: 0 }) }];

/** One regressor, whose slope is 0.5. `respond(random, eta, t)` draws the response. */
const design = (n, phi, respond) => (random) => {
  const [x, hidden] = [0, 1].map(() =>
    simulateArma(random, { n, ar: [phi] }).map((value) => value * Math.sqrt(1 - phi * phi)),
  );
  return {
    beta: 0.5,
    data: tableOf(
      filled(n, (t) => respond(random, 0.5 * x[t], hidden[t])),
      [x],
    ),
  };
};
const DESIGNS = {
  'logistic, n = 100': design(100, 0, (random, eta) => Number(random.uniform() < 1 / (1 + Math.exp(-eta)))),
  'counts of dispersion 3, n = 100': design(100, 0, (random, eta) =>
    overdispersed(random, 3 * Math.exp(eta), 3),
  ),
  'counts with a hidden AR(0.6), n = 200': design(200, 0.6, (random, eta, hidden) =>
    poisson(random, 5 * Math.exp(eta + 0.4 * hidden)),
  ),
};
for (const [name, simulate] of Object.entries(DESIGNS)) {
  const holds = ({ estimates: [, { lower, upper }] }, slope) => lower <= slope && slope <= upper;
  const [usual, analytic] = await coverages(
    kit,
    { name, runs: RUNS, simulate, holds },
    METHODS.map((method) => ({ estimator: 'glm', ...method })),
  );
  atLeast(`${name}: the default`, usual, LEAST);
  record(`${name}: anwb-moments(leverage=hc3)`, analytic);
}

// A penalised estimate is biased, so its limits are judged against its own mean.
const BETA = [0.5, 2];
for (const estimator of ['ridge(lambda=100)', 'lasso(lambda=30)']) {
  const random = randomStreams(estimator);
  const rows = METHODS.map(() => []);
  for (let seed = 0; seed < RUNS; seed++) {
    const x = uniformColumns(random, 100, 2, 5);
    const data = tableOf(
      filled(100, (i) => predictor(x, BETA, i) + random.normal()),
      x,
    );
    for (const [m, method] of METHODS.entries())
      rows[m].push((await kit.infer(data, { estimator, ...method, seed })).estimates[1]);
  }
  const share = (some, target) =>
    mean(Float64Array.from(some, ({ lower, upper }) => Number(lower <= target && target <= upper)));
  const own = mean(Float64Array.from(rows[0], ({ value }) => value));
  atLeast(`${estimator}: the default, for the estimate's own mean`, share(rows[0], own), LEAST);
  record(`${estimator}: anwb-moments(leverage=hc3), for the same`, share(rows[1], own));
  record(`${estimator}: the default, for the true slope`, share(rows[0], BETA[0]));
}
