// The coverage tables of Burak (2023), at the level 0.95.
import { createKit } from 'lagkit';
import { near } from './cells.mjs';
import {
  coverages,
  filled,
  firstHolds,
  linearDesign,
  overdispersed,
  predictor,
  tableOf,
  unchecked,
  uniformColumns,
} from './designs/regressions.mjs';

const kit = createKit({ workers: 1 });
const OLS = 'ols(intercept=false, cov=hc0)';
const ones = (p) => Array(p).fill(1);

/** Least squares covers alike whatever beta is. */
const TABLES = [
  ['2.1, n = 100', linearDesign(100, ones(5)), { anwb: 0.928, 'f-region': 0.951, 'wild-scores': 0.917 }],
  ['2.1, n = 500', linearDesign(500, ones(5)), { anwb: 0.95, 'f-region': 0.95 }],
  [
    '2.2, n = 100',
    linearDesign(100, ones(5), (random, x, i) => x[0][i] * random.normal()),
    { anwb: 0.92, 'wild-scores': 0.907 },
  ],
  ['2.5, n = 100', linearDesign(100, ones(10)), { anwb: 0.924, 'wild-scores': 0.927 }, firstHolds],
  ['2.5, n = 500', linearDesign(500, ones(10)), { anwb: 0.938 }, firstHolds],
];
for (const [name, simulate, published, holds] of TABLES) {
  const requests = Object.keys(published).map((id) => ({ estimator: OLS, interval: unchecked(id) }));
  const shares = await coverages(kit, { name, runs: 5000, simulate, holds }, requests);
  Object.entries(published).forEach(([id, target], m) =>
    near(`Table ${name}, ${id}`, shares[m], target, 0.015),
  );
}

// The paper does not state the design of Table 5.7. Its Wald region takes the dispersion to be 1.
for (const [dispersion, analytic, wald] of [
  [2, 0.949, 0.727],
  [4, 0.947, 0.415],
]) {
  const name = `Table 5.7, dispersion ${dispersion}`;
  const simulate = (random) => {
    const [x, beta] = [uniformColumns(random, 1000, 3, 1), ones(3).map(() => 4 * random.uniform() - 2)];
    return {
      beta,
      data: tableOf(
        filled(1000, (i) => overdispersed(random, Math.exp(predictor(x, beta, i)), dispersion)),
        x,
      ),
    };
  };
  const requests = ['anwb', 'wald'].map((id) => ({
    estimator: 'glm(family=poisson, intercept=false)',
    interval: unchecked(id),
  }));
  const shares = await coverages(kit, { name, runs: 1500, simulate }, requests);
  near(`${name}, anwb`, shares[0], analytic, 0.015);
  near(`${name}, wald`, shares[1], wald, 0.04);
}
