import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import { centred, dot, randomStreams } from '@lagkit/numerics';
import { normalCdf } from '@lagkit/numerics/normal';
import regression from '@lagkit/regression';
import { simulateArma } from '@lagkit/testkit';
import wildBootstrap from '@lagkit/wild-bootstrap';
import { examplePath, expectClose, faultOf, readColumns } from '../../../test/support/index.js';
import { relatedColumns } from '../../regression/test/support.js';

/** A model of several columns whose shocks are the columns themselves. */
const noise = Estimator.define({
  id: 'noise',
  summary: 'Nothing fitted.',
  source: 'A test',
  accepts: { columns: [1, 9] },
  offers: ['shockModel'],
  prepare: ({ series }) => ({
    outputs: [{ name: 'zero' }],
    estimate: (_, out) => out.fill(0),
    shockModel: () => ({
      columns: series.names.map((_, j) => j),
      rows: Int32Array.from(series.slots, (_, t) => t),
      coefficients: 0,
      armaCoefficients: 0,
      shocks: series.columns,
    }),
  }),
});

const kit = createKit({
  plugins: [
    regression,
    diagnostics,
    wildBootstrap,
    blocks,
    definePlugin({ name: 'noise', methods: [noise] }),
  ],
});
const { y, x, z } = relatedColumns(60).columns;
const data = { columns: { y, x } };
const run = (method, request = {}, on = data) => kit.test(on, { test: method, seed: 1, ...request });
const first = async (...request) => (await run(...request)).estimates[0];
const tight = { rel: 1e-9 };

describe('identities', () => {
  test('sup-f is k times chow at its date, which counts the rows lost to lags', async () => {
    const request = { estimator: 'ols(regressors=[x,y@2])' };
    const { estimates, details } = await run('sup-f', request);
    expectClose(
      3 * (await first(`chow(lastOfFirstRegime=${details.lastOfFirstRegime})`, request)).value,
      estimates[0].value,
      tight,
    );
  });

  test("the Nile's break is after 1898, and its p-value is never 0", async () => {
    const { year, flow } = readColumns(examplePath('nile-flow'));
    const nile = { columns: { flow }, time: year };
    const { details, estimates, warnings } = await run('sup-f', {}, nile);
    expect([details.breakAfter, warnings, estimates[2].flags]).toEqual([1898, [], ['p-at-most']]);
    expect((await run('chow(breakAfter=1898)', {}, nile)).details.lastOfFirstRegime).toBe(28);
  });

  test('nyblom-hansen for a mean is the mean square of the partial sums', async () => {
    const e = centred(y);
    let sum = 0;
    const sums = e.map((value) => (sum += value));
    for (const method of ['nyblom-hansen', 'nyblom-hansen(lag=0)'])
      expectClose((await first(method, {}, y)).value, dot(sums, sums) / (60 * dot(e, e)), tight);
  });

  test('wald is a squared t ratio, however the restriction is written', async () => {
    const { value, se } = (await kit.fit(data, { estimator: 'ols' })).estimates[1];
    const ratio = (value - 2) / se;
    expectClose((await first('wald(restrictions="3 x - 1 = 5")')).value, ratio ** 2, tight);
    // By the delta method, log x has the standard error se / x.
    const logs = await first({ id: 'wald', options: { g: (b) => Math.log(b.x / 2) } });
    expectClose(logs.value, ((Math.log(value / 2) * value) / se) ** 2, { rel: 1e-7 });
  });

  test('the joint portmanteau ignores any mixing of the series', async () => {
    const on = (columns) => run('portmanteau(lags=4)', { estimator: 'noise' }, { columns });
    const plain = await on({ y, z });
    const mixed = await on({ a: y.map((v, t) => v + 3 * z[t]), b: y.map((v, t) => 1e-6 * (v - z[t])) });
    expectClose(mixed.estimates, plain.estimates, tight);
    expect(plain.details.degreesOfFreedom).toBe(16);
  });

  test('lags of the response cost a portmanteau degrees of freedom, but not that of the squares', async () => {
    const degrees = async (method) =>
      (await run(method, { estimator: 'ols(regressors=y@1..2)' })).details.degreesOfFreedom;
    expect([await degrees('portmanteau'), await degrees('portmanteau(squares=true)')]).toEqual([8, 10]);
  });

  test("white passes over a dummy's square", async () => {
    const columns = { y, x, dummy: y.map((_, t) => t % 2) };
    expect((await run('white', {}, { columns })).details.degreesOfFreedom).toBe(4);
  });

  test('on a long series, the p-value of durbin-watson for a mean follows the moments of theory', async () => {
    const n = 2000;
    const { value, pValue } = await first('durbin-watson', {}, simulateArma(randomStreams('dw'), { n }));
    // The von Neumann ratio has mean 2 and variance 4 (n - 2) / (n^2 - 1).
    expectClose(pValue, normalCdf((value - 2) / Math.sqrt((4 * (n - 2)) / (n * n - 1))), tight);
  });
});

describe('the bootstrap', () => {
  test('with normal errors it agrees with an exact law', async () => {
    const white = { columns: { y: simulateArma(randomStreams('exact'), { n: 20 }), x: x.slice(0, 20) } };
    for (const method of ['durbin-watson', 'chow', 'reset', 'wald(form=F)']) {
      const request = { estimator: 'ols(cov=classical)', resampler: 'parametric', replicates: 1999 };
      const { estimates, details } = await run(method, request, white);
      expectClose(estimates[0].pValue, details.tabulatedPValue, { abs: 3.5 * estimates[0].mcError.pValue });
    }
  });

  test.each([
    ['portmanteau', 'wild'],
    ['portmanteau(squares=true)', 'iid-residual'],
    ['arch-lm', 'iid-residual'],
    ['sup-lm', 'wild'],
    ['jarque-bera', undefined],
  ])('%s takes the resampler %s, at one level or two', async (method, resampler) => {
    for (const pValue of ['bootstrap', 'fast-double']) {
      const asked = method.endsWith(')')
        ? method.replace(')', `, pValue=${pValue})`)
        : `${method}(pValue=${pValue})`;
      const { pipeline, details } = await run(asked, { replicates: 19 });
      expect([pipeline.resampler?.id, details.failedReplicates]).toEqual([resampler, 0]);
      expect('singleBootstrapPValue' in details).toBe(pValue === 'fast-double');
    }
  });

  test('it imposes the null, so it rejects a false one, and without a warning about that', async () => {
    const dependent = simulateArma(randomStreams('power'), { n: 100, ar: [0.7] });
    const { estimates, warnings } = await run(
      'portmanteau',
      { resampler: 'iid-residual', replicates: 99 },
      dependent,
    );
    expect([estimates[0].pValue, warnings]).toEqual([0.01, []]);
    const double = await run('wald(pValue=fast-double)', { resampler: 'wild', replicates: 399 });
    expect(double.details.singleBootstrapPValue).toBe(0);
    expect(double.estimates[0].pValue).toBeLessThan(0.05);
  });
});

test('a table of breaks warns of autocorrelated errors, unless it allows for them', async () => {
  const dependent = simulateArma(randomStreams('breaks'), { n: 200, ar: [0.7] });
  const codes = async (method) => (await run(method, {}, dependent)).warnings.map(({ code }) => code);
  for (const method of ['chow', 'sup-f', 'sup-lm', 'nyblom-hansen', 'ols-cusum'])
    expect(await codes(method)).toEqual(['DEPENDENT_DATA']);
  expect(await codes('sup-lm(bandwidth=andrews)')).toEqual([]);
});

test.each([
  ['arch-lm', { resampler: 'wild' }, 'INCOMPATIBLE_METHODS'],
  ['portmanteau', { resampler: 'circular-block' }, 'INCOMPATIBLE_METHODS'],
  ['jarque-bera', { resampler: 'iid-residual' }, 'INCOMPATIBLE_METHODS'],
  ['portmanteau(pValue=table)', { resampler: 'wild' }, 'INCOMPATIBLE_METHODS'],
  ['sup-f(pValue=fast-double)', { resampler: 'circular-block' }, 'INCOMPATIBLE_METHODS'],
  ['portmanteau', { replicates: 99 }, 'INAPPLICABLE_OPTION'],
  ['portmanteau(lags=2)', { estimator: 'ols(regressors=y@1..2)' }, 'BAD_OPTION'],
  ['portmanteau(lags=60)', {}, 'TOO_SHORT'],
  ['arch-lm(lags=30)', {}, 'TOO_SHORT'],
  ['breusch-godfrey(lags=58)', {}, 'TOO_SHORT'],
  ['durbin-watson', { estimator: 'ols(regressors=y@1)' }, 'BAD_ROLES'],
  ['ols-cusum', { estimator: 'ols(regressors=x, intercept=false)' }, 'BAD_ROLES'],
  ['breusch-pagan', { estimator: 'ols(regressors=[])' }, 'UNDEFINED_STATISTIC'],
  ['reset', { estimator: 'ols(regressors=late)' }, 'UNDEFINED_STATISTIC'],
  ['sup-f', { estimator: 'ols(regressors=[x,late])' }, 'UNDEFINED_STATISTIC'],
  ['sup-f(trim=0.02)', {}, 'TOO_SHORT'],
  ['chow(lastOfFirstRegime=59)', {}, 'BAD_OPTION'],
  ['wald(restrictions=["x = 1", "2 x = 2"])', {}, 'UNDEFINED_STATISTIC'],
  ['sup-lm(parameters=q)', {}, 'BAD_OPTION'],
])('%s with %j is refused', async (method, request, code) => {
  const columns = { y, x, late: y.map((_, t) => Number(t >= 30)) };
  expect((await faultOf(run(method, { estimator: 'ols(regressors=x)', ...request }, { columns }))).code).toBe(
    code,
  );
});

test.each(['arch-lm', 'cusum-squares', 'portmanteau(squares=true)'])(
  '%s refuses residuals of one size',
  async (method) => {
    const signs = Array.from({ length: 40 }, (_, t) => 0.3 + 0.1 * (-1) ** (t >> 1));
    expect((await faultOf(run(method, {}, signs))).code).toBe('UNDEFINED_STATISTIC');
  },
);
