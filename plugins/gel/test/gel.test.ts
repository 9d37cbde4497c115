import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import gelPlugin, { acd, gel, gelLr, gelScore, mEstimator } from '@lagkit/gel';
import intervals from '@lagkit/intervals';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';

const kit = createKit({ plugins: [gelPlugin, blocks, intervals] });
const random = randomStreams('gel');
const noise = (ar = []) => simulateArma(random, { n: 90, ar });
const [z, w, e] = [noise([0.3]), noise(), noise([0.2])];
const x = z.map((value, t) => value + w[t] + 0.5 * e[t]);
const y = x.map((value, t) => 1 + 2 * value + e[t]);
const data = { columns: { y, x, z, w } };
const roles = { regressors: 'x', instruments: ['z', 'w'] };
const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const fit = (options, series = data) => kit.fit(series, { estimator: gel(options) });
const close = (actual, expected) => expectClose(actual, expected, { rel: 1e-6, abs: 1e-9 });
const byHand = ([a, b]) =>
  [1, z, w].map((instrument) => y.map((value, t) => (value - a - b * x[t]) * (instrument[t] ?? 1)));

describe('identities', () => {
  test.each(['EL', 'ET', 'CUE'])(
    'the implied probabilities of %s sum to 1, and balance the moments',
    async (type) => {
      const result = await fit({ ...roles, type, kernel: 'none' });
      const { impliedProbabilities: pi } = result.details;
      const expectation = (g) => pi.reduce((sum, p, t) => sum + p * g[t], 0);
      close([y.map(() => 1), ...byHand(valuesOf(result))].map(expectation), [1, 0, 0, 0]);
    },
  );

  test("a user's function gives what the built-in model does", async () => {
    const [own, builtIn] = [await fit({ model: byHand, start: { a: 0, b: 0 } }), await fit(roles)];
    expect(own.estimates.map(({ name }) => name)).toEqual(['a', 'b']);
    close([valuesOf(own), own.details], [valuesOf(builtIn), builtIn.details]);
  });

  test('for CUE, Q = LR / (1 - c LR / T)', async () => {
    const { likelihoodRatio, scoreStatistic } = (await fit({ ...roles, type: 'CUE', bandwidth: 2 })).details;
    close(scoreStatistic, likelihoodRatio / (1 - (2.5 * likelihoodRatio) / 90));
  });

  test('with one moment for each parameter the types agree, and gamma is zero', async () => {
    const [first, ...rest] = await Promise.all(
      ['EL', 'ET', 'CUE'].map((type) => fit({ regressors: 'x', instruments: 'z', type })),
    );
    for (const result of rest)
      close([valuesOf(result), result.details.multipliers], [valuesOf(first), [0, 0]]);
  });

  test('a truncated kernel of bandwidth one half does not smooth', async () => {
    const [narrow, none] = [
      await fit({ ...roles, kernel: 'truncated', bandwidth: 0.5 }),
      await fit({ ...roles, kernel: 'none' }),
    ];
    close([valuesOf(narrow), narrow.details.covariance], [valuesOf(none), none.details.covariance]);
  });

  test("m-estimator without smoothing is least squares with White's standard error", async () => {
    const result = await kit.fit(data, { estimator: mEstimator({ regressors: 'x', kernel: 'none' }) });
    const dx = x.map((value) => value - mean(x));
    const slope = mean(dx.map((d, t) => d * y[t])) / variance(x, 0);
    const scores = dx.map((d, t) => d * (y[t] - mean(y) - slope * d));
    close(
      [valuesOf(result)[1], result.details.standardErrors[1]],
      [slope, Math.sqrt(variance(scores, 0) / 90) / variance(x, 0)],
    );
  });

  test.each([
    [1e-12, 0],
    [1, 1e9],
  ])('the slope and its limits stay put for data times %d plus %d', async (unit, level) => {
    const request = { estimator: gel(roles), interval: gelLr({ grid: 0 }) };
    const moved = Object.entries(data.columns).map(([name, column]) => [
      name,
      column.map((value) => value * unit + level),
    ]);
    const slopeOf = async (series) => (await kit.infer(series, request)).estimates[1];
    expectClose(await slopeOf({ columns: Object.fromEntries(moved) }), await slopeOf(data), { rel: 1e-5 });
  });

  test.each(['gel-lr', 'gel-score'])(
    'the limits of %s map through a change of parameter',
    async (interval) => {
      const infer = async (h) =>
        (
          await kit.infer(y, {
            estimator: gel({ model: ([b], v) => v.map((value) => value + 9 - h(b)), start: 1 }),
            interval,
          })
        ).estimates[0];
      const [plain, logged] = [await infer((b) => b), await infer(Math.exp)];
      close([logged.lower, logged.upper].map(Math.exp), [plain.lower, plain.upper]);
    },
  );

  test.each([
    ['gel-lr', 'profile', 1],
    ['gel-wald', 'profile', 0],
  ])('the test %s has p = 0.05 at the limit of its interval', async (id, limits, row) => {
    const estimator = gel(roles);
    const { upper } = (await kit.infer(data, { estimator, interval: { id, options: { limits, grid: 0 } } }))
      .estimates[1];
    const { estimates } = await kit.test(data, {
      estimator,
      test: { id, options: { parameters: 'x', beta0: upper } },
    });
    close(estimates[row].pValue, 0.05);
  });

  test('the derivatives of acd are those of its moments', async () => {
    const positive = noise([0.5]).map((value) => Math.exp(value / 2));
    for (const [model, beta] of [
      [acd(), [0.4, 0.2, 0.5]],
      [acd({ omega: 0.4 }), [0.2, 0.5]],
    ]) {
      const { moments, derivative } = (
        await prepared([gelPlugin], positive, { estimator: gel({ model }) })
      ).fit.momentConditions();
      const at = (j, step) =>
        moments(Float64Array.from(beta.with(j, beta[j] + step))).map((column) => column.slice());
      beta.forEach((_, j) => {
        const [above, below] = [at(j, 1e-6), at(j, -1e-6)];
        const slopes = above.map((column, i) => column.map((value, t) => (value - below[i][t]) / 2e-6));
        expectClose(derivative(Float64Array.from(beta), j), slopes, { rel: 1e-6, abs: 1e-7 });
      });
    }
  });

  test('a block bootstrap refits on whole rows, with their lags', async () => {
    const estimator = gel({ regressors: 'value@1' });
    const request = {
      estimator,
      resampler: 'moving-block(blockLength=2)',
      interval: 'percentile',
      replicates: 59,
      seed: 1,
    };
    const { value, lower, upper } = (await kit.infer(noise([0.8]), request)).estimates[1];
    expect(lower < value && value < upper).toBe(true);
  });
});

describe('awkward sets', () => {
  const score = (series, options) =>
    kit.infer(series, { estimator: gel(options), interval: gelScore({ grid: 0 }) });

  test('an invalid instrument gives an empty set, and a rejected model', async () => {
    const bad = { columns: { y, x, z, w: e } };
    const result = await score(bad, { ...roles, type: 'CUE' });
    expect(result.estimates[1]).toEqual({
      name: 'x',
      value: expect.any(Number),
      se: expect.any(Number),
      pieces: [],
      flags: ['empty'],
    });
    expect(codesOf(result)).toContain('EMPTY_SET');
    const { estimates } = await kit.test(bad, {
      estimator: gel({ ...roles, type: 'CUE' }),
      test: 'gel-overidentification',
    });
    expect(estimates.every(({ pValue }) => pValue < 0.001)).toBe(true);
  });

  test("a weak instrument gives the two rays of Fieller's quadratic", async () => {
    const n = 90;
    const weak = w.map((value) => value - mean(w) + 0.05);
    const strong = e.map((value) => value + 2);
    const model = ([b], top, bottom) => top.map((value, t) => value - b * bottom[t]);
    const result = await score({ columns: { strong, weak } }, { model, start: 1, kernel: 'none' });
    const cross = (a, b) =>
      mean(a) * mean(b) * (n + 3.841458821) - 3.841458821 * mean(a.map((value, t) => value * b[t]));
    const [a, b, c] = [cross(weak, weak), cross(weak, strong), cross(strong, strong)];
    const [left, right] = [1, -1].map((sign) => (b + sign * Math.sqrt(b * b - a * c)) / a);
    close(result.estimates[0].pieces, [
      [-Infinity, left],
      [right, Infinity],
    ]);
    expect(codesOf(result)).toEqual(expect.arrayContaining(['UNBOUNDED_SET', 'DISCONNECTED_SET']));
  });

  test.each(['EL', 'ET'])(
    'outside the convex hull %s has no estimate, and an infinite ratio',
    async (type) => {
      const model = ([mu], v) => [v.map((value) => value - mu), v.map((value) => 1 + value * value)];
      expect((await faultOf(fit({ model, start: 0, type, kernel: 'bartlett' }, y))).code).toBe(
        'OUTSIDE_CONVEX_HULL',
      );
      const result = await kit.test(y, { estimator: gel({ type }), test: 'gel-lr(beta0=100)' });
      expect(result.estimates[0]).toMatchObject({ value: Infinity, pValue: 0 });
      expect(codesOf(result)).toContain('INFINITE_STATISTIC');
    },
  );

  test('a repeated moment is left out, with its degree of freedom', async () => {
    const estimator = gel({ model: (beta) => [...byHand(beta), byHand(beta)[1]], start: [0, 0] });
    const result = await kit.test(data, { estimator, test: 'gel-overidentification' });
    close(
      result.estimates,
      (await kit.test(data, { estimator: gel(roles), test: 'gel-overidentification' })).estimates,
    );
    expect(codesOf(result)).toContain('REDUNDANT_MOMENTS');
  });

  test('an estimate on a bound is flagged', async () => {
    const result = await fit(
      { model: 'acd' },
      noise([-0.5]).map((value) => 9 + value),
    );
    expect(result.estimates[1]).toMatchObject({ value: 0, flags: ['boundary'] });
    expect(codesOf(result)).toContain('ESTIMATE_AT_BOUNDARY');
  });

  test('strong dependence widens the default bandwidth, and a narrow one is warned of', async () => {
    const persistent = noise([0.7]);
    expect(codesOf(await fit({}, persistent))).toEqual([]);
    expect(codesOf(await fit({ bandwidth: 'cube-root' }, persistent))).toContain('STRONG_AUTOCORRELATION');
    expect(codesOf(await fit({ kernel: 'none' }, persistent))).toContain('DEPENDENT_DATA');
    expect(codesOf(await fit({ bandwidth: 'andrews' }, persistent))).toEqual([]);
  });
});

const own = (model, start = 0) => gel({ model, start });
test.each([
  ['NOT_IDENTIFIED', 'fewer moments than parameters', own(([a], v) => v.map((value) => value - a), [0, 0])],
  ['NOT_IDENTIFIED', 'a parameter without effect', own(([a]) => byHand([a, 2]), [0, 0])],
  ['NOT_IDENTIFIED', 'parameters that enter as a sum', own(([a, b]) => byHand([a + b, 2]), [0, 0])],
  [
    'NO_CONVERGENCE',
    'no root',
    mEstimator({ model: ([a], v) => v.map((value) => value * value + a * a), start: 1 }),
  ],
  [
    'NO_CONVERGENCE',
    'a root at infinity',
    mEstimator({ model: ([a], v) => v.map((value) => Math.exp(value / 9 - a)), start: 1 }),
  ],
  ['NO_CONVERGENCE', 'moments that jump', own(([a], v) => v.map((value) => (value < a) - 0.5))],
  ['BAD_MOMENTS', 'NaN at the start', own(([a], v) => v.map((value) => Math.log(value - a)))],
  ['BAD_MOMENTS', 'rows in place of columns', own(([a], v) => Array.from(v, (value) => [value - a]))],
  ['BAD_MOMENTS', 'nothing returned', own(() => undefined)],
  ['MISSING_OPTION', 'no start', gel({ model: byHand })],
  ['BAD_OPTION', 'a start of the wrong length', gel({ ...roles, start: 1 })],
  ['BAD_OPTION', 'a bandwidth of half the length', gel({ ...roles, bandwidth: 45 })],
  [
    'BAD_OPTION',
    'a whole bandwidth for the truncated kernel',
    gel({ ...roles, kernel: 'truncated', bandwidth: 2 }),
  ],
  ['INAPPLICABLE_OPTION', 'a bandwidth without a kernel', gel({ ...roles, kernel: 'none', bandwidth: 2 })],
  ['INAPPLICABLE_OPTION', 'roles for a model without them', gel({ model: 'mean-model', response: 'y' })],
  ['BAD_ROLES', 'too few instruments', gel({ regressors: ['x', 'w'], instruments: 'z' })],
  ['BAD_ROLES', 'a term named twice', gel({ regressors: ['x@1', 'x@1..2'] })],
  ['TOO_SHORT', 'more moments than rows', gel({ regressors: 'x', instruments: 'z@1..44' })],
  ['OVERIDENTIFIED', 'spare moments for m-estimator', mEstimator(roles)],
])('%s for %s', async (code, _, estimator) => {
  expect((await faultOf(kit.fit(data, { estimator }))).code).toBe(code);
});

test('data that a model cannot take are refused', async () => {
  const codeOf = async (attempt) => (await faultOf(attempt)).code;
  expect(await codeOf(fit({ model: 'acd' }, y))).toBe('NOT_POSITIVE');
  expect(await codeOf(fit({}, { columns: { y, x, twice: x.map((value) => 2 * value + 1) } }))).toBe(
    'NOT_IDENTIFIED',
  );
  expect(await codeOf(fit({}, { columns: { y: x.map((value) => 0.3 * value + 1), x } }))).toBe('NO_NOISE');
  expect(await codeOf(kit.test(y, { test: 'gel-overidentification' }))).toBe('EXACTLY_IDENTIFIED');
  expect(
    await codeOf(
      kit.test(y.map(Math.abs), { estimator: 'gel(model=acd)', test: 'gel-lr(parameters=beta1, beta0=2)' }),
    ),
  ).toBe('BAD_OPTION');
});
