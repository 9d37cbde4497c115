import { describe, expect, test } from '@jest/globals';
import { arimaCss, arimaMl, orderSelection } from '@lagkit/arima';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { leastSquares } from '@lagkit/numerics/linalg';
import { simulateArma } from '@lagkit/testkit';
import { A, examplePath, expectClose, faultOf, lagkitJson } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { airline, analytic, codes, column, huron, kit, plugins, roads, without } from './support.js';

const fit = (data, estimator) => kit.fit(data, { estimator });
const noise = (seed, design) => Array.from(simulateArma(randomStreams(seed), design));
const AIRLINE = { order: [0, 1, 1], seasonal: [0, 1, 1], period: 12 };
const withPetrol = { columns: { drivers: roads.drivers, petrol: roads.petrol } };
const ones = (n) => new Float64Array(n).fill(1);

describe('identities', () => {
  test('the conditional fit of an autoregression is least squares', async () => {
    const y = Float64Array.from(huron);
    const { coefficients, rss } = leastSquares([y.subarray(1, -1), y.subarray(0, -2), ones(96)]).fit(
      y.slice(2),
    );
    const [a, b, intercept] = coefficients;
    const result = await fit(huron, arimaCss({ order: [2, 0, 0] }));
    expectClose(column(result), [a, b, intercept / (1 - a - b)], { rel: 1e-6 });
    expectClose(result.details.sigma2, rss / 96, { rel: 1e-9 });
  });

  test("with no ARMA part, the robust errors are White's and the scores are x u / sigma^2", async () => {
    const x = [ones(192), Float64Array.from(roads.petrol)];
    const ols = leastSquares(x);
    const { coefficients, residuals, rss } = ols.fit(Float64Array.from(roads.drivers));
    const estimator = arimaMl({ order: [0, 0, 0], covariance: 'robust' });
    const result = await fit(withPetrol, estimator);
    expectClose(column(result), coefficients, { rel: 1e-10 });
    const white = ols.weights.map((row) => Math.hypot(...row.map((weight, t) => weight * residuals[t])));
    expectClose(column(result, 'se'), white, { rel: 1e-9 });
    const { series, fit: model } = await prepared(plugins, withPetrol, { estimator });
    const scores = x.map((values) => values.map((value, t) => (value * residuals[t] * 192) / rss));
    expectClose(model.scores(series), scores, { rel: 1e-8 });
  });

  test('a random walk with drift has the mean step, and errors that grow as the root of the horizon', async () => {
    const steps = Float64Array.from(huron.slice(1), (value, t) => value - huron[t]);
    const forecast = await analytic(huron, arimaMl({ order: [0, 1, 0], trend: true }), 4);
    const horizons = [1, 2, 3, 4];
    expectClose(
      column(forecast),
      horizons.map((h) => huron[97] + h * mean(steps)),
      { rel: 1e-12 },
    );
    expectClose(
      column(forecast, 'se'),
      horizons.map((h) => Math.sqrt(h * variance(steps, 0))),
      { rel: 1e-10 },
    );
    expect((await fit(huron, arimaMl({ order: [0, 1, 0] }))).estimates[0].name).toBe('sigma2');
  });

  test('a difference in the model forecasts as the diff transform does', async () => {
    const inside = await analytic(huron, arimaMl({ order: [0, 1, 2] }), 6);
    const outside = await analytic(huron, arimaMl({ order: [0, 0, 2], intercept: false }), 6, {
      transform: 'diff',
    });
    expectClose(column(outside), column(inside), { rel: 1e-8 });
    expectClose(column(outside, 'se'), column(inside, 'se'), { rel: 1e-6 });
  });

  test('a lagged regressor needs one future value fewer', async () => {
    const moved = { columns: { drivers: roads.drivers.slice(1), petrol: roads.petrol.slice(0, -1) } };
    const lagged = await analytic(withPetrol, arimaMl({ regressors: 'petrol@1', future: [0.2] }), 2);
    const plain = await analytic(moved, arimaMl({ future: [roads.petrol[191], 0.2] }), 2);
    expectClose(column(lagged), column(plain), { rel: 1e-9 });
  });

  test.each([
    ['the airline model', airline, arimaMl(AIRLINE)],
    ['its conditional fit', airline, arimaCss({ ...AIRLINE, order: [1, 1, 0] })],
    ['gaps', without(huron, [1, 2, 30, 98]), arimaMl({ order: [1, 1, 1], trend: true })],
    ['a regression', withPetrol, arimaMl({ order: [1, 0, 1], regressors: 'petrol@2' })],
  ])('the shocks rebuild the data, and a refit finds the fit: %s', async (_name, data, estimator) => {
    const { series, fit: model } = await prepared(plugins, data, { estimator });
    const { shocks, rows, rebuild } = model.shockModel();
    const sample = { columns: series.columns.map((values) => values.slice()) };
    for (const row of rows) sample.columns[0][row] = 0;
    rebuild(shocks, sample);
    expectClose(sample.columns[0], series.columns[0], { rel: 1e-11 });

    model.simulate(randomStreams('refit'), sample);
    const warm = model.value.slice();
    model.estimate(sample, warm);
    const columns = Object.fromEntries(series.names.map((name, j) => [name, sample.columns[j]]));
    (await fit({ columns }, estimator)).estimates.forEach(({ value, se }, j) =>
      expectClose(warm[j], value, { abs: 0.002 * se }),
    );
  });

  test('fits do not depend on units', async () => {
    const estimator = arimaMl({ order: [1, 0, 1] });
    const { drivers, petrol } = withPetrol.columns;
    const plain = await fit(withPetrol, estimator);
    const tiny = await fit(
      { columns: { y: drivers.map((y) => y * 1e-12), x: petrol.map((x) => x * 1e9) } },
      estimator,
    );
    const high = await fit({ columns: { y: drivers.map((y) => y + 1e9), petrol } }, estimator);
    for (const key of ['value', 'se']) {
      const values = column(plain, key);
      expectClose(
        column(tiny, key),
        values.map((value, j) => value * [1, 1, 1e-12, 1e-21][j]),
        { rel: 1e-6 },
      );
      expectClose(column(high, key).toSpliced(2, 1), values.toSpliced(2, 1), { rel: 1e-6 });
    }
    expectClose(tiny.details.logLikelihood, plain.details.logLikelihood + 192 * Math.log(1e12), {
      abs: 1e-7,
    });
  });
});

describe('prediction intervals', () => {
  const estimator = arimaMl({ order: [1, 0, 1] });

  test('paths from the Gaussian law give the analytic limits', async () => {
    const exact = await analytic(huron, estimator, 3);
    const paths = await analytic(huron, estimator, 3, {
      interval: 'forecast-simulated(shocks=law)',
      replicates: 5000,
      seed: 1,
    });
    // A 2.5% quantile of 5000 has a standard error of 0.038 sd.
    exact.estimates.forEach(({ value, se, lower, upper }, h) =>
      expectClose(paths.estimates[h], { lower, upper, mean: value, median: value }, { abs: 0.14 * se }),
    );
  });

  test.each([undefined, 'forecast-simulated'])(
    'residuals carry their skew into the limits: %s',
    async (interval) => {
      const y = noise('skew', { n: 200, ar: [0.5], shock: (random) => -Math.log(random.uniform()) });
      const request = { estimator: arimaMl, interval, horizon: 1, replicates: 299, seed: 1 };
      const [{ value, lower, upper }] = (await kit.forecast(y, request)).estimates;
      expect((upper - value) / (value - lower)).toBeGreaterThan(1.7);
    },
  );

  test('the command forecasts a regression, and takes the period from the dates', () => {
    const model = 'arima-ml(seasonal=[0,1,1], future=[0.12,0.13])';
    const roles = ['--response', 'drivers', '--regressors', 'petrol'];
    const flags = ['--estimator', model, '--horizon', '2', '--resampler', 'parametric', '--replicates', '39'];
    const { estimates, pipeline } = lagkitJson([
      'forecast',
      examplePath('road-casualties'),
      ...roles,
      ...flags,
    ]);
    expect(pipeline.estimator.options.period).toBe(12);
    expect(estimates.map(({ name, time }) => `${name} ${time}`)).toEqual([
      'drivers 1985-01',
      'drivers 1985-02',
    ]);
  });
});

describe('order selection', () => {
  test('ranks every model, and the likelihood never falls as an order grows', async () => {
    const { details, estimates } = await fit(huron, orderSelection({ order: [2, 0, 2], maxOrder: 3 }));
    expect(details.model).toBe('ARIMA(1,0,1)');
    expectClose(estimates[0].value, 0.744899, { abs: 1e-5 });
    expect(details.candidates).toHaveLength(8);
    const at = (p, q) =>
      details.candidates.find(({ model }) => model === `ARIMA(${p},0,${q})`)?.logLikelihood;
    for (const [p, q] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
      [2, 0],
      [0, 2],
    ])
      expect(Math.min(at(p + 1, q) ?? Infinity, at(p, q + 1) ?? Infinity)).toBeGreaterThanOrEqual(at(p, q));
  });

  test('finds the airline model', async () => {
    const estimator = orderSelection({ order: [1, 1, 1], seasonal: [1, 1, 1], period: 12, maxOrder: 2 });
    expect((await fit(airline, estimator)).details.model).toBe('ARIMA(0,1,1)(0,1,1)[12]');
  });

  test('lists the models that cannot be fitted', async () => {
    const { details } = await fit(A.slice(0, 5), orderSelection({ order: [3, 0, 0] }));
    expect(details.candidates.at(-1)).toMatchObject({
      model: 'ARIMA(3,0,0)',
      bic: null,
      status: expect.stringMatching(/needs/),
    });
  });
});

describe('warnings and refusals', () => {
  test('one difference too many ends on the bound, and says so', async () => {
    const result = await fit(noise('over', { n: 100, ar: [-0.3] }), arimaMl({ order: [0, 1, 1] }));
    expect(codes(result)).toEqual(['ESTIMATE_AT_BOUNDARY']);
    expect(result.estimates[0]).toMatchObject({ value: expect.closeTo(-1, 4), flags: ['on-bound'] });
  });

  test('explosive and nearly integrated fits are flagged', async () => {
    const explosive = noise('explosive', { n: 60, ar: [1.08], burnIn: 0 });
    expect(codes(await fit(explosive, arimaCss))).toContain('UNSTABLE_FIT');
    expect(codes(await fit(airline, arimaMl))).toEqual(['NEAR_UNIT_ROOT']);
  });

  test('a sample that cannot be fitted fails its replicate, and spoils no later one', async () => {
    const { series, fit: model } = await prepared(plugins, huron, { estimator: arimaMl });
    const out = new Float64Array(2);
    model.estimate({ columns: [ones(98)] }, out);
    expect(Array.from(out)).toEqual([NaN, NaN]);
    model.estimate({ columns: [series.columns[0].slice()] }, out);
    expectClose(out, model.value, { rel: 1e-5 });
  });

  test('failed refits are counted', async () => {
    // About 9% of the replicates of these values are constant.
    const request = { estimator: arimaMl({ order: [0, 0, 0] }), replicates: 199, seed: 1 };
    expect(codes(await kit.infer([0, 1, 0, 0, 1, 0], request))).toContain('FAILED_REPLICATES');
  });

  const line = huron.map((_, t) => 3 * t + 1);
  test.each([
    ['TOO_SHORT', /needs/, [2, 5, 3, 6], { order: [5, 0, 0] }],
    ['TOO_SHORT', /more than 26/, airline.slice(0, 24), AIRLINE],
    ['BAD_OPTION', /removes an intercept/, huron, { order: [1, 1, 0], intercept: true }],
    ['BAD_OPTION', /seasonal AR and MA orders/, huron, { seasonal: [1, 1, 12], period: 12 }],
    ['MISSING_OPTION', /needs a period/, huron, { seasonal: [0, 1, 1] }],
    ['GAPS_NOT_SUPPORTED', /observation 5 is missing/, without(airline, [5]), AIRLINE],
    ['COLLINEAR_COLUMNS', /"drift"/, huron, { order: [0, 2, 1], trend: true }],
    ['COLLINEAR_COLUMNS', /"line"/, { columns: { huron, line } }, { trend: true }],
    ['NO_NOISE', /exactly/, line, { trend: true }],
    ['NO_NOISE', /exactly/, line, { order: [1, 2, 0] }],
    ['BAD_ROLES', /AR order/, withPetrol, { regressors: 'drivers@1' }],
  ])('%s: %s', async (code, message, data, options) => {
    expect(await faultOf(fit(data, arimaMl(options)))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('a forecast needs the future regressors, on the scale of the model', async () => {
    const estimator = arimaMl({ future: [0.1] });
    expect((await faultOf(analytic(withPetrol, estimator, 2))).message).toMatch(/next 2 values of "petrol"/);
    expect((await faultOf(analytic(withPetrol, estimator, 1, { transform: 'log' }))).code).toBe(
      'INAPPLICABLE_OPTION',
    );
    const bySieve = kit.forecast(withPetrol, { estimator, horizon: 1, resampler: 'sieve' });
    expect((await faultOf(bySieve)).message).toMatch(/takes some of them as given/);
  });

  test.each([
    [arimaMl(AIRLINE), 'circular-block'],
    [arimaMl({ trend: true }), 'circular-block'],
    [arimaMl(), 'iid'],
  ])('resamplers that would destroy the model are refused', async (estimator, resampler) => {
    expect((await faultOf(kit.infer(airline, { estimator, resampler }))).hint).toMatch(/iid-residual/);
  });
});
