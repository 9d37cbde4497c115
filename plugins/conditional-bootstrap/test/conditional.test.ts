import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import plugin from '@lagkit/conditional-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { simulateArma } from '@lagkit/testkit';
import { examplePath, expectClose, faultOf, readColumns } from '../../../test/support/index.js';
import { SmoothedLaw } from '../src/smoothing/smoothed-law.js';

const kit = createKit({ plugins: [plugin, statistics, blocks, intervals] });
const { stations, mag } = readColumns(examplePath('quakes-sample'));
const quakes = { columns: { stations, mag } };
const PIVOTAL = 'conditional-pivotal(theta2=4.62)';
const infer = (data, request) => kit.infer(data, { seed: 1, ...request });
const limitsOf = ({ estimates: [{ value, lower, upper }] }) => [value, lower, upper];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test('the estimate is the least-squares line at the known mean', async () => {
  const [x, y] = [mag, stations].map((values) => mean(Float64Array.from(values)));
  const sum = (of) => mag.reduce((total, value, j) => total + (value - x) * of(j), 0);
  const line = y + (sum((j) => stations[j] - y) / sum((j) => mag[j] - x)) * (4.62 - x);
  const { estimates, pipeline } = await infer(quakes, { interval: PIVOTAL, replicates: 200 });
  expectClose(estimates[0].value, line, { rel: 1e-12 });
  expect(estimates[1]).toMatchObject({ name: 'mean(mag)', flags: ['given'] });
  expect([pipeline.estimator.id, pipeline.resampler.id]).toEqual(['column-means', 'conditional-importance']);
});

test.each(['pivotal(theta2=', 'cdf(y=', 'normal(theta2=', 'saddlepoint(theta2='])(
  'conditional-%s...) follows the units of the first column, and ignores those of the second',
  async (start) => {
    const replicates = /pivotal|cdf/.test(start) ? 200 : undefined;
    const plain = await infer(quakes, { interval: `conditional-${start}4.62)`, replicates });
    const columns = { a: stations.map((v) => 1e-12 * (v + 5)), b: mag.map((v) => 1e6 + 100 * v) };
    const moved = await infer({ columns }, { interval: `conditional-${start}1000462)`, replicates });
    expectClose(
      limitsOf(moved).map((v) => v * 1e12 - 5),
      limitsOf(plain),
      { rel: 1e-7 },
    );
  },
);

test('the saddlepoint agrees with resampling, with and without importance', async () => {
  const exact = await infer(quakes, { interval: 'conditional-saddlepoint(theta2=4.62, x=35)', level: 0.9 });
  for (const resampler of ['conditional-importance', 'iid']) {
    const interval = 'conditional-cdf(y=4.62, x=35)';
    const drawn = await infer(quakes, { interval, resampler, level: 0.9, replicates: 6000 });
    expectClose(limitsOf(drawn), limitsOf(exact), { abs: 0.25 * exact.estimates[0].se });
    expectClose(drawn.details.probabilities[0].p, exact.details.probabilities[0].p, { abs: 0.05 });
  }
});

test('the test rejects at the limits of the interval, at its level', async () => {
  const [, lower, upper] = limitsOf(await infer(quakes, { interval: PIVOTAL, level: 0.9 }));
  const rowAt = async (nullValue, alternative) =>
    (
      await kit.test(quakes, {
        test: { id: 'conditional-pivotal', options: { theta2: 4.62, nullValue, alternative } },
        seed: 2,
      })
    ).estimates[0];
  expectClose((await rowAt(lower, 'greater')).pValue, 0.05, { abs: 0.025 });
  expectClose((await rowAt(upper, 'equal-tailed')).pValue, 0.1, { abs: 0.05 });
  const far = await rowAt(1000, 'less');
  expect(far.flags).toEqual(['p-at-most']);
  expect(far.pValue).toBeGreaterThan(0);
  expect(far.pValue).toBeLessThan(1e-4);
});

test('a bound alone is the end of the two-sided interval with the same tail', async () => {
  const request = { replicates: 300, interval: PIVOTAL, level: 0.9 };
  const [value, lower] = limitsOf(await infer(quakes, request));
  const interval = 'conditional-pivotal(theta2=4.62, side=lower)';
  const bound = await infer(quakes, { ...request, interval, level: 0.95 });
  expectClose(limitsOf(bound), [value, lower, Infinity], { rel: 1e-9 });
});

test('a function of the columns gets jackknife influence values, which for means are exact', async () => {
  const request = { interval: PIVOTAL, replicates: 60 };
  const own = await infer(quakes, { ...request, estimator: (y, x) => [mean(y), mean(x)] });
  expectClose(limitsOf(own), limitsOf(await infer(quakes, request)), { rel: 1e-9 });
  expect(own.details.notes[0]).toMatch(/jackknife: 60 fits/);
});

test('the uniform kernel gives the plain share within the window', () => {
  const [U, W] = [Float64Array.of(4, 1, 3, 2, 0), Float64Array.of(0.4, -0.5, 0, 0.1, 0.51)];
  const law = new SmoothedLaw([U, W, new Float64Array(5)], 0, 0.5, 'uniform');
  expect([law.tail(3).p, law.tail(3, true).p, law.quantile(0.5), law.ess]).toEqual([0.75, 0.5, 2, 4]);
  expect(() => new SmoothedLaw([U, W, new Float64Array(5)], 3, 0.5, 'uniform')).toThrow(/None of 5/);
});

describe('on a time series', () => {
  const random = randomStreams('series');
  const x = simulateArma(random, { n: 300, ar: [0.6] });
  const y = simulateArma(random, { n: 300, ar: [0.6] }).map((own, t) => own + x[t]);
  const series = { columns: { y, x } };

  test.each([
    { interval: 'conditional-pivotal(theta2=0)' },
    { interval: 'conditional-pivotal(theta2=0)', resampler: 'iid' },
    { interval: 'conditional-cdf(y=0)' },
    { interval: 'conditional-normal(theta2=0)' },
    { interval: 'conditional-saddlepoint(theta2=0)' },
  ])('%j is refused', async (request) =>
    expect((await faultOf(infer(series, request))).code).toBe('DEPENDENT_DATA'),
  );

  test.each(['conditional-pivotal(theta2=0)', 'conditional-cdf(y=0)'])(
    '%s runs on blocks with a warning, and allows for the dependence',
    async (interval) => {
      const result = await infer(series, { interval, resampler: 'circular-block', replicates: 500 });
      expect(codesOf(result)).toEqual(['BEYOND_THEORY']);
      // The true values: 1 / (0.4 sqrt(300)), which is twice that of independent rows, and sqrt(1/2).
      expectClose([result.estimates[0].se, result.details.rho], [0.144, 0.707], { rel: 0.3 });
    },
  );
});

const tied = { columns: { stations, large: mag.map((v) => +(v > 4.6)) } };

test.each([
  ['TAKEN_AS_EXACT', quakes, 'conditional-normal(theta2=estimate)'],
  ['FAR_FROM_ESTIMATE', quakes, 'conditional-normal(theta2=4.9)'],
  ['FEW_DISTINCT_VALUES', tied, 'conditional-normal(theta2=0.45)'],
  ['FEW_EFFECTIVE_REPLICATES', quakes, 'conditional-pivotal(theta2=4.62, bandwidth=0.002)'],
  ['SMALL_SAMPLE', { columns: { y: stations.slice(0, 12), x: mag.slice(0, 12) } }, PIVOTAL],
])('warns %s', async (code, data, interval) =>
  expect(codesOf(await infer(data, { interval }))).toContain(code),
);

test('a level that no resample reaches gives the edge of the hull, with a warning', async () => {
  const columns = { y: [0, 2, 1, 1, 1], x: [0, 0, -1, 1, 0] };
  const result = await infer({ columns }, { interval: 'conditional-saddlepoint(theta2=0)', level: 0.999999 });
  expectClose(limitsOf(result), [1, 0, 2], { abs: 1e-12 });
  expect(codesOf(result)).toContain('LIMIT_AT_EXTREME');
});

test.each([
  ['MISSING_OPTION', quakes, { interval: 'conditional-pivotal' }],
  ['NOT_A_PAIR', quakes, { interval: PIVOTAL, estimator: 'correlation' }],
  ['COLLINEAR_COLUMNS', { columns: { a: mag.map((v) => 3 * v), mag } }, { interval: PIVOTAL }],
  ['FAR_FROM_ESTIMATE', { columns: { mag, stations } }, { interval: PIVOTAL }],
  ['TOO_SHORT', { columns: { y: [1, 3, 2, 5], x: [4, 5, 4.5, 4.4] } }, { interval: PIVOTAL }],
  [
    'OUTSIDE_CONVEX_HULL',
    { columns: { y: [1, 3, 2, 5, 4], x: [1, 2, 4, 3, 5] } },
    { interval: 'conditional-saddlepoint(theta2=5)' },
  ],
  [
    'INCOMPATIBLE_METHODS',
    quakes,
    { interval: 'conditional-cdf(importance=true)', resampler: 'circular-block' },
  ],
  [
    'INCOMPATIBLE_METHODS',
    quakes,
    { estimator: 'column-means', interval: 'percentile', resampler: 'conditional-importance' },
  ],
])('refuses with %s', async (code, data, request) =>
  expect((await faultOf(infer(data, request))).code).toBe(code),
);
