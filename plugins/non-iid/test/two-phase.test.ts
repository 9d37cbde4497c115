import { describe, expect, test } from '@jest/globals';
import { tiltedWeights } from '@lagkit/numerics/tilting';
import { expectClose, faultOf, inputPath, readColumns, testWithInput } from '../../../test/support/index.js';
import { TwoPhaseMean } from '../src/two-phase/mean-formulas.js';
import { phasesOf } from '../src/two-phase/phases.js';
import { codesOf, example, fit, kit, referenceCase, valuesOf, withoutRow } from './support.js';

const multiplierOf = (g, p) => (1 / (g.length * p[0]) - 1) / g[0];
const variancesOf = ({ details }) =>
  Object.fromEntries(details.variances.map(({ formula, variance }) => [formula, variance]));

test('el-weights', () => {
  const { input, expected, tolerance } = referenceCase('el-weights');
  const weights = new Float64Array(input.g.length);
  tiltedWeights(Float64Array.from(input.g), 0, weights);
  expectClose({ weights, multiplier: multiplierOf(input.g, weights) }, expected, tolerance);
});

describe('surrogate-logistic', () => {
  const by = (data, method) => fit(data, `surrogate-logistic(method=${method})`);
  const { input, expected, tolerance } = referenceCase('surrogate');

  testWithInput(input, 'the reference case', async () => {
    const data = { columns: readColumns(inputPath(input)) };
    const [complete] = (await by(data, 'complete-case')).estimates;
    const { estimates, details } = await by(data, 'empirical-likelihood');
    const found = {
      completeCase: complete.value,
      completeCaseSe: complete.se,
      imputation: valuesOf(await by(data, 'imputation'))[0],
      theta: details.surrogateSlope,
      multiplier: details.multiplier,
      el: estimates[0].value,
      elSe: estimates[0].se,
    };
    expectClose(found, expected, tolerance);
    expectClose(valuesOf(await by(data, 'bootstrap-corrected, B=4000')), [0.565], { abs: 0.005 });
  });

  const { outcome, exposure, questionnaire } = example('surrogate').columns;

  test("agrees with R's glm, in any units", async () => {
    const data = { columns: { outcome, exposure: exposure.map((x) => x * 1e-12), questionnaire } };
    const [{ value, se }] = (await by(data, 'complete-case')).estimates;
    const { surrogateSlope } = (await by(data, 'empirical-likelihood')).details;
    expectClose([value, se, surrogateSlope], [0.576530728389e12, 0.102517829398e12, 1.64815923081], {
      rel: 1e-7,
    });
  });

  test('with no gaps, the incomplete rows have nothing to add', async () => {
    const kept = (values) => values.filter((_, i) => !Number.isNaN(exposure[i]));
    const data = { columns: { y: kept(outcome), x: kept(exposure), z: kept(questionnaire) } };
    for (const method of ['empirical-likelihood', 'imputation'])
      expectClose(valuesOf(await by(data, method)), [0.576530728389], { rel: 1e-9 });
  });

  const small = { y: [1, 1, 0, 0, 1, 0], x: [1, 2, -1, 3, null, null], z: [1, 2, -1, -2, -3, 1] };

  test('falls back on the complete rows where there are no weights', async () => {
    const result = await by({ columns: small }, 'empirical-likelihood');
    const [complete] = (await by({ columns: small }, 'complete-case')).estimates;
    expect(result.estimates).toEqual([{ ...complete, flags: ['infeasible'] }]);
    expect(codesOf(result)).toContain('OUTSIDE_CONVEX_HULL');
  });

  test.each([
    ['SEPARATION', { x: [1, 2, -1, -3, null, null] }, 'complete-case'],
    ['SEPARATION', { z: [1, 2, -1, -2, 3, -1] }, 'empirical-likelihood'],
    ['TOO_SHORT', { x: [1, null, null, 3, null, null] }, 'complete-case'],
    ['GAPS_NOT_SUPPORTED', { z: [1, 2, -1, -2, null, 1] }, 'complete-case'],
    ['BAD_DATA', { y: [1, 2, 0, 0, 1, 0] }, 'complete-case'],
    ['CONSTANT_SERIES', { z: [1, 1, 1, 1, 2, 3] }, 'imputation'],
    ['INAPPLICABLE_OPTION', {}, 'imputation, B=10'],
    ['BAD_ROLES', {}, 'imputation, response=y, surrogate=y'],
    ['BAD_ROLES', { extra: [1, 2, 3, 4, 5, 6] }, 'imputation'],
  ])('refuses with %s', async (code, change, method) =>
    expect((await faultOf(by({ columns: { ...small, ...change } }, method))).code).toBe(code),
  );
});

describe.each(['ratio', 'regression'])('two-phase-%s', (kind) => {
  const id = `two-phase-${kind}`;
  const cities = example('cities');
  const { x, y } = cities.columns;
  const complete = { x: x.filter((_, i) => y[i] > 0), y: y.filter((value) => value > 0) };

  test('the reference case', async () => {
    const { expected, tolerance } = referenceCase('cities');
    const { estimate, ...variances } = expected[kind];
    for (const [formula, variance] of Object.entries(variances)) {
      const [{ value, se }] = (await fit(cities, `${id}(N=196, variance=${formula})`)).estimates;
      expectClose([value, se * se], [estimate, variance], tolerance);
    }
    const model = new TwoPhaseMean(kind, phasesOf(Float64Array.from(y)), 196);
    model.fit(Float64Array.from(x), Float64Array.from(y));
    model.weigh();
    expectClose(multiplierOf(model.g, model.p), expected.elMultiplier, tolerance);
  });

  test.each([
    ['', cities],
    ['(knownMean=110)', { columns: complete }],
  ])('the jackknife%s is that of brute force', async (options, data) => {
    const n = data.columns.x.length;
    const whole = await fit(data, id + options);
    let squares = 0;
    for (let row = 0; row < n; row++)
      squares += (valuesOf(await fit(withoutRow(data, row), id + options))[0] - valuesOf(whole)[0]) ** 2;
    expectClose(variancesOf(whole).jackknife, ((n - 1) / n) * squares, { rel: 1e-10 });
  });

  test('if y is 3 x, only the first phase has any error', async () => {
    const { v1, el } = variancesOf(await fit({ columns: { x, y: y.map((v, i) => 0 * v + 3 * x[i]) } }, id));
    const centre = x.reduce((a, b) => a + b) / 49;
    const expected = (9 * x.reduce((sum, v) => sum + (v - centre) ** 2, 0)) / 48 / 49;
    expectClose([v1, el], [expected, expected], { rel: 1e-10 });
  });

  test('a census has no error, and says so', async () => {
    const { estimates } = await kit.infer({ columns: complete }, { estimator: `${id}(N=17)` });
    expect(estimates[0]).toMatchObject({ se: 0, flags: ['degenerate'] });
  });

  test('el falls back on v1 where there are no weights', async () => {
    const result = await fit({ columns: { x: [1, 2, 3, 50], y: [2, 3, 7, null] } }, `${id}(variance=el)`);
    expect(result.estimates[0]).toMatchObject({
      se: Math.sqrt(variancesOf(result).v1),
      flags: ['infeasible'],
    });
  });

  test.each([
    ['BAD_OPTION', cities, '(N=40)'],
    ['CONFLICTING_OPTIONS', cities, '(knownMean=100)'],
    ['GAPS_NOT_SUPPORTED', cities, '(response=x)'],
    ['CONSTANT_SERIES', { columns: { x: [1, 1, 1, 5], y: [2, 3, 7, null] } }, ''],
  ])('refuses with %s', async (code, data, options) =>
    expect((await faultOf(fit(data, id + options))).code).toBe(code),
  );
});

test('a negative variance is an error', async () => {
  // The subsample spreads more than the first phase, and the printed formula subtracts one spread from the other.
  const skewed = {
    columns: { x: [1, 2, 100, ...Array(9).fill(30)], y: [1, 2, 100, ...Array(9).fill(null)] },
  };
  const error = await faultOf(fit(skewed, 'two-phase-ratio(variance=elPrinted)'));
  expect(error.message).toMatch(/elPrinted is negative/);
});

test('a ratio to a mean of zero is refused', async () => {
  const data = { columns: { x: [-0.3, 0.1, 0.2, 5], y: [2, 3, 7, null] } };
  expect((await faultOf(fit(data, 'two-phase-ratio'))).code).toBe('ESTIMATE_NOT_FINITE');
});

test('a finite population is not resampled with replacement', async () => {
  const estimator = 'two-phase-ratio(N=196)';
  expect((await kit.infer(example('cities'), { estimator })).pipeline.interval.id).toBe('student-interval');
  const error = await faultOf(kit.infer(example('cities'), { estimator, resampler: 'two-phase-rows' }));
  expect(error.code).toBe('INCOMPATIBLE_METHODS');
});
