import { describe, expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams, variance } from '@lagkit/numerics';
import regression from '@lagkit/regression';
import { toText } from '@lagkit/report';
import sieve from '@lagkit/sieve';
import subsetAr from '@lagkit/subset-ar';
import { simulateArma } from '@lagkit/testkit';
import plugin from '@lagkit/var';
import wild from '@lagkit/wild-bootstrap';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { changed, macro } from '../../../test/support/system-cases.js';

const plugins = [plugin, intervals, regression, sieve, subsetAr, wild];
const kit = createKit({ plugins });
const fit = (data, estimator) => kit.fit(data, { estimator });
const fieldOf = ({ estimates }, field = 'value') => estimates.map((row) => row[field]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const growth = macro('ggdp', 'gcons', 'ginv');
const levels = macro('lcons', 'lgdp', 'linv');
const random = randomStreams('var');

describe('every model', () => {
  const models = [
    'var(order=2, deterministic=ct, season=4)',
    ...[1, 2, 3, 4, 5].map((number) => `vecm(order=3, rank=2, case=${number}, season=4)`),
    'fmols(response=lgdp)',
    'dols(response=linv, regressors=lcons)',
    'impulse-response(estimator=subset-vieira-morf(lags=[1,3]))',
  ];

  test.each(models)('%s rebuilds the data from its own shocks', async (estimator) => {
    const { series, fit } = await prepared(plugins, levels, { estimator });
    const model = fit.shockModel();
    const [first] = model.rows;
    const columns = series.columns.map((column, j) =>
      column.slice().fill(0, model.columns.includes(j) ? first : Infinity),
    );
    model.rebuild(model.shocks, { columns });
    expectClose(columns, series.columns, { rel: 1e-9 });
  });

  test.each([
    ['var(order=2)', growth],
    ['vecm(order=2, rank=1, case=2)', levels],
    ['vecm(order=2, rank=2, case=4)', levels],
    ['fmols', levels],
    ['dols', levels],
  ])('%s has t-ratios that do not depend on units', async (estimator, data) => {
    const ratios = async (given) =>
      (await fit(given, estimator)).estimates
        .filter(({ name }) => !/constant|intercept/.test(name))
        .map(({ value, se }) => value / se);
    const expected = await ratios(data);
    expectClose(await ratios(changed(data, (x, _, j) => x * [1e-12, 1, 1e9][j])), expected, { abs: 1e-6 });
    expectClose(await ratios(changed(data, (x) => x + 1e9)), expected, { abs: 1e-3 });
  });

  test('simulates shocks with its covariance', async () => {
    const { series, fit } = await prepared(plugins, growth, { estimator: 'var(order=1)' });
    const sample = { columns: series.columns.map((column) => column.slice()) };
    const dynamics = fit.dynamics();
    const expected = dynamics.model.sigma.slice();
    const mean = expected.map(() => 0);
    for (let b = 0; b < 100; b++) {
      fit.simulate(random, sample);
      dynamics.refit(sample);
      dynamics.model.sigma.forEach((entry, i) => (mean[i] += entry / 100));
    }
    expectClose(mean, expected, { rel: 0.05, abs: 0.05 });
  });

  test('forecasts just the columns that it explains, with bootstrap limits', async () => {
    const request = {
      estimator: 'fmols(response=linv, regressors=lgdp)',
      horizon: 2,
      replicates: 99,
      seed: 1,
    };
    const { estimates, pipeline } = await kit.forecast(levels, request);
    expect(pipeline.resampler.id).toBe('iid-residual');
    expect(estimates.map(({ name }) => name)).toEqual(['lgdp', 'linv', 'lgdp', 'linv']);
    for (const { name, lower, upper } of estimates)
      expect(Math.abs(levels.columns[name].at(-1) - (lower + upper) / 2)).toBeLessThan(upper - lower);
  });
});

describe('var and vecm', () => {
  test.each([
    [1, 'n'],
    [2, 'c'],
    [3, 'c'],
    [4, 'ct'],
    [5, 'ct'],
  ])('case %i at full rank is the VAR in levels with terms %s', async (number, terms) => {
    const both = [
      `vecm(order=2, rank=3, case=${number}, season=4)`,
      `var(order=2, deterministic=${terms}, season=4)`,
    ];
    const [a, b] = await Promise.all(
      both.map(async (estimator) => {
        const result = await kit.forecast(levels, { estimator, horizon: 5, interval: 'box-jenkins' });
        return [result.details.logLikelihood, result.details.aic, result.details.rootModuli, fieldOf(result)];
      }),
    );
    expectClose(a, b, { rel: 1e-7 });
  });

  test('a vecm keeps one unit root for each common trend', async () => {
    const { details } = await fit(levels, 'vecm(order=5)');
    expect(details.rank).toBe(1);
    expect(details.rootModuli.filter((modulus) => Math.abs(modulus - 1) < 1e-8)).toHaveLength(2);
  });

  test('a root near 1 is pointed out', async () => {
    expect(codes(await fit(levels, 'var(order=2)'))).toEqual(['NEAR_UNIT_ROOT']);
  });
});

describe('responses', () => {
  const firstStep = async (y, interval, terms = 'c') => {
    const estimator = `impulse-response(estimator=var(order=1, deterministic=${terms}), horizon=1, orthogonal=false)`;
    const request = { estimator, interval, resampler: 'iid-residual', replicates: 999, level: 0.5, seed: 1 };
    const { value, lower, upper } = (await kit.infer(y, request)).estimates[1];
    return { value, shift: (lower + upper) / 2 - value, upper };
  };

  test('get limits that undo the bias of an AR(1) about a trend, (2 + 4 rho) / T', async () => {
    const y = simulateArma(random, { n: 50, ar: [0.3] }).map((value, t) => value + 100 + 5 * t);
    const { value, shift } = await firstStep(y, undefined, 'ct');
    const bias = (2 + 4 * value) / 49;
    expectClose(shift, bias, { rel: 0.3 });
    expectClose((await firstStep(y, 'percentile', 'ct')).shift, -bias, { rel: 0.3 });
  });

  test('get limits that the correction does not carry past a unit root', async () => {
    const { value, upper } = await firstStep(
      Array.from({ length: 32 }, (_, t) => Math.sin(t / 5)),
      undefined,
    );
    expect(value).toBeLessThan(upper);
    expect(upper).toBeLessThan(1);
  });

  test('of an AR(1) are its powers, and sum as they should', async () => {
    const y = simulateArma(random, { n: 100, ar: [0.6] });
    const [phi] = fieldOf(await fit(y, 'var(order=1)'));
    const of = async (more) =>
      fieldOf(await fit(y, `impulse-response(estimator=var(order=1), horizon=2, orthogonal=false${more})`));
    expectClose(await of(''), [1, phi, phi ** 2], { rel: 1e-12 });
    expectClose(await of(', cumulative=true'), [1, 1 + phi, 1 + phi + phi ** 2], { rel: 1e-12 });
  });

  test('of a subset VAR have bands, except where its form fixes them', async () => {
    const model = 'subset-vieira-morf(lags=[2])';
    const estimator = `impulse-response(estimator=${model}, horizon=4, orthogonal=false, from=gcons, to=ggdp)`;
    const result = await kit.infer(growth, { estimator, replicates: 99, seed: 1 });
    expect(fieldOf(result, 'horizon')).toEqual([0, 1, 2, 3, 4]);
    expect(result.estimates.map(({ lower, upper }) => lower < upper)).toEqual([
      false,
      false,
      true,
      false,
      true,
    ]);
    expect(result.estimates[3]).toMatchObject({ value: 0, lower: 0, upper: 0, flags: ['fixed'] });
    expect(result.estimates[2].value).toBe(fieldOf(await fit(growth, model))[1]);
    expect(codes(result)).not.toContain('DEGENERATE_INTERVAL');
    expect(toText(result)).toMatch(/horizon.*\n(gcons -> ggdp +\d .*\n){5}/);
  });

  test('warn of a changing variance, unless the resampler keeps it', async () => {
    const y = simulateArma(random, { n: 200 }).map((u, t) => (t < 50 ? 6 * u : u));
    const estimator = 'impulse-response(estimator=var(order=1), horizon=1, orthogonal=false)';
    const warnings = async (resampler) =>
      codes(await kit.infer(y, { estimator, resampler, replicates: 99, seed: 1 }));
    expect(await warnings('iid-residual')).toContain('CHANGING_VARIANCE');
    expect(await warnings('wild')).not.toContain('CHANGING_VARIANCE');
  });

  test('give shares that sum to 1', async () => {
    const { estimates } = await fit(levels, 'variance-decomposition(estimator=vecm, horizon=6, to=lgdp)');
    for (let horizon = 1; horizon <= 6; horizon++) {
      const shares = estimates.filter((row) => row.horizon === horizon);
      expectClose(
        shares.reduce((sum, { value }) => sum + value, 0),
        1,
        { abs: 1e-12 },
      );
    }
  });
});

describe('granger-causality', () => {
  test('with one lag and one effect is the square of the t-ratio', async () => {
    const { value, se } = (await fit(growth, 'var(order=1)')).estimates[1];
    const result = await kit.test(growth, {
      test: 'granger-causality(effect=ggdp)',
      estimator: 'var(order=1)',
    });
    expect(fieldOf(result, 'name')).toEqual(['gcons -> ggdp', 'ginv -> ggdp']);
    expectClose(result.estimates[0].value, (value / se) ** 2, { rel: 1e-10 });
  });

  test('centres both levels of replicates, so that they have about the chi-square law', async () => {
    const test = 'granger-causality(cause=gcons, effect=ggdp, pValue=fast-double)';
    const request = { test, estimator: 'var(order=1)', resampler: 'iid-residual', replicates: 199, seed: 1 };
    const { estimates, replicates } = await kit.test(growth, { ...request, keepReplicates: true });
    expect(estimates[0].pValue).toBeLessThan(0.02);
    for (const level of replicates)
      expectClose(variance(Float64Array.from(level)) ** 0.5, Math.SQRT2, { rel: 0.4 });
  });
});

test('a regression of unrelated walks is called spurious', async () => {
  const [y, x] = [0, 1].map((i) => simulateArma(randomStreams(`walk ${i}`), { n: 200, ar: [1] }));
  expect(codes(await fit({ columns: { y, x } }, 'fmols'))).toEqual(['NOT_COINTEGRATED']);
  const tied = simulateArma(random, { n: 200 }).map((u, t) => 2 * x[t] + u);
  expect(codes(await fit({ columns: { tied, x } }, 'dols'))).toEqual([]);
});

const { ggdp } = growth.columns;
const twins = { columns: { y: ggdp, x: ggdp.map((x) => 2 * x + 1) } };
test.each([
  [{ estimator: 'var' }, twins, 'SINGULAR_FIT'],
  [{ estimator: 'vecm(order=1)' }, twins, 'SINGULAR_FIT'],
  [{ estimator: 'fmols' }, twins, 'SINGULAR_FIT'],
  [{ estimator: 'var(order=60)' }, growth, 'LAG_TOO_LARGE'],
  [{ estimator: 'var(order=2, maxLag=4)' }, growth, 'CONFLICTING_OPTIONS'],
  [{ estimator: 'dols(lags=40, leads=40)' }, levels, 'LAG_TOO_LARGE'],
  [{ estimator: 'vecm(rank=4)' }, levels, 'BAD_OPTION'],
  [{ estimator: 'vecm(rank=0, order=1, case=1)' }, levels, 'NO_USABLE_MODEL'],
  [{ estimator: 'vecm', resampler: 'sieve' }, levels, 'INCOMPATIBLE_METHODS'],
  [{ estimator: 'impulse-response', resampler: 'wild' }, growth, 'INCOMPATIBLE_METHODS'],
  [{ estimator: 'impulse-response(estimator=fmols)' }, levels, 'INCOMPATIBLE_METHODS'],
  [{ estimator: 'impulse-response(from=gdp)' }, growth, 'UNKNOWN_COLUMN'],
  [{ test: 'granger-causality(cause=ggdp, effect=[ggdp,ginv])' }, growth, 'BAD_OPTION'],
])('%j is refused', async (request, data, code) => {
  expect((await faultOf(kit[request.test ? 'test' : 'infer'](data, request))).code).toBe(code);
});
