import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, randomStreams } from '@lagkit/numerics';
import regression from '@lagkit/regression';
import sieve from '@lagkit/sieve';
import wildBootstrap from '@lagkit/wild-bootstrap';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { relatedColumns } from './support.js';

const plugins = [regression, blocks, wildBootstrap, intervals, sieve];
const kit = createKit({ plugins });
const data = relatedColumns(60);
const { y, x, z, w } = data.columns;

async function fit(estimator, on = data) {
  const { estimates, details, warnings } = await kit.fit(on, { estimator });
  const of = (key) => estimates.map((row) => row[key]);
  return {
    names: of('name'),
    b: of('value'),
    se: of('se'),
    details,
    codes: warnings.map(({ code }) => code),
  };
}
const numbers = async (...request) => fit(...request).then(({ b, se }) => ({ b, se }));
const tight = { rel: 1e-9, abs: 1e-12 };
const copyOf = ({ columns }) => ({ columns: columns.map((column) => column.slice()) });

const OLS = 'ols(regressors=[x,z])';
const ESTIMATORS = [
  OLS,
  'tsls(regressors=x, instruments=[z,w])',
  'linear-gmm(regressors=x, instruments=[z,w])',
];

describe('identities', () => {
  test.each([
    ['ols(regressors=x, lag=0)', 'ols(regressors=x, cov=hc0)'],
    ['tsls(regressors=[x,z], instruments=[z,x], cov=hc3)', 'ols(regressors=[x,z], cov=hc3)'],
    ['linear-gmm(regressors=x, instruments=z, lag=3)', 'tsls(regressors=x, instruments=z, lag=3)'],
  ])('%s is %s', async (one, other) => expectClose(await numbers(one), await numbers(other), tight));

  test('restrictions are the regression with them substituted', async () => {
    const restricted = await fit(
      'ols(regressors=[x,z,w], restrictions=["2x + z - 1 = 3", "w = -0.5 * z"], cov=hc1)',
    );
    // z = 4 - 2x, and w = x - 2.
    const columns = { y: y.map((v, t) => v - 4 * z[t] + 2 * w[t]), x: x.map((v, t) => v - 2 * z[t] + w[t]) };
    const { b, se } = await fit('ols(cov=hc1)', { columns });
    const impliedCoefficients = [
      { name: 'z', value: 4 - 2 * b[1] },
      { name: 'w', value: b[1] - 2 },
    ];
    expectClose(restricted, { names: ['intercept', 'x'], b, se, details: { impliedCoefficients } }, tight);
  });

  test.each(ESTIMATORS)('the slopes of %s ignore a change of units and of origin', async (method) => {
    const estimator = method.replace(/\)$/, ', lag=3)');
    const moved = (f) => ({
      columns: Object.fromEntries(Object.entries(data.columns).map(([name, v]) => [name, v.map(f)])),
    });
    const slopes = async (on) => numbers(estimator, on).then(({ b, se }) => [b[1], se[1]]);
    expectClose(await slopes(moved((v) => v * 1e-12)), await slopes(data), tight);
    expectClose(await slopes(moved((v) => v + 1e9)), await slopes(data), { rel: 1e-5 });
  });

  test('hac-wald agrees with the estimator', async () => {
    const { estimates } = await kit.infer(data, {
      estimator: OLS,
      interval: 'hac-wald(prewhite=false, adjust=false)',
    });
    expectClose(
      estimates.map(({ se }) => se),
      (await fit(OLS)).se,
      tight,
    );
  });
});

describe('capabilities', () => {
  test.each(ESTIMATORS.slice(0, 2))(
    'in %s, weights count rows, and influence is their derivative',
    async (estimator) => {
      const { series, fit: model } = await prepared(plugins, data, { estimator });
      const [byRows, byWeights] = [model.value.slice(), model.value.slice()];
      model.estimate({ columns: series.columns, rows: Int32Array.of(7, 7, ...model.cases()) }, byRows);
      model.estimateWeighted(new Float64Array(60).fill(1).fill(3, 7, 8), byWeights);
      expectClose(byRows, byWeights, tight);

      const influence = model.outputs.map(() => new Float64Array(60));
      model.influence(series, influence);
      model.estimateWeighted(new Float64Array(60).fill(1).fill(1 + 1e-6, 7, 8), byWeights);
      // With spare instruments, influence values leave out a term of smaller order.
      if (estimator === OLS)
        expectClose((byWeights[1] - model.value[1]) * 60e6, influence[1][7], { rel: 1e-4 });
      expectClose(mean(influence[1]), 0, tight);
    },
  );

  test.each([
    'ols(regressors=[x,y@1..2])',
    'ols(regressors=[y@1,y@3], restrictions="y@1 + y@3 = 0.5")',
    ...ESTIMATORS,
  ])('the residuals of %s rebuild the data', async (estimator) => {
    const { series, fit: model } = await prepared(plugins, data, { estimator });
    const { shocks, rebuild, rows } = model.shockModel();
    const into = copyOf(series);
    into.columns[0].fill(NaN, rows[0]);
    rebuild(shocks, into);
    expectClose(into.columns[0], y, tight);
  });

  test.each([
    ['recursive', 'wild'],
    ['static', 'wild'],
    ['recursive', 'iid-residual'],
    ['static', 'iid-residual'],
  ])('with the target %s, a replicate of %s obeys the fitted equation', async (target, scheme) => {
    const estimator = `ols(response=y, regressors=[x,y@1], target=${target})`;
    const { series, fit: model, resampler } = await prepared(plugins, data, { estimator, resampler: scheme });
    const sample = copyOf(series);
    resampler.draw(randomStreams(1), sample);
    const [drawn, [a, b, phi]] = [sample.columns[0], model.value];
    const past = target === 'static' ? y : drawn;
    const [u] = model.shockModel().shocks;
    const errors = u.map((_, t) => drawn[t + 1] - a - b * x[t + 1] - phi * past[t]);
    if (scheme === 'wild') expectClose(errors.map(Math.abs), u.map(Math.abs), tight);
    else expect(errors.every((e) => u.some((v) => Math.abs(v * Math.sqrt(59 / 56) - e) < 1e-9))).toBe(true);
    expect(errors).not.toEqual(u);
    expectClose(model.linearModel(sample).regressors[2], past.subarray(0, -1), tight);
  });
});

test.each([
  [OLS, 60, 'prewhitened-wild'],
  ['ols(regressors=[x,y@1])', 60, 'wild'],
  ['ols(regressors=y@4)', 60, 'circular-block'],
  [ESTIMATORS[1], 60, 'circular-block'],
  [OLS, 9, 'iid-residual'],
])('the default for %s on %d rows studentizes %s', async (estimator, n, resampler) => {
  const { pipeline } = await kit.infer(relatedColumns(n), { estimator, replicates: 39, seed: 1 });
  expect(pipeline).toMatchObject({ resampler: { id: resampler }, interval: { id: 'symmetric-studentized' } });
});

test('a forecast runs the equation forwards, through the given future', async () => {
  const estimator = 'ols(regressors=[x,z@1,y@1], future=[[4,6],[7,0]])';
  const { b, details } = await fit(estimator);
  const next = b[0] + 4 * b[1] + b[2] * z[59] + b[3] * y[59];
  const expected = [
    { value: next, se: details.sigma },
    { value: b[0] + 7 * b[1] + 6 * b[2] + b[3] * next, se: details.sigma * Math.hypot(1, b[3]) },
  ];
  expectClose(
    (await kit.forecast(data, { estimator, horizon: 2, interval: 'box-jenkins' })).estimates,
    expected,
    tight,
  );
  expect((await faultOf(kit.forecast(data, { estimator, horizon: 3 }))).code).toBe('MISSING_OPTION');
});

test('weak instruments and explosive lags are warned of', async () => {
  expect((await fit('tsls(regressors=x, instruments=w)')).codes).toEqual(['WEAK_INSTRUMENTS']);
  const growing = { columns: { y: w.map((v, t) => v + 1.1 ** t) } };
  expect((await fit('ols(regressors=y@1)', growing)).codes).toContain('UNSTABLE_MODEL');
});

test.each([
  ['ols(regressors=[x,z,sum,w])', 'COLLINEAR_COLUMNS', '"sum"'],
  ['tsls(regressors=w, instruments=[x,sum,z])', 'COLLINEAR_COLUMNS', 'instrument "z"'],
  ['ols(response=sum, regressors=[x,z])', 'EXACT_FIT', '"sum"'],
  ['tsls(regressors=[x,w], instruments=z)', 'BAD_ROLES', 'fewer instruments'],
  ['ols(regressors=y@1..30)', 'TOO_SHORT', '34 usable rows, but has 30'],
  ['ols(regressors=[], intercept=false)', 'BAD_ROLES', 'no terms'],
  ['ols(regressors=x, cov=hc0, lag=2)', 'INAPPLICABLE_OPTION', 'lag'],
  ['ols(regressors=x, restrictions="x * x = 1")', 'BAD_OPTION', 'not a linear equation'],
  ['ols(regressors=x, restrictions="x = 1 = 2")', 'BAD_OPTION', 'not a linear equation'],
  ['ols(regressors=[x,z], restrictions=["x = 1", "2 x = 3"])', 'BAD_OPTION', 'contradicts'],
])('%s is refused', async (estimator, code, words) => {
  const columns = { ...data.columns, sum: x.map((v, t) => v + z[t]) };
  expect(await faultOf(fit(estimator, { columns }))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});
