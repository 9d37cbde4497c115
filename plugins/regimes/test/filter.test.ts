import { expect, test } from '@jest/globals';
import { rolesOf, toSeries } from '@lagkit/core';
import { normalDensity } from '@lagkit/numerics/normal';
import { A, expectClose } from '../../../test/support';
import { statesOf } from '../src/chain/states.js';
import { describeRegimes } from '../src/model/describe.js';
import { regimeLikelihood } from '../src/model/likelihood.js';
import { Parameters } from '../src/model/parameters.js';
import { Path } from '../src/model/path.js';

// Hamilton's AR(2) with three regimes and switching variances, on seven values.
const y = A.slice(0, 7);
const series = toSeries({ columns: { y } });
const slopes = ['ar1', 'ar2'].map((name) => ({ name, switches: false }));
const parameters = new Parameters(3, { name: 'mu', switches: true }, slopes, true);
const roles = rolesOf(series, { regressors: ['y@1..2'] });
const model = { roles, parameters, states: statesOf(3, 2), length: 7, centres: [0], units: [1] };
const problem = regimeLikelihood(model)(series);

const P = [
  [0.7, 0.2, 0.1],
  [0.3, 0.5, 0.2],
  [0.15, 0.25, 0.6],
];
const [mu, phi, variance] = [
  [6, 1, 3],
  [0.3, -0.2],
  [4, 1, 2],
];
const theta = Float64Array.of(0.7, 0.2, 0.3, 0.5, 0.15, 0.6, ...mu, ...phi, ...variance);

test('the filter and smoother agree with a sum over all paths of regimes', () => {
  let ergodic = [1, 0, 0];
  for (let step = 0; step < 200; step++)
    ergodic = ergodic.map((_, j) => ergodic.reduce((sum, p, i) => sum + p * P[i][j], 0));
  const inLast = [0, 0, 0, 0, 0];
  let total = 0;
  for (let code = 0; code < 3 ** 7; code++) {
    const s = y.map((_, t) => Math.floor(code / 3 ** t) % 3);
    const off = y.map((value, t) => value - mu[s[t]]);
    let weight = ergodic[s[0]];
    for (let t = 1; t < 7; t++) {
      const sd = Math.sqrt(variance[s[t]]);
      weight *= P[s[t - 1]][s[t]];
      if (t >= 2) weight *= normalDensity((off[t] - phi[0] * off[t - 1] - phi[1] * off[t - 2]) / sd) / sd;
    }
    total += weight;
    for (let t = 2; t < 7; t++) if (s[t] === 2) inLast[t - 2] += weight;
  }
  expectClose(problem.logLikelihood(theta), Math.log(total), { rel: 1e-12 });

  const path = new Path(model);
  path.load(series);
  path.setParameters(theta);
  const { smoothed, filtered, transitions } = describeRegimes(path, () => undefined)();
  expectClose(transitions, P, { abs: 1e-15 });
  expectClose(
    smoothed.regime2,
    inLast.map((weight) => weight / total),
    { rel: 1e-10 },
  );
  expectClose(smoothed.regime1.at(-1), filtered.regime1.at(-1), { rel: 1e-14 });
});

test('the gradient is that of the likelihood', () => {
  const gradient = new Float64Array(theta.length);
  problem.gradient(theta, gradient);
  const shifted = (i, step) => problem.logLikelihood(theta.with(i, theta[i] + step));
  expectClose(
    gradient,
    theta.map((_, i) => (shifted(i, 1e-6) - shifted(i, -1e-6)) / 2e-6),
    { abs: 1e-6 },
  );
});

test('relabelling orders the regimes and keeps the likelihood', () => {
  const relabelled = theta.slice();
  parameters.relabel(relabelled, true);
  expect([...relabelled.slice(6)]).toEqual([1, 3, 6, ...phi, 1, 2, 4]);
  expectClose(problem.logLikelihood(relabelled), problem.logLikelihood(theta), { rel: 1e-13 });
});

test('equal regimes give the likelihood of one', () => {
  const equal = Float64Array.of(...theta.slice(0, 6), 0, 0, 0, ...phi, 1, 1, 1);
  const terms = y
    .slice(2)
    .map((value, t) => Math.log(normalDensity(value - phi[0] * y[t + 1] - phi[1] * y[t])));
  expectClose(
    problem.logLikelihood(equal),
    terms.reduce((a, b) => a + b),
    { rel: 1e-13 },
  );
});
