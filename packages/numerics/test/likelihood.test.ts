import { expect, test } from '@jest/globals';
import { mean, randomStreams } from '@lagkit/numerics';
import * as ml from '@lagkit/numerics/likelihood';
import {
  gedShocks,
  halfMoment,
  normalShocks,
  skewStudentShocks,
  studentShocks,
} from '@lagkit/numerics/shock-laws';
import { A, B, expectClose, readReference } from '../../../test/support';

/** Independent normal values, with theta = (mean, variance). */
function normalProblem(y, meanDomain = ml.anyReal) {
  return {
    domains: [meanDomain, ml.positive()],
    observations: y.length,
    logLikelihood([mu, v], terms) {
      const each = y.map((x) => -(Math.log(2 * Math.PI * v) + (x - mu) ** 2 / v) / 2);
      terms?.set(each);
      return each.reduce((a, b) => a + b);
    },
  };
}
const moment = (y, order) => mean(Float64Array.from(y, (x) => (x - mean(Float64Array.from(y))) ** order));
const withGradient = (y) => ({
  ...normalProblem(y),
  gradient: ([mu, v], out) =>
    out.set([
      y.reduce((sum, x) => sum + (x - mu) / v, 0),
      y.reduce((sum, x) => sum + ((x - mu) ** 2 / v - 1) / (2 * v), 0),
    ]),
});

test.each([normalProblem, withGradient])('the normal likelihood has its closed forms (%#)', (problemOf) => {
  const [n, v, third, fourth] = [A.length, ...[2, 3, 4].map((order) => moment(A, order))];
  const problem = problemOf(A);
  const fit = ml.maximiseLikelihood(problem, [[0, 1]]);
  expectClose(fit, { theta: [52 / 12, v], converged: true, onBound: [] }, { rel: 1e-7 });
  const covariance = (kind) => ml.likelihoodCovariance(problem, fit, kind).map((entry) => n * entry);
  expectClose(covariance('hessian'), [v, 0, 0, 2 * v * v], { rel: 1e-4, abs: 1e-4 });
  expectClose(covariance('robust'), [v, third, third, fourth - v * v], { rel: 1e-4 });
  expectClose(
    ml.likelihoodScores(problem, fit)[0],
    A.map((x) => (x - 52 / 12) / v),
    { abs: 1e-6 },
  );
  expectClose(ml.refitLikelihood(problemOf(B), fit).theta, [56 / 12, moment(B, 2)], { rel: 1e-3 });
});

test('a maximum on a bound is reached and flagged, and a refit can leave it', () => {
  const problem = normalProblem(A, ml.atLeast(4.5));
  const fit = ml.maximiseLikelihood(problem, [[7, 1]]);
  expectClose(fit, { theta: [4.5, moment(A, 2) + 1 / 36], converged: true, onBound: [0] }, { rel: 1e-7 });
  expect(Array.from(ml.likelihoodCovariance(problem, fit, 'hessian'), Number.isNaN)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expectClose(ml.refitLikelihood(normalProblem(B, ml.atLeast(4.5)), fit).theta[0], 56 / 12, { rel: 1e-3 });
});

test('no maximum, or no curvature, is reported', () => {
  const problemOf = (logLikelihood) => ({
    domains: [ml.anyReal, ml.anyReal],
    observations: 1,
    logLikelihood,
  });
  const search = (f) => ml.maximiseLikelihood(problemOf(f), [[0, 0]]);
  expect(search(([a, b]) => a - b * b).converged).toBe(false);
  expect(search(([a, b]) => (a < 1 ? 5 * a - b * b : NaN)).converged).toBe(false);
  expect(search(() => NaN)).toMatchObject({ converged: false, logLikelihood: -Infinity });
  const ridge = ([a, b]) => -((a + b - 1) ** 2);
  expect(ml.likelihoodCovariance(problemOf(ridge), search(ridge), 'hessian')).toBeUndefined();
});

test('domains invert, and know their edges', () => {
  const domain = ml.joinDomains([ml.stationary(2), ml.invertible(2), ml.probabilities(2), ml.between(-1, 3)]);
  const inside = Float64Array.of(1.2, -0.5, 1.2, 0.5, 0.7, 0.2, 2);
  const [free, back] = [new Float64Array(7), new Float64Array(7)];
  domain.toFree(inside, free, 0);
  domain.toNatural(free, back, 0);
  expectClose(back, inside, { abs: 1e-12 });
  const edges = (theta) => Array.from(theta, (_, i) => Number(domain.onBound(theta, 0, i)));
  expect(edges(inside)).toEqual([0, 0, 0, 0, 0, 0, 0]);
  expect(edges(Float64Array.of(1.5, -0.5, -1, 0, 0.7, 0, 3))).toEqual([1, 1, 1, 1, 0, 1, 1]);
});

const LAWS = { t: studentShocks, 'skew-t': skewStudentShocks, ged: gedShocks };
const lawCases = readReference('time-series-models').cases.filter(
  ({ method }) => method === 'innovation-law',
);

test.each(lawCases)('$id', ({ options: { law: name, params, z, p }, expected, tolerance }) => {
  const law = LAWS[name](...params);
  const got = { logpdf: z.map(law.logDensity), quantile: p.map(law.quantile), meanAbs: law.meanAbs() };
  expectClose(got, expected, tolerance);
  expectClose(got.quantile.map(law.cdf), p, { rel: 1e-10 });
});

test.each([normalShocks, studentShocks(7), skewStudentShocks(7, 1.4), gedShocks(1.3), gedShocks(0.8)])(
  'a shock law is standardised, and agrees with its own slope and draws (%#)',
  (law) => {
    const halves = (power) => [halfMoment(law, power, -1), halfMoment(law, power, 1)];
    expectClose(halves(0), [law.cdf(0), 1 - law.cdf(0)], { abs: 1e-5 });
    expectClose(halves(1), [law.meanAbs() / 2, law.meanAbs() / 2], { abs: 1e-5 });
    expectClose(halves(2)[0] + halves(2)[1], 1, { abs: 1e-5 });
    for (const z of [-2, 0.7])
      expectClose(law.slope(z), (law.logDensity(z + 1e-6) - law.logDensity(z - 1e-6)) / 2e-6, { abs: 1e-6 });
    const random = randomStreams(1);
    const draws = Float64Array.from({ length: 10_000 }, () => law.draw(random)).sort();
    for (const p of [0.05, 0.3, 0.5, 0.8, 0.95])
      expectClose(law.cdf(draws[p * 10_000]), p, { abs: 4 * Math.sqrt((p * (1 - p)) / 10_000) });
  },
);

test('the laws nest', () => {
  for (const z of [-3, 0.4]) {
    expectClose(skewStudentShocks(5, 1).logDensity(z), studentShocks(5).logDensity(z), { abs: 1e-13 });
    expectClose(gedShocks(2).logDensity(z), normalShocks.logDensity(z), { abs: 1e-13 });
  }
});
