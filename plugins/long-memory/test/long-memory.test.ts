import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import longMemory, { arfimaCss, arfimaMl, arfimaWhittle, gph, localWhittle } from '@lagkit/long-memory';
import { centred, mean, randomStreams } from '@lagkit/numerics';
import { fractionalDifference } from '@lagkit/numerics/arma';
import { choleskyInPlace, solveCholesky } from '@lagkit/numerics/linalg';
import sieve from '@lagkit/sieve';
import {
  examplePath,
  expectClose,
  faultOf,
  inputPath,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { ArfimaAutocovariances } from '../src/autocovariances.js';
import { fractionalNoise } from '../src/fractional-noise.js';

const plugins = [longMemory, blocks, intervals, sieve];
const kit = createKit({ plugins });
const fit = (data, estimator) => kit.fit(data, { estimator });
const analytic = (data, estimator, horizon) =>
  kit.forecast(data, { estimator, horizon, interval: 'box-jenkins' });
const column = ({ estimates }, key = 'value') => estimates.map((row) => row[key]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const nile = readColumns(examplePath('nile-flow')).flow;
const huron = readColumns(examplePath('lake-huron')).level;
const { cases } = readReference('time-series-models');

function autocovariances(d, ar, ma, count) {
  const gamma = new Float64Array(count);
  new ArfimaAutocovariances().write(
    d,
    Float64Array.of(1, ...ar.map((phi) => -phi)),
    Float64Array.of(1, ...ma),
    gamma,
  );
  return gamma;
}

describe('reference cases', () => {
  const fits = cases.filter(({ method, data }) => data && /^(arfima-|gph|local-whittle)/.test(method));
  test('eleven are fits', () => expect(fits).toHaveLength(11));

  for (const { id, method, data, options, expected, tolerance } of fits) {
    testWithInput(data, id, async () => {
      const { y, mean: level = 'sample', ...rest } = options;
      expect(level).toBe('sample');
      const values = readColumns(inputPath(data))[y];
      const estimator = { id: method, options: rest };
      const result = await fit(values, estimator);
      expect(result.warnings).toEqual([]);
      expectClose(column(result), [expected.d, ...(expected.ar ?? [])], tolerance);
      expectClose(column(result, 'se'), [expected.se].flat(), { rel: tolerance.seRel ?? tolerance.rel });
      expectClose(result.details.sigma2, expected.sigma2, tolerance);
      expectClose(result.details.logLikelihood, expected.loglik, { abs: tolerance.loglikAbs });
      if (!expected.forecast) return;
      const forecast = await analytic(values, estimator, 3);
      expectClose(
        [column(forecast), column(forecast, 'se')],
        [expected.forecast, expected.forecastSe],
        tolerance,
      );
    });
  }

  const differenced = cases.find(({ id }) => id === 'frac-diff');
  testWithInput(differenced.data, 'frac-diff', () => {
    const { data, options, expected, tolerance } = differenced;
    const w = fractionalDifference(
      centred(Float64Array.from(readColumns(inputPath(data))[options.y])),
      options.d,
    );
    expectClose({ head: w.subarray(0, 5), last: w.at(-1) }, expected, tolerance);
  });

  test('arfima-acvf', () => {
    const { options, expected, tolerance } = cases.find(({ id }) => id === 'arfima-acvf');
    const gamma = autocovariances(options.d, options.ar, options.ma, 101);
    expectClose(
      options.lags.map((lag) => gamma[lag]),
      expected.acvf,
      tolerance,
    );
  });
});

describe('ARFIMA', () => {
  test.each([
    ['arma11-ml', arfimaMl],
    ['arma11-css', arfimaCss],
  ])('with d = 0 it is %s', async (name, method) => {
    const { expected, tolerance } = cases.find(({ id }) => id === name);
    const result = await fit(huron, method({ d: 0, p: 1, q: 1, mean: 'fitted' }));
    if (method === arfimaMl) expectClose(result.details.logLikelihood, expected.loglik, { abs: 1e-6 });
    expectClose([...column(result), result.details.sigma2], [...expected.coef, expected.sigma2], tolerance);
  });

  test('an exact forecast is the projection on the whole past', async () => {
    const y = Float64Array.from(nile.slice(0, 40));
    const { estimates, details } = await fit(y, arfimaMl({ q: 1 }));
    const gamma = autocovariances(estimates[0].value, [], [estimates[1].value], 43);
    const factor = new Float64Array(1600).map((_, i) => gamma[Math.abs(Math.floor(i / 40) - (i % 40))]);
    choleskyInPlace(factor, 40);
    (await analytic(y, arfimaMl({ q: 1 }), 3)).estimates.forEach((row, h) => {
      const weights = y.map((_, t) => gamma[40 + h - t]);
      solveCholesky(factor, 40, weights);
      const value = weights.reduce((sum, weight, t) => sum + weight * (y[t] - mean(y)), mean(y));
      const left = weights.reduce((rest, weight, t) => rest - weight * gamma[40 + h - t], gamma[0]);
      expectClose(row, { value, se: Math.sqrt(details.sigma2 * left) }, { rel: 1e-9 });
    });
  });

  test("Whittle's estimate is the least of its criterion, summed directly", async () => {
    const criterion = (d) => {
      let ratios = 0;
      for (let j = 1; j <= 49; j++) {
        const lambda = (2 * Math.PI * j) / 100;
        const [re, im] = [Math.cos, Math.sin].map((f) =>
          nile.reduce((sum, y, t) => sum + y * f(lambda * t), 0),
        );
        ratios += (re * re + im * im) * (2 * Math.sin(lambda / 2)) ** (2 * d);
      }
      return ratios / 49 / 100;
    };
    const { estimates, details } = await fit(nile, arfimaWhittle({ logSpectrumTerm: false }));
    const [below, at, above] = [-1e-4, 0, 1e-4].map((step) => criterion(estimates[0].value + step));
    expect(at).toBeLessThan(Math.min(below, above));
    expectClose(details.sigma2, at, { rel: 1e-10 });
  });

  test.each([arfimaMl({ q: 1 }), arfimaCss({ p: 1 }), arfimaWhittle()])(
    'the shocks rebuild the data',
    async (estimator) => {
      const { fit: model } = await prepared(plugins, nile, { estimator });
      const { shocks, rows, rebuild } = model.shockModel();
      const y = Float64Array.from(nile).fill(0, rows[0]);
      rebuild(shocks, { columns: [y] });
      expectClose(y, nile, { rel: 1e-11 });
    },
  );

  test('on a random walk, the stationary fits say so and the conditional one finds d near 1', async () => {
    const walk = new Float64Array(300);
    fractionalNoise(1, 300)(randomStreams('walk'), walk);
    expect(codes(await fit(walk, arfimaMl)).join()).toMatch(/ESTIMATE_AT_BOUNDARY|NEAR_UNIT_ROOT/);
    expect(codes(await fit(walk, arfimaWhittle))).toContain('ESTIMATE_AT_BOUNDARY');
    const [{ value, se }] = (await fit(walk, arfimaCss({ mean: 0 }))).estimates;
    expectClose(value, 1, { abs: 3.5 * se });
  });
});

describe('gph and local-whittle', () => {
  const n = 200;
  /** A series whose periodogram is the square of this amplitude. */
  const synthesised = (amplitude) =>
    Array.from({ length: n }, (_, t) => {
      let sum = 0;
      for (let j = 1; j < 50; j++)
        sum += amplitude((2 * Math.PI * j) / n) * Math.cos((2 * Math.PI * j * t) / n + j);
      return sum;
    });

  test('each returns the exponent of an exact power law', async () => {
    const y = synthesised((lambda) => (2 * Math.sin(lambda / 2)) ** -0.3);
    expectClose(column(await fit(y, gph({ trim: 2 }))), [0.3], { abs: 1e-10 });
    expectClose(column(await fit(y, gph({ m: 40, trim: 4, pool: 3 }))), [0.3], { abs: 0.003 });
    expectClose(
      column(
        await fit(
          synthesised((lambda) => lambda ** -0.3),
          localWhittle,
        ),
      ),
      [0.3],
      { abs: 1e-10 },
    );
  });

  test.each([
    [0.9, 'NOT_NORMAL'],
    [1.2, 'ESTIMATE_AT_BOUNDARY'],
    [-0.7, 'ESTIMATE_AT_BOUNDARY'],
  ])('a power law with d = %d gets %s', async (d, code) => {
    expect(
      codes(
        await fit(
          synthesised((lambda) => lambda ** -d),
          localWhittle,
        ),
      ),
    ).toEqual([code]);
  });

  test('pooling uses the trigamma function', async () => {
    const regressor = (j) => -2 * Math.log(2 * Math.sin((Math.PI * j) / 100));
    const x = centred(Float64Array.of(1, 3, 5, 7, 9).map((j) => (regressor(j) + regressor(j + 1)) / 2));
    const se = Math.sqrt(0.6449340668482264) / Math.hypot(...x);
    expectClose(column(await fit(nile, gph({ m: 11, pool: 2 })), 'se'), [se], { rel: 1e-12 });
  });

  test('simulated noise has the autocovariances of its model', () => {
    const [draw, random, x] = [fractionalNoise(0.3, 8), randomStreams('noise'), new Float64Array(8)];
    const products = new Float64Array(8);
    for (let i = 0; i < 8000; i++) {
      draw(random, x);
      for (let h = 0; h < 8; h++) products[h] += (x[0] * x[h]) / 8000;
    }
    // The standard error is at most 0.021.
    expectClose(products, autocovariances(0.3, [], [], 8), { abs: 0.073 });
  });
});

test.each([
  ['BAD_OPTION', nile, gph({ m: 3 })],
  ['BAD_OPTION', nile, localWhittle({ m: 50 })],
  ['BAD_OPTION', nile, gph({ pool: 3 })],
  ['NO_NOISE', nile.map((_, t) => t % 2), gph()],
  ['NO_NOISE', nile.map((_, t) => t % 2), localWhittle()],
  ['NO_NOISE', nile.map((_, t) => t % 2), arfimaWhittle()],
  ['SERIES_TOO_LARGE', Array.from({ length: 5001 }, (_, t) => t % 7), arfimaMl()],
])('refuses with %s', async (code, data, estimator) => {
  expect((await faultOf(fit(data, estimator))).code).toBe(code);
});

test('resamplers that lose the memory are refused', async () => {
  const fault = await faultOf(kit.infer(nile, { estimator: gph, resampler: 'stationary' }));
  expect(fault.hint).toMatch(/parametric/);
});
