import { describe, expect, test } from '@jest/globals';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import plugin, { sieveBootstrapT, SieveFitter } from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import { simulateArma } from '@lagkit/testkit';
import fc from 'fast-check';
import {
  A,
  examplePath,
  expectClose,
  faultOf,
  lagkitJson,
  readColumns,
} from '../../../test/support/index.js';

const plugins = [plugin, statistics, intervals, subsetAr];
const kit = createKit({ plugins });
const { level: huron } = readColumns(examplePath('lake-huron'));
const noise = (seed, n = 100, ar = [0.5]) => simulateArma(randomStreams(seed), { n, ar });
const cumulate = (values, start) => {
  let total = start;
  return Array.from(values, (value) => (total += Number(value)));
};
const field = ({ estimates }, key) => estimates.map((row) => row[key]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const quick = { horizon: 4, replicates: 199, seed: 1 };

test('limits follow any change of units, and swap under a change of sign', async () => {
  const base = await kit.forecast(huron, quick);
  const units = fc.tuple(fc.constantFrom(0, 1e9, -7), fc.constantFrom(1e-12, 3, -1, -1e12));
  const follows = async ([shift, scale]) => {
    fc.pre(Math.abs(scale) > 1e-6 || shift === 0);
    const moved = await kit.forecast(
      huron.map((x) => shift + scale * x),
      quick,
    );
    const back = (key) => field(moved, key).map((x) => (x - shift) / scale);
    expectClose(back(scale > 0 ? 'lower' : 'upper'), field(base, 'lower'), { abs: 1e-5 });
    expectClose(back(scale > 0 ? 'upper' : 'lower'), field(base, 'upper'), { abs: 1e-5 });
  };
  await fc.assert(fc.asyncProperty(units, follows), { seed: 1, numRuns: 12 });
});

test('an interval leans the way the noise is skewed', async () => {
  const y = noise(2, 400, []).map(Math.exp);
  const [{ value, lower, upper }] = (await kit.forecast(y, quick)).estimates;
  expect(Number(upper) - Number(value)).toBeGreaterThan(2 * (Number(value) - Number(lower)));
});

test('rows lie on the next dates, at every level asked for', async () => {
  const time = A.map((_, i) => `2023-${String(i + 1).padStart(2, '0')}`);
  const result = await kit.forecast(
    { columns: { sales: A }, time },
    { ...quick, horizon: 2, level: [0.9, 0.5], transform: 'diff' },
  );
  expect(result.estimates).toMatchObject([
    { name: 'sales', horizon: 1, slot: 13, time: '2024-01', intervals: [{ level: 0.5 }] },
    { name: 'sales', horizon: 2, slot: 14, time: '2024-02', intervals: [{ level: 0.5 }] },
  ]);
});

describe('transforms', () => {
  const steps = noise(3);
  const walk = [50, ...cumulate(steps, 50)];

  test('logs and roots are undone on the forecasts and their limits', async () => {
    for (const [transform, inverse] of Object.entries({
      log: Math.exp,
      log10: (x) => 10 ** x,
      sqrt: (x) => x * x,
    })) {
      const inner = await kit.forecast(huron.map(Math[transform]), quick);
      const outer = await kit.forecast(huron, { ...quick, transform } as never);
      for (const key of ['value', 'lower', 'upper'])
        expectClose(field(outer, key), field(inner, key).map(inverse), { rel: 1e-12 });
      expect(outer.estimates[0].se).toBeUndefined();
    }
  });

  test('a random walk with drift has the textbook forecasts and errors', async () => {
    const result = await kit.forecast(walk, {
      estimator: 'ar-sieve-fit(order=0)',
      interval: 'box-jenkins',
      horizon: 4,
      transform: 'diff',
    });
    const drift = (walk[100] - walk[0]) / 100;
    const variance = steps.reduce((sum, step) => sum + (step - drift) ** 2, 0) / 100;
    expectClose(
      field(result, 'value'),
      [1, 2, 3, 4].map((h) => walk[100] + h * drift),
      { rel: 1e-12 },
    );
    expectClose(
      field(result, 'se'),
      [1, 2, 3, 4].map((h) => Math.sqrt(h * variance)),
      { rel: 1e-10 },
    );
  });

  test('differences are undone on each path, twice over and inside a log', async () => {
    const request = { ...quick, interval: 'sieve-hybrid', keepReplicates: true };
    const inner = await kit.forecast(steps, request);
    const twice = [0, 0.5, ...cumulate(cumulate(steps, 0.5), 0.5)].map((x) => x / 1000);
    const outer = await kit.forecast(twice.map(Math.exp), { ...request, transform: ['log', 'diff', 'diff'] });
    const restore = (path) =>
      cumulate(
        cumulate(
          path.map((x) => x / 1000),
          twice[101] - twice[100],
        ),
        twice[101],
      );
    expectClose(field(outer, 'value').map(Math.log), restore(field(inner, 'value')), { abs: 1e-9 });
    const ends = Array.from(
      { length: 199 },
      (_, b) => restore(field(inner, 'value').map((x, h) => x + inner.replicates?.[h][b]))[3],
    );
    ends.sort((a, b) => a - b);
    expectClose(Math.log(Number(outer.estimates[3].lower)), 0.05 * ends[4] + 0.95 * ends[5], { abs: 1e-9 });
  });

  test('a series that wanders gets advice, and none once it is differenced', async () => {
    const { warnings } = await kit.forecast(walk, quick);
    expect(warnings[0].message).toMatch(/diff transform/);
    expect(codes(await kit.forecast(walk, { ...quick, transform: 'diff' }))).toEqual([]);
  });
});

describe('other models', () => {
  test('a sieve that is named with a model of its own forecasts from it', async () => {
    const named = await kit.forecast(huron, { ...quick, resampler: 'sieve(estimator=subset-burg, order=3)' });
    const direct = await kit.forecast(huron, { ...quick, estimator: 'subset-burg(lags=[1,2,3])' });
    expect(named.estimates).toEqual(direct.estimates);
  });

  test('Yule-Walker agrees with the subset estimator', async () => {
    const own = await kit.forecast(huron, { ...quick, estimator: 'ar-sieve-fit' });
    const subset = await kit.forecast(huron, { ...quick, estimator: 'subset-yule-walker(lags=[1,2])' });
    expectClose(own.estimates, subset.estimates, { rel: 1e-11 });
  });

  test('choosing the order again changes just the replicates that choose another', async () => {
    const errorsWith = async (estimator) =>
      (await kit.forecast(huron, { ...quick, estimator, keepReplicates: true })).replicates?.[0] ?? [];
    const [fixed, again] = [
      await errorsWith('ar-sieve-fit'),
      await errorsWith('ar-sieve-fit(reselectOrder=true)'),
    ];
    const kept = again.filter((error, b) => Math.abs(error - fixed[b]) < 1e-9).length / fixed.length;
    // AIC finds the true order of an autoregression about seven times in ten.
    expectClose(kept, 0.65, { abs: 0.15 });
  });

  test('the fitter can be rebound for a whole kit', async () => {
    const bindings = ({ rebind }) => rebind(SieveFitter).toConstantValue('subset-burg');
    const rebound = createKit({ plugins: [...plugins, definePlugin({ name: 'burg', bindings })] });
    const request = { ...quick, interval: 'sieve-hybrid' };
    const named = await kit.forecast(huron, { ...request, resampler: 'sieve(estimator=subset-burg)' });
    expect((await rebound.forecast(huron, request)).estimates).toEqual(named.estimates);
  });

  test('with no other plugin, the default falls back on Yule-Walker', async () => {
    const alone = await createKit({ plugins: [plugin] }).forecast(huron, quick);
    expect(alone.pipeline.estimator?.options).toMatchObject({
      estimator: 'yule-walker',
      reselectOrder: true,
    });
    expect((await kit.forecast(huron, quick)).pipeline.estimator?.options.estimator).toMatchObject({
      id: 'subset-burg',
    });
  });

  test('several columns are forecast together, at the order of their VAR', async () => {
    const a = noise(4, 402, []);
    const b = noise(5, 400, []).map((shock, t) => 1e6 * (a[t] + 0.1 * shock));
    const result = await kit.forecast({ columns: { a: a.subarray(2), b } }, { ...quick, horizon: 3 });
    expect(field(result, 'name')).toEqual(['a', 'b', 'a', 'b', 'a', 'b']);
    expect(result.details.order).toBe(2);
    // b repeats a after two steps, so it is known closely for two steps and no more.
    const widths = result.estimates.map(({ lower, upper }) => Number(upper) - Number(lower));
    expectClose([widths[0], widths[1] / 1e5, widths[5] / 1e6], [3.92, 3.92, 3.92], { rel: 0.3 });
  });

  test('a forecaster with no model gets intervals from the sieve', async () => {
    const lastValue = Estimator.define({
      id: 'last-value',
      summary: 'The last value.',
      source: 'Standard',
      offers: ['forecaster'],
      prepare: () => ({
        outputs: [{ name: 'last' }],
        estimate: ({ columns: [x] }, out) => void out.fill(x[x.length - 1]),
        forecaster: () => ({
          refit: () => true,
          forecast: ({ columns: [x] }, out, sd) => void (out.fill(x[x.length - 1]), sd.fill(1)),
        }),
      }),
    });
    const own = createKit({ plugins: [plugin, definePlugin({ name: 'naive', methods: [lastValue] })] });
    const [{ lower, upper }] = (
      await own.forecast(noise(6, 1000, []), { estimator: lastValue, horizon: 1, seed: 1 })
    ).estimates;
    expectClose(Number(upper) - Number(lower), 3.92 * Math.SQRT2, { rel: 0.1 });
    const refused = own.forecast(A, {
      estimator: lastValue,
      interval: sieveBootstrapT({ future: 'refitted' }),
    });
    expect((await faultOf(refused)).code).toBe('MISSING_CAPABILITY');
  });
});

test.each([
  ['TOO_SHORT', A.slice(0, 9), {}],
  ['TOO_SHORT', A, { estimator: 'ar-sieve-fit(order=6)' }],
  ['CONSTANT_SERIES', A.map(() => 4), {}],
  ['GAPS_NOT_SUPPORTED', [...A, null, 2], {}],
  ['BAD_OPTION', A, { horizon: 0 }],
  ['BAD_OPTION', A, { estimator: 'ar-sieve-fit(minOrder=3, maxOrder=2)' }],
  ['BAD_OPTION', A, { estimator: 'box-jenkins-known-model(autocovariances=[1,0.9])' }],
  ['TOO_FEW_REPLICATES', A, { replicates: 38 }],
  ['TOO_MANY_FAILURES', A.map((x) => +(x === 9)), {}],
  ['TRANSFORM_DOMAIN', cumulate(A, 0), { transform: ['diff', 'log'] }],
  ['INCOMPATIBLE_METHODS', A, { interval: 'percentile' }],
  ['INCOMPATIBLE_METHODS', A, { estimator: 'mean' }],
  ['MISSING_CAPABILITY', A, { resampler: 'sieve(estimator=mean)' }],
  ['INAPPLICABLE_OPTION', A, { estimator: 'ar-sieve-fit(order=1, reselectOrder=true)' }],
  [
    'NOT_CAUSAL',
    readColumns(examplePath('lynx')).lynx.map(Math.log10),
    { estimator: 'subset-yule-walker(lags=[2,3])' },
  ],
])('refuses with %s (case %#)', async (code, data, request) => {
  expect((await faultOf(kit.forecast(data, { seed: 1, ...request } as never))).code).toBe(code);
});

test('a prediction interval is not offered for an estimate', async () => {
  const fault = await faultOf(kit.infer(A, { estimator: 'ar-sieve-fit', interval: 'box-jenkins' }));
  expect(fault.message).toMatch(/prediction intervals.*forecast/);
});

test('the fit command takes lags, and searches without them', () => {
  const fit = (...flags) => lagkitJson(['fit', examplePath('lynx'), '--transform', 'log10', ...flags]);
  expectClose(fit('--lags', '1-4,10,11').estimates[0].value, 1.147757, { abs: 1e-6 });
  expect(fit('--max-lag', '12').details.candidates[0].lags).toEqual([1, 2, 3, 4, 10, 11]);
});

test('the command forecasts the years that follow the file', () => {
  const { estimates } = lagkitJson([
    'forecast',
    examplePath('lake-huron'),
    '--horizon',
    '2',
    '--transform',
    'log',
  ]);
  expect(estimates.map(({ time }) => time)).toEqual([1973, 1974]);
  expectClose(estimates[0].value, 579.8, { abs: 0.1 });
});
