import { expect, test } from '@jest/globals';
import { createKit, definePlugin, IntervalMethod } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { autocovariances, centred, mean, randomStreams, variance } from '@lagkit/numerics';
import plugin from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import { simulateArma } from '@lagkit/testkit';
import { A, expectClose, faultOf } from '../../../test/support/index.js';

/** Reports the resampler's truth as both limits. */
const showTruth = IntervalMethod.define({
  id: 'show-truth',
  summary: 'The truth.',
  source: 'This test',
  prepare: ({ resampler }) => ({
    infer: () => ({
      limits: Array.from(resampler?.truth?.() ?? [], (truth) => ({ lower: truth, upper: truth })),
    }),
  }),
});
const kit = createKit({
  plugins: [plugin, statistics, intervals, subsetAr, definePlugin({ name: 'probe', methods: [showTruth] })],
});

const n = 60;
const y = simulateArma(randomStreams(1), { n, ar: [0.7] }).map((value) => value + 10);
const lagOne = (x) => {
  const gamma = autocovariances(centred(x), 1);
  return gamma[1] / gamma[0];
};
const phi = lagOne(y);
const residualVariance = variance(
  y.subarray(1).map((value, t) => value - phi * y[t]),
  0,
);

async function truthOf(estimator, resampler = 'sieve(order=1)', data: object = y) {
  const result = await kit.infer(data as never, { estimator, resampler, interval: showTruth, seed: 1 });
  return { truth: result.estimates.map(({ lower }) => lower), notes: result.details.notes };
}

async function replicatesOf(estimator, resampler, data: object = y) {
  const request = {
    estimator,
    resampler,
    interval: 'percentile',
    replicates: 400,
    seed: 1,
    keepReplicates: true,
  };
  return ((await kit.infer(data as never, request)).replicates ?? []).map((column) =>
    Float64Array.from(column),
  );
}

test("the truth is exact for a mean and for an autoregression's coefficients", async () => {
  expectClose((await truthOf('mean')).truth, [mean(y)], { rel: 1e-14 });
  expectClose((await truthOf('ar-sieve-fit(order=3)')).truth, [phi, 0, 0], { abs: 1e-12 });
  expectClose((await truthOf('subset-burg(lags=[1,4])')).truth, [phi, 0], { abs: 1e-12 });
  expectClose((await truthOf('subset-burg(lags=[2])')).truth, [phi ** 2], { abs: 1e-12 });
});

test("a function's truth is its value in the model, not its biased mean over replicates", async () => {
  // The standard errors are about 0.1 and 0.27; the biases, 0.06 and 0.07. Simulation leaves a twentieth of the former.
  const { truth, notes } = await truthOf((x) => [
    lagOne(x),
    (variance(x) * (1 - phi ** 2)) / residualVariance,
  ]);
  expectClose(truth[0], phi, { abs: 0.015 });
  expectClose(truth[1], 1, { abs: 0.04 });
  expect(notes).toBeUndefined();
});

test('a statistic that has no limit is centred on its mean at the length of the data', async () => {
  const statistic = (x) => ({
    total: mean(x) * x.length,
    most: Math.max(...x),
    se: Math.sqrt(variance(x) / x.length),
    first: x[0],
  });
  const { notes } = await truthOf(statistic);
  expect(notes?.[0]).toMatch(/"total", "most", "se", "first"/);
  const estimates = Object.values(statistic(y));
  (await replicatesOf(statistic, 'sieve(order=1)')).forEach((column, j) =>
    expectClose(mean(column), estimates[j], { abs: 0.25 * Math.sqrt(variance(column)) }),
  );
});

test('a function that is tied to the length of the data is served', async () => {
  const weights = y.map((_, t) => (t + 1) / ((n * (n + 1)) / 2));
  const { truth } = await truthOf((x) => x.reduce((sum, value, t) => sum + value * weights[t], 0));
  expectClose(truth, [mean(y)], { abs: 0.08 });
});

test('replicates of a mean have the long-run variance of the model', async () => {
  const [means] = await replicatesOf('mean', 'sieve(order=1)');
  const longRun = residualVariance / (1 - phi) ** 2;
  expectClose(variance(means), (longRun / n) * (1 - (2 * phi) / (n * (1 - phi ** 2))), { rel: 0.2 });
});

test('order 0 draws the values of the data', async () => {
  const farthest = (x) =>
    Math.max(...x.map((value) => Math.min(...A.map((datum) => Math.abs(value - datum)))));
  const [gaps] = await replicatesOf(farthest, 'sieve(order=0)', A);
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-13);
});

test('whole rows of residuals are drawn, so columns keep their correlation', async () => {
  const twin = simulateArma(randomStreams(2), { n }).map((noise, t) => y[t] + 0.1 * noise);
  const gap = (a, b) => Math.sqrt(variance(a.map((value, t) => value - b[t])));
  const { truth } = await truthOf(gap, 'sieve(order=1)', { columns: { y, twin } });
  expectClose(truth, [gap(y, twin)], { rel: 0.15 });
});

test('a trend is kept, and the sieve is fitted to what it leaves', async () => {
  const request = {
    estimator: 'linear-trend',
    resampler: 'sieve',
    interval: 'percentile',
    replicates: 199,
    seed: 1,
  };
  const widths = async (data) =>
    (await kit.infer(data, request)).estimates.map(({ lower, upper }) => Number(upper) - Number(lower));
  expectClose(await widths(y.map((value, t) => value + 5 * t)), await widths(y), { rel: 1e-8 });
  expect(
    (
      await faultOf(
        kit.infer(
          y.map((_, t) => 0.1 * t),
          request,
        ),
      )
    ).code,
  ).toBe('EXACT_FIT');
});

test('the pipeline records the order and the burn-in, which grows with persistence', async () => {
  const persistent = simulateArma(randomStreams(3), { n: 2000, ar: [0.95] });
  const { pipeline } = await kit.infer(persistent, { resampler: 'sieve(maxOrder=1)', interval: showTruth });
  expect(pipeline.resampler?.options).toMatchObject({
    order: 1,
    burnIn: Math.ceil(Math.log(1e-6) / Math.log(lagOne(persistent))),
  });
});
