import { describe, expect, test } from '@jest/globals';
import { createKit, influenceOf } from '@lagkit/core';
import { dot, mean, quantileSorted, randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { simulateArma } from '@lagkit/testkit';
import fc from 'fast-check';
import { A, B, expectClose, faultOf } from '../../../test/support';
import { referenceSeries } from '../../../test/support/interval-series';
import { prepared } from '../../../test/support/prepare';

const kit = createKit({ plugins: [statistics] });
const valuesOf = async (data, estimator) =>
  (await kit.fit(data, { estimator })).estimates.map(({ value }) => value);
const prepare = (data, estimator) => prepared([statistics], data, { estimator });
const huron = referenceSeries('lake_huron');
const pair = { columns: { huron, lynx: referenceSeries('lynx').subarray(0, 98) } };
const dataFor = (estimator) => (['correlation', 'ratio'].includes(estimator) ? pair : huron);

/** From R 4.2.2: mean, median, quantile, var, acf, cor and lm. */
const FROM_R = {
  mean: [579.00408163265],
  median: [579.12],
  'quantile(tau=[0.1,0.75])': [576.928, 579.875],
  variance: [1.7379110035767],
  'autocorrelation(lags=[1,3])': [0.83191121035245, 0.45825060533829],
  correlation: [-0.063223790968049],
  ratio: [0.37186428903787],
  'sharpe-ratio(riskFree=578, periodsPerYear=4)': [1.523299333],
  'linear-trend': [580.202036608457888, -0.024201110622319],
};
const SMOOTH = Object.keys(FROM_R).filter((estimator) => !/median|quantile/.test(estimator));

describe.each(Object.entries(FROM_R))('%s', (estimator, expected) => {
  test('matches R on Lake Huron', async () => {
    expectClose(await valuesOf(dataFor(estimator), estimator), expected, { rel: 1e-10 });
  });

  test('takes whole weights as repeated rows', async () => {
    const { series, fit } = await prepare(dataFor(estimator), estimator);
    const rows = new Int32Array(98);
    randomStreams(1).fillIndex(rows, 98);
    const weights = new Float64Array(98);
    for (const row of rows) weights[row] += 0.25;
    const [repeated, weighted] = [fit.value.slice(), fit.value.slice()];
    fit.estimate({ columns: series.columns, rows }, repeated);
    fit.estimateWeighted(weights, weighted);
    expectClose(weighted, repeated, { rel: 1e-10 });
  });

  test('is displaced by its linear part, to first order', async () => {
    const { series, fit } = await prepare(dataFor(estimator), estimator);
    influenceOf(series, fit).forEach((L, j) => {
      expectClose(mean(L), 0, { abs: 1e-12 * Math.sqrt(dot(L, L)) });
      const moved = fit.displaced?.(j, 1e-5) ?? fit.value[j] + 1e-5;
      expectClose(moved - fit.value[j], 1e-5, { abs: SMOOTH.includes(estimator) ? 1e-9 : 3e-5 });
    });
  });
});

test.each(SMOOTH)('the influence values of %s are its derivatives in the weights', async (estimator) => {
  const { series, fit } = await prepare(dataFor(estimator), estimator);
  const influence = influenceOf(series, fit);
  for (const row of [0, 1, 40, 97]) {
    const [up, down] = [1e-3, -1e-3].map((step) => {
      const out = fit.value.slice();
      fit.estimateWeighted(
        huron.map((_, t) => (t === row ? 1 + step : 1)),
        out,
      );
      return out;
    });
    const derivatives = up.map((value, j) => (98 * (value - down[j])) / 2e-3);
    expectClose(
      influence.map((L) => L[row]),
      derivatives,
      { rel: 1e-6, abs: 1e-7 },
    );
  }
});

test('standard errors approach those of theory for a Gaussian AR(1)', async () => {
  const n = 40000;
  const y = simulateArma(randomStreams('errors'), { n, ar: [0.5] });
  const g0 = 4 / 3;
  const signCorrelations = Array.from({ length: 30 }, (_, j) => (4 / Math.PI) * Math.asin(0.5 ** (j + 1)));
  const longRun = {
    mean: 4,
    median: (Math.PI / 2) * g0 * signCorrelations.reduce((sum, r) => sum + r, 1),
    variance: (2 * g0 * g0 * 1.25) / 0.75,
    autocorrelation: 0.75,
    'sharpe-ratio': 3,
    'linear-trend': (12 * 4) / n ** 2,
  };
  for (const [estimator, expected] of Object.entries(longRun)) {
    const { series, fit } = await prepare(y, estimator);
    const out = fit.value.slice();
    fit.standardErrors(series, out);
    expectClose(out.at(-1), Math.sqrt(expected / n), { rel: 0.07 }, estimator);
  }
});

test('quantiles are those of the sorted values, ties or not', async () => {
  const values = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 2, maxLength: 30 });
  const property = fc.asyncProperty(values, fc.integer({ min: 1, max: 99 }), async (y, percent) => {
    fc.pre(new Set(y).size > 1);
    const expected = quantileSorted(Float64Array.from(y).sort(), percent / 100);
    expect(await valuesOf(y, `quantile(tau=${percent / 100})`)).toEqual([expected]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

describe('gaps and times', () => {
  test('values keep their places', async () => {
    const alternating = [1, -1, 1, null, 1, -1, 1, null, 1, -1, 1, -1];
    expect((await valuesOf(alternating, 'autocorrelation'))[0]).toBeLessThan(-0.9);
    const line = [5, null, null, 11, 13, null, 17];
    expectClose(await valuesOf(line, 'linear-trend'), [3, 2], { abs: 1e-12 });
  });

  test('a correlation uses the complete rows', async () => {
    const gappy = { columns: { a: [null, ...A, 3], b: [9, ...B, null] } };
    expect(await valuesOf(gappy, 'correlation')).toEqual(
      await valuesOf({ columns: { A, B } }, 'correlation'),
    );
  });

  test('a slope can be per year', async () => {
    const monthly = { columns: { A }, time: A.map((_, i) => `2020-${String(i + 1).padStart(2, '0')}`) };
    const [[, perStep], [, perYear]] = [
      await valuesOf(A, 'linear-trend'),
      await valuesOf(monthly, 'linear-trend(per=year)'),
    ];
    expectClose(perYear, 12 * perStep, { rel: 1e-12 });
  });
});

test.each([
  ['autocorrelation(lags=11)', A, 'LAG_TOO_LARGE'],
  ['autocorrelation', A.flatMap((value) => [value, null]), 'LAG_TOO_LARGE'],
  ['autocorrelation(lags=[1,1])', A, 'BAD_OPTION'],
  ['quantile(tau=95)', A, 'BAD_OPTION'],
  ['linear-trend(per=year)', A, 'INAPPLICABLE_OPTION'],
  ['correlation', A, 'WRONG_COLUMN_COUNT'],
  ['correlation', { columns: { a: [1, 1, 1, 2], b: [1, 2, 3, null] } }, 'CONSTANT_SERIES'],
])('%s refuses what it cannot take', async (estimator, data, code) => {
  expect((await faultOf(kit.fit(data, { estimator }))).code).toBe(code);
});
