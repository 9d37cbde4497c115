import { expect, test } from '@jest/globals';
import { joinDomains } from '@lagkit/numerics/likelihood';
import fc from 'fast-check';
import { examplePath, expectClose, readColumns } from '../../../test/support';
import { modelOf } from '../src/model/estimator.js';
import { volatilityLikelihood } from '../src/model/likelihood.js';
import { Path } from '../src/model/path.js';
import { egarchEquation } from '../src/variance/exponential.js';
import { hyperbolicEquation } from '../src/variance/hyperbolic.js';
import { aparchEquation, garchEquation, gjrEquation } from '../src/variance/power.js';

const y = Float64Array.from(readColumns(examplePath('dem2gbp')).ret.slice(0, 80));
const sample = { columns: [y] };
const model = (equation, options = {}) => ({
  ...modelOf(y, { law: 'normal', mean: true, ar: 0, ma: 0, ...options }, equation),
  centre: 0,
  unit: 1,
});
const at = (equation, theta, options = {}) =>
  volatilityLikelihood(model(equation, options))(sample).logLikelihood(Float64Array.from(theta));

const [one, two] = [1, 2].map((order) => ({ arch: order, garch: order }));
const MODELS = [
  ['garch', garchEquation(two), [0.02, 0.1, 0.05, 0.4, 0.3]],
  ['arch', garchEquation({ arch: 3, garch: 0 }), [0.1, 0.1, 0.2, 0.1]],
  ['gjr', gjrEquation(two), [0.02, 0.1, 0.05, 0.08, -0.02, 0.4, 0.3]],
  ['aparch', aparchEquation(two), [0.04, 0.1, 0.05, 0.3, -0.2, 0.4, 0.3, 1.4]],
  ['egarch', egarchEquation(two), [-0.3, 0.2, 0.1, -0.1, 0.05, 0.5, 0.3]],
  ['figarch', hyperbolicEquation(30, false), [0.02, 0.2, 0.4, 0.5]],
  ['gjr of order 1', gjrEquation(one), [0.02, 0.1, 0.08, 0.7]],
  ['hygarch', hyperbolicEquation(200, true), [0.02, 0.2, 0.4, 0.5, 0.9]],
];
const SHAPES = { normal: [], t: [6], 'skew-t': [6, 0.8], ged: [1.4] };

test.each(MODELS)(
  'the gradient of %s is that of its likelihood, under each law',
  (_, equation, parameters) => {
    for (const [law, shapes] of Object.entries(SHAPES)) {
      const problem = volatilityLikelihood(model(equation, { law, ar: 2, ma: 2 }))(sample);
      const theta = Float64Array.of(0.03, 0.2, -0.1, 0.15, 0.1, ...parameters, ...shapes);
      const gradient = new Float64Array(theta.length);
      problem.gradient(theta, gradient);
      const shifted = (i, step) => problem.logLikelihood(theta.with(i, theta[i] + step));
      expectClose(
        gradient,
        theta.map((_, i) => (shifted(i, 1e-6) - shifted(i, -1e-6)) / 2e-6),
        { rel: 1e-5, abs: 1e-5 },
      );
    }
  },
);

test.each(MODELS)('%s rebuilds the data from its shocks', (_, equation, parameters) => {
  const path = new Path(model(equation, { ar: 1, ma: 1 }));
  path.load(sample);
  path.filter(Float64Array.of(0.03, 0.2, 0.15, ...parameters));
  const shocks = path.standardise(new Float64Array(79));
  const rebuilt = y.slice();
  path.run(0, shocks.toReversed(), rebuilt, 1);
  expect(rebuilt).not.toEqual(y);
  path.run(0, shocks, rebuilt, 1);
  expectClose(rebuilt, y, { abs: 1e-12 });
});

test('an ARMA(1,1) with GJR(2,2) errors has the likelihood of its definition', () => {
  const u = [];
  for (let t = 1; t < y.length; t++) u.push(y[t] - 0.03 - 0.2 * (y[t - 1] - 0.03) - 0.15 * (u.at(-1) ?? 0));
  const average = (f) => u.reduce((sum, x) => sum + f(x), 0) / u.length;
  const lagged = (f, t) => (t < 0 ? average(f) : f(u[t]));
  const [square, fall] = [(x) => x * x, (x) => (x < 0 ? x * x : 0)];
  const h = [];
  let expected = 0;
  u.forEach((x, t) => {
    const news =
      0.1 * lagged(square, t - 1) +
      0.05 * lagged(square, t - 2) +
      0.08 * lagged(fall, t - 1) -
      0.02 * lagged(fall, t - 2);
    h.push(0.02 + news + 0.4 * (h[t - 1] ?? average(square)) + 0.3 * (h[t - 2] ?? average(square)));
    expected -= (Math.log(2 * Math.PI * h[t]) + (x * x) / h[t]) / 2;
  });
  expectClose(at(gjrEquation(two), [0.03, 0.2, 0.15, ...MODELS[2][2]], { ar: 1, ma: 1 }), expected, {
    rel: 1e-12,
  });
});

test('the models nest', () => {
  const plain = at(garchEquation(one), [0, 0.02, 0.1, 0.8]);
  expectClose(at(gjrEquation(one), [0, 0.02, 0.1, 0, 0.8]), plain, { rel: 1e-12 });
  expectClose(at(garchEquation(one), [0.02, 0.1, 0.8], { mean: false }), plain, { rel: 1e-12 });
  // (|u| - 0.3 u)^2 is 0.49 u^2 above zero, and 1.2 u^2 more below.
  const leveraged = at(gjrEquation(one), [0, 0.02, 0.049, 0.12, 0.8]);
  expectClose(at(aparchEquation(one), [0, 0.02, 0.1, 0.3, 0.8, 2]), leveraged, { rel: 1e-12 });
  const long = at(hyperbolicEquation(50, false), [0, 0.02, 0.2, 0.4, 0.5]);
  expectClose(at(hyperbolicEquation(50, true), [0, 0.02, 0.2, 0.4, 0.5, 1]), long, { rel: 1e-12 });
});

test('no weight of hygarch is negative, wherever the search goes', () => {
  const equation = hyperbolicEquation(100, true);
  const { toNatural } = joinDomains(equation.domains);
  const [theta, weights] = [new Float64Array(5), new Float64Array(101)];
  const anywhere = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 5, maxLength: 5 });
  const property = fc.property(anywhere, (free) => {
    toNatural(
      Float64Array.from(free, (z) => z / 100),
      theta,
      0,
    );
    equation.coefficients(theta, 0, undefined, weights);
    return weights.every((weight) => weight > -1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
