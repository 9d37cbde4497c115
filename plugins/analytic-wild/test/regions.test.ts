import { describe, expect, test } from '@jest/globals';
import { ellipsoidContains } from '@lagkit/analytic-wild';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import { leastSquares } from '@lagkit/numerics/linalg';
import statistics from '@lagkit/statistics';
import { expectClose, faultOf } from '../../../test/support/index.js';
import {
  codesOf,
  errorsOf,
  example,
  kit,
  limitsOf,
  PLUGINS,
  R,
  valuesOf,
} from '../../../test/support/regressions.js';

const savings = example('savings');
const { savings: y, under15, over75, income, growth } = savings.columns;
const wider = createKit({ plugins: [...PLUGINS, intervals, statistics] });
const infer = (interval, more = {}, data = savings) =>
  wider.infer(data, { estimator: 'ols', interval, seed: 1, ...more });
const radius2 = async (...request) => (await infer(...request)).details.ellipsoid.radius2;
const halfWidths = (result) => limitsOf(result).map(([lower, upper]) => (upper - lower) / 2);

describe('against R', () => {
  const MODELS = {
    savings: [savings, 'ols'],
    pima: [example('pima'), 'glm'],
    warpQuasi: [example('warp-breaks'), 'glm(factors=[wool, tension])'],
  };
  test.each(Object.keys(MODELS))('the standard errors on %s are the sandwich ones', async (name) => {
    const [data, estimator] = MODELS[name];
    for (const [leverage, key] of Object.entries({ none: 'hc0', hc2: 'hc2', hc3: 'hc3' }))
      expectClose(
        errorsOf(await infer(`anwb-moments(leverage=${leverage})`, { estimator }, data)),
        R[name][key],
        { rel: 1e-8 },
      );
  });

  test.each(['pima', 'warpQuasi'])('profile-lr and wald on %s', async (name) => {
    const [data, estimator] = MODELS[name];
    expectClose(limitsOf(await infer('profile-lr', { estimator }, data)), R[name].profile, { rel: 1e-7 });
    expectClose(
      halfWidths(await infer('wald', { estimator }, data)),
      R[name].se.map((se) => 1.959963984540054 * se),
      { rel: 1e-8 },
    );
  });

  test('f-region gives the t intervals, and its region is that of the F test', async () => {
    expectClose(limitsOf(await infer('f-region')), R.savings.t, { rel: 1e-9 });
    const {
      centre,
      metric,
      radius2: critical,
    } = (await infer('f-region(contrasts=[under15, over75, income, growth])')).details.ellipsoid;
    const form = metric
      .flatMap((row, i) => row.map((entry, j) => centre[i] * entry * centre[j]))
      .reduce((a, b) => a + b);
    // qf(0.95, 4, 45)
    expectClose(form / critical, R.savings.F / 2.57873918431156, { rel: 1e-9 });
  });

  test("wald takes any estimator's covariance", async () => {
    const [own, stated] = await Promise.all(
      ['ols(cov=classical)', 'glm'].map((estimator) => infer('wald(simultaneous=true)', { estimator })),
    );
    expectClose(limitsOf(own), limitsOf(stated), { rel: 1e-9 });
    expectClose(errorsOf(await infer('wald', { estimator: 'ols(cov=hc3)' })), R.savings.hc3, { rel: 1e-9 });
  });
});

test('wald leaves out an output that has no variance, and gives no region for outputs that move in step', async () => {
  const stating = (matrix) => {
    const estimator = Estimator.define({
      id: 'stated',
      summary: 'Zeros, with a given covariance.',
      source: 'A test',
      offers: ['covariance'],
      prepare: () => ({
        outputs: [{ name: 'a' }, { name: 'b' }],
        estimate: (_, out) => out.fill(0),
        covariance: (_, out) => out.set(matrix),
      }),
    });
    return createKit({ plugins: [...PLUGINS, definePlugin({ name: 'stated', methods: [estimator] })] }).infer(
      y,
      { estimator, interval: 'wald' },
    );
  };
  const partial = await stating([NaN, NaN, NaN, 4]);
  expect(partial.estimates).toMatchObject([{ flags: ['no-standard-error'] }, { se: 2 }]);
  const singular = await stating([1, 2, 2, 4]);
  expect([errorsOf(singular), codesOf(singular), singular.details.ellipsoid]).toEqual([
    [1, 2],
    ['NO_REGION'],
    undefined,
  ]);
});

describe('identities', () => {
  test('S is the double sum over the hat matrix', async () => {
    const columns = [y.map(() => 1), under15, over75, income, growth].map((column) =>
      Float64Array.from(column),
    );
    const { weights, fit } = leastSquares(columns);
    const r = fit(Float64Array.from(y)).residuals;
    const hat = (i, j) => columns.reduce((sum, column, m) => sum + column[i] * weights[m][j], 0);
    const sum = r.reduce(
      (total, a, i) => total + r.reduce((part, b, j) => part + (hat(i, j) * a * b) ** 2, 0),
      0,
    );
    expectClose((await infer('anwb')).details.ellipsoid.S, Math.sqrt(sum), { rel: 1e-10 });
  });

  test.each(['anwb', 'anwb-moments', 'wild-scores', 'f-region'])(
    '%s follows the units of y, and ignores those of X',
    async (id) => {
      const usual = await radius2(id);
      for (const factor of [1e-12, 1e12])
        expectClose(
          await radius2(
            id,
            {},
            { columns: { ...savings.columns, savings: y.map((value) => factor * value) } },
          ),
          factor ** 2 * usual,
          { rel: 1e-9 },
        );
      const mixed = {
        ...savings.columns,
        under15: under15.map((value, i) => 1e9 + value - 3 * over75[i]),
        income: income.map((value) => 1e-12 * value),
      };
      expectClose(await radius2(id, {}, { columns: mixed }), usual, { rel: 1e-6 });
    },
  );

  test('afdb is anwb, and ridge with no penalty is least squares', async () => {
    const ridge = { estimator: 'ridge(lambda=50)' };
    expect(limitsOf(await infer('afdb', ridge))).toEqual(limitsOf(await infer('anwb', ridge)));
    expectClose(
      limitsOf(await infer('anwb', { estimator: 'ridge(lambda=0)' })),
      limitsOf(await infer('anwb')),
      { rel: 1e-9 },
    );
  });

  test('with normal multipliers, anwb-moments is the sandwich normal interval, for a mean too', async () => {
    const interval = 'anwb-moments(multipliers=normal)';
    expectClose(
      halfWidths(await infer(interval)),
      R.savings.hc0.map((se) => 1.959963984540054 * se),
      { rel: 1e-9 },
    );
    expectClose(
      limitsOf(await infer(interval, { estimator: 'mean' }, y)),
      limitsOf(await infer(interval, {}, y)),
      { rel: 1e-10 },
    );
  });

  test('a contrast is a coefficient of the model written another way', async () => {
    const { contrasts } = (await infer('anwb(contrasts=["over75 - 2 * under15"])')).details;
    const rewritten = { ...savings.columns, under15: under15.map((value, i) => value + 2 * over75[i]) };
    const { name, ...row } = (await infer('anwb', {}, { columns: rewritten })).estimates[2];
    expect([name, contrasts[0].name]).toEqual(['over75', 'over75 - 2 * under15']);
    expectClose(contrasts[0], row, { rel: 1e-9 });
  });

  test('simultaneous limits are the shadows of the region', async () => {
    const result = await infer('f-region(simultaneous=true)');
    const marginal = await infer('f-region');
    // sqrt(5 qf(0.95, 5, 45)) / qt(0.975, 45)
    expectClose(
      halfWidths(result),
      halfWidths(marginal).map((half) => 1.7278179192444 * half),
      { rel: 1e-9 },
    );
  });

  test.each(['anwb', 'anwb-moments'])('the %s test gives p = alpha on the edge of the region', async (id) => {
    const { ellipsoid } = (await infer(id)).details;
    const at = (share) =>
      ellipsoid.centre.with(
        1,
        ellipsoid.centre[1] + share * Math.sqrt(ellipsoid.radius2 / ellipsoid.metric[1][1]),
      );
    expect([0.999, 1.001].map((share) => ellipsoidContains(ellipsoid, at(share)))).toEqual([true, false]);
    const pValue = async (options) =>
      (await kit.test(savings, { test: { id, options }, seed: 1 })).estimates[0].pValue;
    expectClose(await pValue({ beta0: at(1) }), 0.05, { rel: 1e-8 });
    const { upper } = (await infer(id)).estimates[4];
    expectClose(await pValue({ restrictions: `2 * growth = ${2 * upper}` }), 0.05, { rel: 1e-8 });
    expect(await pValue({})).toBe(
      await pValue({ parameters: ['under15', 'over75', 'income', 'growth'], beta0: [0, 0, 0, 0] }),
    );
  });

  test('the drawn region is that of its pair', async () => {
    const { region } = (await infer('anwb-moments(pair=[under15, growth], grid=9)')).details;
    const { ellipsoid } = (await infer('anwb-moments(contrasts=[under15, growth])')).details;
    const inside = region.y.map((b) => region.x.map((a) => ellipsoidContains(ellipsoid, [a, b])));
    expect(region.levels.map((row) => row.map((level) => level <= 0.95))).toEqual(inside);
    expect(new Set(inside.flat()).size).toBe(2);
  });
});

describe('the simulated versions', () => {
  test('a fast-double-wild replicate is two ridge fits', async () => {
    const estimator = 'ridge(lambda=500)';
    const { replicates, details } = await infer('fast-double-wild', {
      estimator,
      replicates: 100,
      keepReplicates: true,
    });
    const fitTo = async (response) =>
      valuesOf(await kit.fit({ columns: { ...savings.columns, savings: response } }, { estimator }));
    const fitted = (b) =>
      y.map((_, i) => b[0] + b[1] * under15[i] + b[2] * over75[i] + b[3] * income[i] + b[4] * growth[i]);
    const random = randomStreams(1, 'replicates');
    const [d1, d2] = [y, y].map(() => {
      const uniforms = new Float64Array(y.length);
      random.fillUniform(uniforms);
      return uniforms.map((u) => (u < 0.5 ? 1 : -1));
    });
    const means = fitted(await fitTo(y));
    const first = await fitTo(means.map((mean, i) => mean + d1[i] * (y[i] - mean)));
    const second = await fitTo(fitted(first).map((mean, i) => mean + d1[i] * d2[i] * (y[i] - means[i])));
    const gap = second.map((value, j) => value - first[j]);
    const form = details.ellipsoid.metric
      .flatMap((row, i) => row.map((entry, j) => gap[i] * entry * gap[j]))
      .reduce((a, b) => a + b);
    expectClose(
      replicates.reduce((sum, z) => sum + z[0] ** 2, 0),
      form,
      { rel: 1e-7 },
    );
  });

  test('without a penalty, the double bootstraps have the law of the single one', async () => {
    const single = await radius2('wild-scores', { replicates: 4000 });
    expectClose(await radius2('fast-double-wild', { replicates: 4000 }), single, { rel: 0.06 });
    expectClose(await radius2('double-wild(inner=400)', { replicates: 15 }), single, { rel: 0.06 });
  });

  test('the one-step resamplers have the sandwich and the classical variance', async () => {
    const spread = async (resampler) => errorsOf(await infer('normal', { resampler, replicates: 4000 }));
    // A standard deviation from 4000 draws has a relative error of 1.1%.
    expectClose(await spread('wild-scores(multipliers=mammen)'), R.savings.hc0, { rel: 0.04 });
    expectClose(
      await spread('glm-residual'),
      R.savings.se.map((se) => se * Math.sqrt(45 / 50)),
      { rel: 0.04 },
    );
  });
});

describe('refusals and warnings', () => {
  const random = randomStreams('dependence');
  const noise = () => Array.from({ length: 300 }, () => random.normal());
  const filtered = (phi, last = 0) => noise().map((shock) => (last = phi * last + shock));
  const codeOf = async (...request) => (await faultOf(infer(...request))).code;
  const METHODS = [
    'anwb',
    'afdb',
    'anwb-moments',
    'wild-scores',
    'fast-double-wild',
    'double-wild',
    'wald',
    'profile-lr',
  ];

  test('autocorrelated errors are refused, and autocorrelated regressors are not', async () => {
    const [x, errors, white] = [filtered(0.7), filtered(0.5), noise()];
    const data = (u) => ({ columns: { y: x.map((value, t) => value + u[t]), x } });
    for (const id of METHODS)
      expect(await codeOf(id, { estimator: 'glm' }, data(errors))).toBe('DEPENDENT_DATA');
    for (const resampler of ['wild-scores', 'glm-residual'])
      expect(await codeOf('percentile', { resampler }, data(errors))).toBe('DEPENDENT_DATA');
    for (const id of ['f-region', 'wald'])
      expect(await codeOf(id, { estimator: 'ols(cov=hc1)' }, data(errors))).toBe('DEPENDENT_DATA');
    expect(codesOf(await infer('wald', {}, data(errors)))).toEqual([]);
    expect(codesOf(await infer('anwb-moments(assumeIndependent=true)', {}, data(errors)))).toEqual([
      'DEPENDENT_DATA',
    ]);
    // Both judge the same residuals, and neither looks at x.
    const [general, linear] = await Promise.all(
      ['glm', 'ols'].map((estimator) => infer('anwb-moments(leverage=none)', { estimator }, data(white))),
    );
    expect(codesOf(general)).toEqual(codesOf(linear));
    expectClose(limitsOf(general), limitsOf(linear), { rel: 1e-9 });
  });

  test('a right dynamic model warns, and one that leaves its scores autocorrelated is refused', async () => {
    const lagged = { estimator: 'ols(regressors=value@1)' };
    expect(codesOf(await infer('anwb-moments', lagged, filtered(0.5)))).toEqual(['DYNAMIC_REGRESSION']);
    const seasonal = noise();
    for (let t = 4; t < seasonal.length; t++) seasonal[t] += 0.6 * seasonal[t - 4];
    expect(await codeOf('anwb-moments', lagged, seasonal)).toBe('DEPENDENT_DATA');
  });

  test('unit roots and cointegration are refused, and a trend with independent errors is not', async () => {
    const [walk, errors] = [filtered(1), noise()];
    expect(await codeOf('anwb', { estimator: 'ols(regressors=value@1)' }, walk)).toBe('NEAR_UNIT_ROOT');
    expect(await codeOf('anwb', {}, { columns: { y: walk.map((x, t) => 2 * x + errors[t]), walk } })).toBe(
      'NEAR_UNIT_ROOT',
    );
    const trend = { columns: { y: errors.map((error, t) => t + error), t: errors.map((_, t) => t) } };
    expect((await infer('anwb', {}, trend)).estimates[1].value).toBeCloseTo(1, 2);
  });

  test('requests that cannot work', async () => {
    expect(await codeOf('anwb', { resampler: 'wild-scores' })).toBe('INCOMPATIBLE_METHODS');
    expect(await codeOf('anwb(multipliers=mammen)')).toBe('BAD_OPTION');
    expect(await codeOf('anwb', { replicates: 1 })).toBe('BAD_OPTION');
    for (const contrast of ['growth - growth', 'growth + 1', 'height'])
      expect(await codeOf(`anwb(contrasts=["${contrast}"])`)).toBe('BAD_OPTION');
    expect(await codeOf('anwb(contrasts=["growth - over75"])', { estimator: 'lasso(lambda=100)' })).toBe(
      'NOT_SELECTED',
    );
    expect(await codeOf('anwb(leverage=hc3)', { estimator: 'mean' }, y)).toBe('INCOMPATIBLE_METHODS');
    expect(
      (await faultOf(kit.test(savings, { test: 'anwb(restrictions=["growth = 0", "2 * growth = 1"])' })))
        .code,
    ).toBe('NO_REGION');
    expect(
      (
        await faultOf(() =>
          ellipsoidContains({ parameters: ['a'], centre: [0], metric: [[1]], radius2: 1 }, [1, 2]),
        )
      ).code,
    ).toBe('BAD_OPTION');
  });

  test('a row of leverage 1', async () => {
    const alone = y.map((_, i) => Number(i === 7));
    const data = { columns: { y, alone, others: alone.map((value) => 1 - value) } };
    expect(await codeOf('anwb(leverage=hc2)', { estimator: 'ols(regressors=alone)' }, data)).toBe(
      'FULL_LEVERAGE',
    );
    expect(codesOf(await infer('anwb', { estimator: 'ols(regressors=alone)' }, data))).toContain(
      'FULL_LEVERAGE',
    );
    expect(await codeOf('anwb', { estimator: 'ols(intercept=false)' }, data)).toBe('NO_STANDARD_ERROR');
  });

  test('one ruling row leaves no beta law and no gamma law', async () => {
    const data = { columns: { y: [1, 2, 2, 2, 2, 2], x: [1, 1e-9, 0, 0, 0, 0] } };
    const request = { estimator: 'ridge(lambda=1, intercept=false)' };
    const result = await infer('anwb(assumeIndependent=true)', request, data);
    expect(codesOf(result)).toEqual(expect.arrayContaining(['NO_BETA_FIT', 'FEW_INFLUENTIAL_CASES']));
    expectClose(limitsOf(result), [[0.25, 0.75]], { rel: 1e-7 });
  });

  test('settings outside the calibration, small samples and penalties warn', async () => {
    const codes = async (...request) => codesOf(await infer(...request));
    expect(await codes('anwb')).toEqual(['SMALL_SAMPLE']);
    expect(await codes('anwb(leverage=hc3)', { level: 0.9 })).toEqual(['UNCALIBRATED']);
    expect(await codes('anwb(leverage=hc3)', { replicates: 100 })).toEqual(['UNCALIBRATED']);
    expect(await codes('anwb(leverage=hc3, levelFactor=1)', { replicates: 100 })).toEqual([]);
    expect(await codes('fast-double-wild(leverage=hc3)', { estimator: 'ridge' })).toEqual([
      'BIASED_ESTIMATE',
      'NOT_CALIBRATED',
    ]);
  });
});
