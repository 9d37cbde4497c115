import { expect, test } from '@jest/globals';
import { casesOf } from '@lagkit/core';
import { dot, mean, randomStreams, variance } from '@lagkit/numerics';
import { orthonormalBasis } from '@lagkit/numerics/linalg';
import { byDifferences, constrainedWeights, tiltedWeights } from '@lagkit/numerics/tilting';
import { simulateArma } from '@lagkit/testkit';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { removeSpan, WeightedFit } from '../src/tilted/least-squares.js';
import { city, cityRatio, kit, normals, plugins, reference } from './support.js';

const equal = (n) => new Float64Array(n).fill(1 / n);
const summary = (weights) => ({
  weights,
  minus2LogRatio: -2 * weights.reduce((sum, p) => sum + Math.log(weights.length * p), 0),
});
const fitOf = async (data, estimator) => (await prepared(plugins, data, { estimator })).fit;

function linear(fit, gamma, rho) {
  const [u, p] = [equal(10), equal(10)];
  fit.constraint(0, gamma, u);
  expect(tiltedWeights(u, rho, p)).toBe(true);
  return summary(p);
}

function general(functional, gamma) {
  const p = equal(10);
  expect(constrainedWeights(functional, equal(10), 0)(gamma, p)).toBe(true);
  return summary(p);
}

test('the weights of a mean match the reference for each rho, and are equal at the estimate', async () => {
  const { options, expected, tolerance } = reference('weights-mean');
  const fit = await fitOf(city.x, 'mean');
  for (const rho of [0, 0.5, 1])
    expectClose(linear(fit, options.gamma, rho), expected[`rho${rho}`], tolerance);
  expectClose(linear(fit, fit.value[0], 0).weights, equal(10), { abs: 1e-14 });
});

test('those of a ratio, a variance and a slope match the reference', async () => {
  const [ratio, spread] = [await fitOf(cityRatio, 'ratio'), await fitOf(city.x, 'variance')];
  const basis = orthonormalBasis([equal(10), Float64Array.from(city.u)]);
  const centred = Float64Array.from(city.u, (u) => u - mean(Float64Array.from(city.u)));
  const slope = Float64Array.from(basis, (unit) => dot(unit, centred) / dot(centred, centred));
  const weighted = new WeightedFit(basis, Float64Array.from(city.x));
  for (const [id, solve] of [
    ['weights-ratio', (gamma) => linear(ratio, gamma, 0)],
    ['weights-variance', (gamma) => general((p, L) => spread.population(0, p, L), gamma)],
    ['weights-ols-slope', (gamma) => general((p, L) => weighted.contrast(slope, p, L), gamma)],
  ]) {
    const { options, expected, tolerance } = reference(id);
    expectClose(solve(options.gamma), expected, tolerance);
  }
});

test("a quantile's weights put its share evenly on each side", async () => {
  const { weights } = linear(await fitOf(city.x, 'median'), 100, 0);
  expectClose(
    weights,
    city.x.map((x) => (x > 100 ? 0.5 / 4 : 0.5 / 6)),
    { abs: 1e-12 },
  );
});

test.each([
  ['variance', city.x, 0],
  ['sharpe-ratio(periodsPerYear=4)', city.x, 0],
  ['correlation', cityRatio, 0],
  ['linear-trend', city.x, 0],
  ['linear-trend', city.x, 1],
])('the influence values of %s under weights are its derivatives', async (estimator, data, output) => {
  const fit = await fitOf(data, estimator);
  const p = equal(10).map((_, i) => (i + 1) / 55);
  const [exact, numerical, unused] = [equal(10), equal(10), equal(10)];
  fit.population(output, p, exact);
  byDifferences((weights) => fit.population(output, weights, unused))(p, numerical);
  expectClose(exact, numerical, { rel: 1e-5, abs: 1e-8 });
});

test('tilted-iid draws from a population whose variance, with divisor n, is the value', async () => {
  const request = { estimator: 'variance', resampler: 'tilted-iid(value=7000)' };
  const { series, fit, resampler } = await prepared(plugins, city.x, request);
  const [random, counts] = [randomStreams(1), new Float64Array(10)];
  const sample = { columns: series.columns, rows: casesOf(series, fit).slice() };
  for (let b = 0; b < 2000; b++) {
    resampler.draw(random, sample);
    for (const row of sample.rows) counts[row] += 1 / 20_000;
  }
  expectClose(counts, reference('weights-variance').expected.weights, { abs: 4 * Math.sqrt(0.25 / 20_000) });
  expect([...resampler.truth()]).toEqual([7000]);
});

test('tilted-residual adds residuals of the constrained fit to it, and its replicates centre on the value', async () => {
  const y = normals(12);
  const resampler = 'tilted-residual(value=0.1, output=slope)';
  const { fit, resampler: tilted } = await prepared(plugins, y, { estimator: 'linear-trend', resampler });
  const [intercept, slope] = tilted.truth();
  const noiseOf = (values) => values.map((value, t) => value - intercept - slope * (t + 1));
  const [random, sample, out] = [randomStreams(1), { columns: [y.slice()] }, new Float64Array(2)];
  const slopes = new Float64Array(2000).map(() => {
    tilted.draw(random, sample);
    fit.estimate(sample, out);
    return out[1];
  });
  for (const e of noiseOf(sample.columns[0]))
    expect(noiseOf(y).some((own) => Math.abs(own - e) < 1e-9)).toBe(true);
  expect(Math.abs(mean(slopes) - 0.1)).toBeLessThan(4 * Math.sqrt(variance(slopes) / 2000));

  const residuals = removeSpan(noiseOf(sample.columns[0]), orthonormalBasis([equal(12), y.map((_, t) => t)]));
  const world = tilted.tilting();
  world.tilt(1, 0.1);
  const again = randomStreams(1);
  for (let b = 0; b < 2000; b++) world.draw(again, out);
  const nested = world.nest();
  const inner = new Float64Array(2000).map(() => (nested.draw(again, out), out[1]));
  // Resampled residuals give a slope the variance mean(e^2) / sum (t - mean t)^2.
  expectClose(variance(inner), variance(residuals, 0) / 143, { rel: 4 * Math.sqrt(2 / 2000) });
});

test.each([
  [{ resampler: 'tilted-iid(value=300)' }, 'OUTSIDE_CONVEX_HULL'],
  [{ resampler: 'tilted-iid(rho=2)' }, 'BAD_OPTION'],
  [{ resampler: 'tilted-iid(output=mean)' }, 'INAPPLICABLE_OPTION'],
  [{ resampler: 'tilted-iid(value=1)', estimator: 'linear-trend' }, 'BAD_OPTION'],
  [{ resampler: 'tilted-iid(value=90)', interval: 'inverse-test' }, 'INCOMPATIBLE_METHODS'],
  [{ resampler: 'tilted-iid', interval: 'iterated-percentile' }, 'INCOMPATIBLE_METHODS'],
  [{ resampler: 'tilted-iid', estimator: mean }, 'INCOMPATIBLE_METHODS'],
  [{ resampler: 'tilted-residual', estimator: 'variance' }, 'INCOMPATIBLE_METHODS'],
  [{ resampler: 'sieve', interval: 'prepivot(weighting=weighted)' }, 'INCOMPATIBLE_METHODS'],
])('%j is refused', async (request, code) => {
  expect(
    await faultOf(
      kit.infer(
        normals(30).map((z) => 90 + z),
        request,
      ),
    ),
  ).toMatchObject({ code });
});

test('tilting refuses dependent data, and takes a trend with independent errors', async () => {
  const dependent = simulateArma(randomStreams(2), { n: 80, ar: [0.6] });
  const requests = [
    { resampler: 'tilted-iid', interval: 'percentile' },
    { resampler: 'tilted-residual', interval: 'inverse-test' },
    { interval: 'prepivot(weighting=weighted, inner=10, steps=10)' },
  ];
  for (const request of requests) {
    expect(await faultOf(kit.infer(dependent, request))).toMatchObject({ code: 'DEPENDENT_DATA' });
    const trending = normals(30).map((z, t) => t + z);
    const { estimates } = await kit.infer(trending, {
      ...request,
      estimator: 'linear-trend',
      replicates: 99,
      seed: 1,
    });
    expectClose(estimates[1], { lower: 1, upper: 1 }, { abs: 0.15 });
  }
});
