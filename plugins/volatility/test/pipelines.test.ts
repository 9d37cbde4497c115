import { expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import regression from '@lagkit/regression';
import sieve from '@lagkit/sieve';
import volatility from '@lagkit/volatility';
import { examplePath, expectClose, faultOf, lagkitJson, readColumns } from '../../../test/support';
import { prepared } from '../../../test/support/prepare';

const plugins = [volatility, regression, blocks, sieve, intervals];
const kit = createKit({ plugins });
const returns = readColumns(examplePath('dem2gbp')).ret.slice(0, 600);
const column = ({ estimates }, key) => estimates.map((row) => row[key]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test.each(['garch', 'gjr', 'aparch', 'egarch', 'figarch', 'hygarch'])(
  '%s does not depend on units',
  async (id) => {
    const fit = (change) => kit.fit(returns.map(change), { estimator: id });
    const [plain, tiny, high] = [await fit((y) => y), await fit((y) => y * 1e-12), await fit((y) => y + 1e9)];
    const [mu, omega, ...rest] = column(plain, 'value');
    const power = id === 'aparch' ? rest.at(-1) : 2;
    const scaled = id === 'egarch' ? omega + (1 - rest[2]) * Math.log(1e-24) : omega * 1e-12 ** power;
    expectClose(column(tiny, 'value'), [mu * 1e-12, scaled, ...rest], { rel: 1e-4 });
    expectClose(tiny.details.logLikelihood, plain.details.logLikelihood - 600 * Math.log(1e-12), {
      abs: 1e-6,
    });
    expectClose(column(high, 'value'), [mu + 1e9, omega, ...rest], { abs: 1e-4 });
    expectClose(column(high, 'se'), column(plain, 'se'), { rel: 1e-2 });
  },
);

test('a warm start finds what a fresh fit finds, whatever was fitted before', async () => {
  const { series, fit } = await prepared(plugins, returns, { estimator: 'gjr(law=t)' });
  const draw = (seed) => {
    const sample = { columns: [series.columns[0].slice()] };
    fit.simulate(randomStreams(seed), sample);
    return sample;
  };
  const [first, again] = [fit.value.slice(), fit.value.slice()];
  fit.estimate(draw(1), first);
  fit.estimate(draw(2), again);
  fit.estimate(draw(1), again);
  expect(again).toEqual(first);
  const fresh = await kit.fit(draw(1).columns[0], { estimator: 'gjr(law=t)' });
  fresh.estimates.forEach(({ value, se }, j) => expectClose(first[j], value, { abs: se / 100 }));
});

test('the scores are in the units of the estimates', async () => {
  const { series, fit } = await prepared(plugins, returns, { estimator: 'egarch(covariance=opg)' });
  const covariance = new Float64Array(25);
  fit.covariance(series, covariance);
  const scores = fit.scores(series);
  const product = (i, j) => scores[i].reduce((sum, score, t) => sum + score * scores[j][t], 0);
  const diagonal = scores.map((_, i) =>
    scores.reduce((sum, _, j) => sum + product(i, j) * covariance[5 * j + i], 0),
  );
  expectClose(diagonal, [1, 1, 1, 1, 1], { abs: 1e-5 });
});

test.each([
  ['gjr(law=skew-t, ar=1, ma=1)', 'law'],
  ['figarch(truncation=50)', 'law'],
  ['egarch', 'residuals'],
])('the forecast errors of %s have the stated variance', async (estimator, source) => {
  const { series, fit } = await prepared(plugins, returns, { estimator });
  const forecaster = fit.forecaster({ horizon: 4, differences: 1 });
  const [mean, sd, shocks, future] = [0, 1, 2, 3].map(() => new Float64Array(4));
  forecaster.forecast(series, mean, sd);
  const [pool] = fit.shockModel().shocks;
  const random = randomStreams(3);
  const squares = Array.from({ length: 20_000 }, () => {
    if (source === 'law') forecaster.drawShocks(random, shocks);
    else for (let k = 0; k < 4; k++) shocks[k] = pool[random.index(pool.length)];
    forecaster.simulate(series, shocks, future);
    return future.reduce((sum, value, k) => sum + value - mean[k], 0) ** 2;
  });
  const average = (f) => squares.reduce((sum, x) => sum + f(x), 0) / squares.length;
  const variance = average((x) => x);
  expectClose(sd[3] ** 2, variance, {
    abs: 4 * Math.sqrt(average((x) => (x - variance) ** 2) / squares.length),
  });
});

test('a fit on a bound says so, and one of prices is doubted', async () => {
  // Large and small values take turns, so a large one foretells a small one: alpha would be negative.
  const random = randomStreams(1);
  const alternating = Array.from({ length: 600 }, (_, t) => random.normal() * (t % 2 ? 1 : 3));
  const bound = await kit.fit(alternating, { estimator: 'garch(garch=0)' });
  expect(codes(bound)).toEqual(['ESTIMATE_AT_BOUNDARY', 'NO_CLUSTERING']);
  expect(bound.estimates[2]).toEqual({ name: 'alpha', value: expect.closeTo(0, 8), flags: ['on-bound'] });
  expect(bound.estimates[1].se).toBeGreaterThan(0);
  const request = { estimator: 'garch(garch=0)', replicates: 39, level: 0.8, seed: 1 };
  const alphaBy = async (interval) => (await kit.infer(alternating, { ...request, interval })).estimates[2];
  expect(await alphaBy('studentized')).toEqual(await alphaBy('percentile'));

  let price = 100;
  expect(
    codes(
      await kit.fit(
        returns.map((y) => (price += y)),
        { estimator: 'garch' },
      ),
    ),
  ).toContain('NEAR_UNIT_ROOT');
});

test('what cannot work is refused', async () => {
  const short = await faultOf(kit.fit(returns.slice(0, 60), { estimator: 'garch(arch=20)' }));
  expect(short).toMatchObject({ code: 'TOO_SHORT', details: { needed: 115 } });
  const stale = returns.map((y, t) => (t < 500 ? y : 0));
  expect((await faultOf(kit.fit(stale, { estimator: 'garch' }))).code).toBe('NO_CONVERGENCE');
  for (const resampler of ['sieve', 'iid', 'stationary']) {
    const fault = await faultOf(kit.infer(returns, { estimator: 'garch', resampler }));
    expect(fault).toMatchObject({
      code: 'INCOMPATIBLE_METHODS',
      hint: expect.stringContaining('iid-residual'),
    });
  }
});

test('the command forecasts with limits from the residuals, which lean to the left', () => {
  const { estimates, pipeline } = lagkitJson([
    'forecast',
    examplePath('dem2gbp'),
    '--estimator',
    'garch',
    '--seed',
    '1',
  ]);
  const [{ value, se, lower, upper }] = estimates;
  expect(pipeline.interval.id).toBe('forecast-simulated');
  expectClose([value, se], [-0.00619041, 0.383396], { rel: 1e-5 });
  expect(value - lower).toBeGreaterThan(upper - value);
});

test('a refit of figarch can leave the maximum of the data for a higher one', async () => {
  const phis = async (restart) => {
    const estimator = `figarch(truncation=50, restart=${restart})`;
    const { series, fit } = await prepared(plugins, returns.slice(0, 300), { estimator });
    const [sample, out] = [{ columns: [series.columns[0].slice()] }, fit.value.slice()];
    return Array.from({ length: 15 }, (_, seed) => {
      fit.simulate(randomStreams(seed), sample);
      fit.estimate(sample, out);
      return out[2];
    });
  };
  const [warm, restarted] = [await phis(false), await phis(true)];
  expect(restarted.some((phi, b) => Math.abs(phi - warm[b]) > 0.3)).toBe(true);
});
