import { expect, test } from '@jest/globals';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { codesOf, errorsOf, example, kit, PLUGINS, R, valuesOf } from '../../../test/support/regressions.js';

const [pima, looms] = [example('pima'), example('warp-breaks')];

test.each([
  ['pima', pima, 'glm', 'binomial'],
  ['warpPoisson', looms, 'glm(factors=[wool, tension], family=poisson)', 'poisson'],
  ['warpQuasi', looms, 'glm(factors=[wool, tension])', 'quasipoisson'],
  ['savings', example('savings'), 'glm', 'gaussian'],
])('%s agrees with R', async (name, data, estimator, family) => {
  const result = await kit.fit(data, { estimator });
  const { coef, se, deviance, aic } = R[name];
  expectClose(
    { coef: valuesOf(result), se: errorsOf(result), ...result.details },
    { coef, se, deviance, family, aic: aic ?? undefined },
    { rel: 1e-9 },
  );
  expect(codesOf(result)).toEqual(family === 'poisson' ? ['OVERDISPERSION'] : []);
});

test('without an intercept, the first factor keeps all its values', async () => {
  const { estimates } = await kit.fit(looms, { estimator: 'glm(factors=[wool, tension], intercept=false)' });
  const [base, wool, ...tension] = R.warpQuasi.coef;
  expect(estimates.map(({ name }) => name)).toEqual(['wool:1', 'wool:2', 'tension:2', 'tension:3']);
  expectClose(valuesOf({ estimates }), [base, base + wool, ...tension], { rel: 1e-9 });
});

test('the units and level of a regressor change only its own coefficient and the intercept', async () => {
  const { glucose, bmi } = pima.columns;
  const columns = {
    ...pima.columns,
    glucose: glucose.map((value) => value + 1e9),
    bmi: bmi.map((value) => 1e-12 * value),
  };
  const result = await kit.fit({ columns }, { estimator: 'glm' });
  const rescaled = (values) => values.with(2, 1e12 * values[2]).slice(1);
  expectClose(
    [valuesOf(result).slice(1), errorsOf(result).slice(1)],
    [rescaled(R.pima.coef), rescaled(R.pima.se)],
    { rel: 1e-6 },
  );
});

test('drawn rows and weights agree, and the scores sum to zero', async () => {
  const { fit, series } = await prepared(PLUGINS, pima, { estimator: 'glm(regressors=[glucose, age@1])' });
  const cases = fit.cases();
  const ones = Float64Array.from(cases, () => 1);
  const written = (write) => ((out) => (write(out), out))(new Float64Array(3));
  const drawn = written((out) => fit.estimate({ ...series, rows: Int32Array.of(...cases, cases[5]) }, out));
  expectClose(
    written((out) => fit.estimateWeighted(ones.with(5, 2), out)),
    drawn,
    { rel: 1e-9 },
  );

  const scores = fit.scores(series);
  expectClose(
    scores.map((column) => column.reduce((sum, value) => sum + value)),
    [0, 0, 0],
    { abs: 1e-8 },
  );
  expectClose(scores[1][5], scores[0][5] * pima.columns.glucose[cases[5]], { rel: 1e-12 });
});

test('the influence values have the HC3 sandwich, but for their centring', async () => {
  const { fit, series } = await prepared(PLUGINS, pima, { estimator: 'glm' });
  const influence = fit.outputs.map(() => new Float64Array(200));
  fit.influence(series, influence);
  expectClose(
    influence.map((values) => Math.hypot(...values) / 200),
    R.pima.hc3,
    { rel: 1e-4 },
  );
});

test.each(['glm', 'ridge'])('%s warns of a unit root that its lags absorb', async (id) => {
  const data = { columns: { level: example('us-macro').columns.lgdp } };
  expect(codesOf(await kit.fit(data, { estimator: `${id}(regressors=level@1..2)` }))).toEqual([
    'NEAR_UNIT_ROOT',
  ]);
});

const x = [1, 2, 3, 4, 5, 6, 7, 8];
test.each([
  ['SEPARATION', 'glm', { y: [0, 0, 0, 0, 1, 1, 1, 1], x }],
  ['SEPARATION', 'glm', { y: [0, 0, 0, 0, 3, 1, 4, 1], x: [0, 0, 0, 0, 1, 1, 1, 1] }],
  ['COLLINEAR_COLUMNS', 'glm', { y: [0, 1, 0, 0, 1, 0, 1, 1], x, twice: x.map((value) => 2 * value) }],
  ['BAD_RESPONSE', 'glm(family=binomial)', { y: x }],
  ['BAD_RESPONSE', 'glm(family=poisson)', { y: x.map((value) => value / 3) }],
  ['EXACT_FIT', 'glm', { y: x.map((value) => value / 3), x }],
  ['TOO_SHORT', 'glm(factors=x)', { y: x, x }],
  ['BAD_ROLES', 'glm(factors=z)', { y: x, x }],
  ['GAPS_NOT_SUPPORTED', 'glm', { y: x.with(3, NaN), x }],
])('refuses with %s: %s', async (code, estimator, columns) => {
  expect((await faultOf(kit.fit({ columns }, { estimator }))).code).toBe(code);
});
