import { expect, test } from '@jest/globals';
import { toSeries } from '@lagkit/core';
import { normalCdf } from '@lagkit/numerics/normal';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { normalExceedances, WildReadings } from '../src/random-effects/exceedances.js';
import { layoutOf, OneWayFit } from '../src/random-effects/one-way.js';
import { codesOf, example, fit, kit, referenceCase, valuesOf } from './support.js';

const rails = example('rails');
const byName = ({ estimates }) => Object.fromEntries(estimates.map(({ name, value }) => [name, value]));

function exceedances(mu, sv, se, h, n) {
  const out = new Float64Array(3);
  normalExceedances({ mu, sv, se }, h, n, out);
  return { expected: out[0], variance: out[1], none: out[2] };
}

test('rail', async () => {
  const { expected, tolerance } = referenceCase('rail');
  const { bootstrapExpectedLimit, ...exact } = expected;
  const solomon = byName(await fit(rails, 'exceedance-normal(threshold=80)'));
  expectClose({ ...byName(await fit(rails, 'one-way-components')), solomon }, exact, tolerance);

  // With normal multipliers a reading is normal. Its variance is the sum of squares of what each multiplier adds.
  const series = toSeries(rails);
  const model = new OneWayFit(layoutOf(series, {})).fit(series);
  const drawnWith = (ofGroups, ofReadings) => {
    const sample = { columns: [new Float64Array(18), new Float64Array(18)] };
    const law = (_random, t) => t.fill(t.length === 6 ? ofGroups : ofReadings);
    new WildReadings(model.layout, law).around(series, model).draw(undefined, sample);
    return sample.columns[1].map((value) => value - 66.5);
  };
  const [effects, errors] = [drawnWith(1, 0), drawnWith(0, 1)];
  const limit = effects.reduce((sum, v, j) => sum + normalCdf((66.5 - 80) / Math.hypot(v, errors[j])), 0) / 6;
  expectClose(limit, bootstrapExpectedLimit, tolerance);

  const drawn = await fit(rails, 'exceedance-bootstrap(threshold=80, multipliers=normal, B=20000)');
  expectClose(byName(drawn).expected, bootstrapExpectedLimit, { abs: 0.012 });
  expect(codesOf(drawn)).toEqual(['NOT_CONSISTENT']);
});

test('solomon-93.7', () => {
  const { options: o, expected, tolerance } = referenceCase('solomon-93.7');
  expectClose(
    exceedances(o.mean, o.betweenVariance, o.withinVariance, o.threshold, o.groupSize),
    expected,
    tolerance,
  );
});

test.each([1e-12, 1e-3, 1, 1e3, 1e12])(
  'at the mean, with sv / se = %d, a pair follows the arcsine law',
  (D) => {
    const both = 1 / 4 + Math.asin(D / (1 + D)) / (2 * Math.PI);
    expectClose(exceedances(0, D, 1, 0, 2), { expected: 1, variance: 2 * both, none: both }, { abs: 1e-9 });
  },
);

test('with equal variances, each count of a large group is as likely as any other', () =>
  expectClose(
    exceedances(0, 1, 1, 0, 10_000),
    { variance: (10_000 * 10_002) / 12, none: 1 / 10_001 },
    { rel: 1e-6 },
  ));

test('with no variance between groups the count is binomial', async () => {
  const data = { columns: { group: [1, 1, 1, 2, 2, 2], y: [1, 5, 9, 2, 4, 9] } };
  expect((await fit(data, 'one-way-components')).estimates[1]).toMatchObject({
    value: 0,
    flags: ['boundary'],
  });
  expectClose(valuesOf(await fit(data, 'exceedance-normal(threshold=5)')), [1.5, 0.75, 0.125], {
    rel: 1e-12,
  });
});

test("unequal groups, made by gaps, agree with R's nlme", async () => {
  const y = rails.columns.y.map((value, i) => ([0, 1, 6, 17].includes(i) ? null : value));
  const result = await fit({ columns: { ...rails.columns, y } }, 'one-way-components');
  expectClose(valuesOf(result), [67.03979744, 533.32655295, 15.61328417], { rel: 1e-5 });
});

test('for equal groups the pivots give the exact t and chi-square intervals', async () => {
  const { estimates } = await kit.infer(rails, {
    estimator: 'one-way-components',
    replicates: 20_000,
    seed: 1,
  });
  // The mean squares are 1862.1 on 5 degrees of freedom and 194 / 12.
  const reach = 2.570582 * Math.sqrt(1862.1 / 18);
  expectClose(estimates[0], { lower: 66.5 - reach, upper: 66.5 + reach }, { abs: 1.3 });
  expectClose(estimates[2], { lower: 194 / 23.33666, upper: 194 / 4.403789 }, { rel: 0.04 });
});

test('the wild interval warns, and is for the expected count alone', async () => {
  const result = await kit.infer(rails, {
    estimator: 'exceedance-bootstrap(threshold=80, multipliers=gamma)',
    seed: 1,
  });
  expect(codesOf(result)).toContain('UNDERCOVERS');
  expect(result.pipeline.resampler.options.multipliers).toBe('gamma');
  expect(result.estimates.map((row) => 'lower' in row)).toEqual([true, false, false]);
});

test.each([
  ['BAD_GROUPS', { group: [1, 2, 3, 4], y: [1, 5, 9, 2] }, {}],
  ['BAD_GROUPS', { group: [1, 1, 1, 2], y: [1, 5, 9, null] }, {}],
  ['CONSTANT_SERIES', { group: [1, 1, 2, 2], y: [0.3, 0.1 + 0.2, 7, 7] }, {}],
  ['INCOMPATIBLE_METHODS', rails.columns, { resampler: 'iid' }],
  ['INCOMPATIBLE_METHODS', rails.columns, { interval: 'jackknife' }],
])('refuses with %s', async (code, columns, request) => {
  const attempt = kit.infer({ columns }, { estimator: 'one-way-components(group=group)', ...request });
  expect((await faultOf(attempt)).code).toBe(code);
});

test('far above the readings, the variance of the count is no more than its bound', () => {
  const { expected, variance } = exceedances(0, 30, 1, 100, 3);
  expect(variance).toBeLessThanOrEqual(3 * expected * (1 + 1e-12));
});
