import { describe, expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import { randomStreams } from '@lagkit/numerics';
import regression from '@lagkit/regression';
import { toText } from '@lagkit/report';
import { simulateArma } from '@lagkit/testkit';
import plugin from '@lagkit/unit-root';
import wild from '@lagkit/wild-bootstrap';
import { A, expectClose, faultOf } from '../../../test/support/index.js';
import { changed, macro } from '../../../test/support/system-cases.js';

const kit = createKit({ plugins: [plugin, wild] });
const run = (data, test, request = {}) => kit.test(data, { test, seed: 1, ...request });
const values = async (data, test) => (await run(data, test)).estimates.map(({ value }) => value);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const tbill = macro('tbill');
const system = macro('lcons', 'lgdp', 'linv');
const series = (ar, n = 150) => simulateArma(randomStreams('unit root'), { n, ar, burnIn: 0 });

describe('identities', () => {
  test('phillips-perron with no lags is adf with none', async () => {
    const [z] = await values(tbill, 'phillips-perron(lags=0)');
    expectClose([z], await values(tbill, 'adf(lags=0)'), { rel: 1e-12 });
  });

  test('kpss with no lags is the test of Nyblom for a mean', async () => {
    const other = createKit({ plugins: [diagnostics, regression] });
    const { estimates } = await other.test(tbill, { test: 'nyblom-hansen', estimator: 'ols' });
    expectClose(await values(tbill, 'kpss(lags=0)'), [estimates[0].value], { rel: 1e-10 });
  });

  test('the tests on partial sums, by hand', async () => {
    // The partial sums are 1, 0, 1, 0 and so on, and the variance is 1.
    const y = A.map((_, t) => (t % 2 ? 4 : 6));
    expectClose(await values(y, 'kpss(lags=0)'), [1 / 24], { rel: 1e-12 });
    expectClose(await values(y, 'rescaled-variance(lags=0)'), [1 / 48], { rel: 1e-12 });
    expectClose(await values(y, 'lo-rs(lags=0)'), [12 ** -0.5], { rel: 1e-12 });
  });

  test('lobato-robinson on one wave is the weight of its frequency', async () => {
    const wave = Array.from({ length: 30 }, (_, t) => Math.cos((2 * Math.PI * t) / 30));
    expectClose(await values(wave, 'lobato-robinson(m=4)'), [Math.log(24) / 2], { rel: 1e-10 });
  });

  test('df-gls takes the lags that adf chooses', async () => {
    const { estimates, details } = await run(tbill, 'df-gls');
    expect(details.lags).toBe(7);
    expect([estimates[0].value]).toEqual(await values(tbill, 'df-gls(lags=7)'));
  });

  test.each(['adf', 'phillips-perron', 'df-gls', 'kpss', 'rescaled-variance', 'lo-rs'])(
    '%s ignores units and its own terms',
    async (id) => {
      const test = `${id}(deterministic=ct, pValue=table)`;
      const expected = await values(tbill, test);
      expectClose(
        await values(
          changed(tbill, (x) => 1e-12 * x),
          test,
        ),
        expected,
        { rel: 1e-9 },
      );
      expectClose(
        await values(
          changed(tbill, (x, t) => x + 1e9 + 1e3 * t),
          test,
        ),
        expected,
        { rel: 1e-5 },
      );
    },
  );

  test.each([1, 2, 3, 4, 5])('johansen ignores a mixing of the series, in case %i', async (number) => {
    const test = `johansen(order=3, case=${number}, season=4)`;
    const { lcons, linv } = system.columns;
    const mixed = changed(system, (x, t, j) => [1e-12 * (x + linv[t]), x - 2 * lcons[t], 1e6 * x][j]);
    const expected = await values(system, test);
    expectClose(await values(mixed, test), expected, { rel: 1e-7 });
    if (number > 1)
      expectClose(
        await values(
          changed(system, (x) => x + 1e9),
          test,
        ),
        expected,
        { rel: 1e-4 },
      );
  });
});

describe('the bootstrap', () => {
  test.each([
    ['adf(lags=1)', series([1])],
    ['phillips-perron', series([1])],
    ['df-gls(lags=1)', series([1])],
    ['kpss', series([])],
    ['residual-cointegration(lags=1)', { columns: { y: series([1]), x: series([1]).toReversed() } }],
  ])('of %s agrees with the table where that holds', async (test, data) => {
    const { estimates, details } = await run(data, test, { resampler: 'wild', replicates: 399 });
    expect(Math.abs(estimates[0].pValue - [details.tabulatedPValue].flat()[0])).toBeLessThan(0.12);
  });

  test('imposes the null, and so has power', async () => {
    const { estimates, warnings } = await run(series([0.3]), 'adf(pValue=bootstrap)', { replicates: 99 });
    expect(estimates[0].pValue).toBe(0.01);
    expect(warnings.map(({ code }) => code)).not.toContain('NEAR_UNIT_ROOT');
  });

  test('finds one relation among two tied series, also when fast double', async () => {
    const [x, gap] = [series([1], 80), series([0.2], 80).reverse()];
    const data = { columns: { y: x.map((value, t) => value + gap[t]), x } };
    for (const pValue of ['bootstrap', 'fast-double'])
      expect(
        (await run(data, `johansen(order=1, case=2, pValue=${pValue})`, { replicates: 99 })).details.rank,
      ).toBe(1);
  });

  test('is the default where there is no table', async () => {
    const { pipeline, details } = await run(tbill, 'lo-rs(deterministic=ct)', { replicates: 19 });
    expect([pipeline.resampler.id, details.pValueFrom]).toEqual(['wild', 'bootstrap']);
  });
});

describe('what the user is told', () => {
  test('adf gives its verdict, lags and critical values', async () => {
    const text = toText(await run(tbill, 'adf'));
    for (const part of [
      'has a unit root',
      'not rejected at the 5% level (p = 0.27)',
      'AIC chose 7',
      '-2.8765',
    ])
      expect(text).toContain(part);
    expect((await run(tbill, 'adf', { level: 0.7 })).details.conclusion).toContain('looks stationary');
  });

  test('a trend that the test leaves out is pointed out', async () => {
    expect(codes(await run(macro('lgdp'), 'adf'))).toEqual(['TRENDING_SERIES']);
    expect(codes(await run(macro('lgdp'), 'adf(deterministic=trend)'))).toEqual([]);
  });

  test('beyond a table, the p-value is a bound', async () => {
    expect(toText(await run(series([]), 'df-gls(lags=0)'))).toContain('(p is at most 0.001)');
    expect(toText(await run(series([]), 'df-gls(lags=0)', { level: 0.9999 }))).toContain('cannot be judged');
    expect((await run(series([], 1000), 'adf(lags=0)')).estimates[0].flags).toEqual(['p-at-most']);
  });

  const line = Array.from({ length: 40 }, (_, t) => 0.1 * t);
  const { lgdp } = system.columns;
  const twins = { columns: { y: lgdp, x: lgdp.map((x) => 2 * x + 1) } };
  test.each([
    ['adf', line, 'EXACT_FIT'],
    ['df-gls(deterministic=ct)', line, 'EXACT_FIT'],
    ['phillips-perron', line, 'EXACT_FIT'],
    ['kpss(deterministic=ct)', line, 'EXACT_FIT'],
    ['lobato-robinson', line.map((_, t) => t % 2), 'EXACT_FIT'],
    ['lobato-robinson(m=6)', A, 'BAD_OPTION'],
    ['adf(lags=5)', A, 'LAG_TOO_LARGE'],
    ['kpss(lags=11)', A, 'LAG_TOO_LARGE'],
    ['adf(lags=1, maxLag=3)', A, 'CONFLICTING_OPTIONS'],
    ['residual-cointegration', twins, 'EXACT_FIT'],
    ['residual-cointegration(regressors=["lgdp@1"])', system, 'BAD_ROLES'],
    ['johansen', twins, 'SINGULAR_FIT'],
    ['johansen(rank=3)', system, 'BAD_OPTION'],
    ['johansen(order=60)', system, 'LAG_TOO_LARGE'],
  ])('%s refuses unsuitable input', async (test, data, code) => {
    expect((await faultOf(run(data, test))).code).toBe(code);
  });
});
