import { describe, expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import fourier from '@lagkit/fourier-bootstrap';
import intervals from '@lagkit/intervals';
import { centred, dot, mean, randomStreams, variance } from '@lagkit/numerics';
import { realSpectrum } from '@lagkit/numerics/fft';
import statistics from '@lagkit/statistics';
import { simulateArma } from '@lagkit/testkit';
import fc from 'fast-check';
import { A, examplePath, expectClose, faultOf, lagkitJson } from '../../../test/support/index.js';
import { augmentedNoise } from '../src/noise/augmented.js';
import { hidalgoNoise, toggleNoise } from '../src/noise/comparators.js';
import { wildNoise } from '../src/noise/wild.js';
import { drawOf, scripted } from './scripted.js';

const kit = createKit({ plugins: [fourier, intervals, statistics] });
const random = randomStreams('fourier');
const noiseOf = (n, ar = [0.5]) => simulateArma(random, { n, ar });
const [y, x] = [noiseOf(80), noiseOf(80)];
const quick = { replicates: 99, seed: 1 };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const exact = { abs: 1e-10 };

function crossPeriodogram(a, b) {
  const [p, q] = [realSpectrum(a), realSpectrum(b)];
  return p.map(
    (_, i) => (i % 2 ? p[i] * q[i - 1] - p[i - 1] * q[i] : p[i] * q[i] + p[i + 1] * q[i + 1]) / a.length,
  );
}

describe('draws', () => {
  test('keep the periodogram and the cross-periodogram, at any length', () => {
    fc.assert(
      fc.property(fc.integer({ min: 8, max: 60 }), fc.boolean(), (n, symmetric) => {
        const [a, b] = [noiseOf(n), noiseOf(n)];
        const [c, d] = drawOf(wildNoise([a, b], symmetric), random, n, 2);
        expectClose(crossPeriodogram(c, c), crossPeriodogram(a, a), exact);
        expectClose(crossPeriodogram(c, d), crossPeriodogram(a, b), exact);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test.each([false, true])('are the sum that defines them (symmetric: %s)', (symmetric) => {
    const u = noiseOf(37);
    const n = u.length;
    const signs = Array.from(u, () => (random.uniform() < 0.5 ? 1 : -1));
    const z = realSpectrum(u);
    const direct = u.map((_, t) =>
      signs.reduce((sum, own, k) => {
        const [cos, sin] = [Math.cos((2 * Math.PI * k * t) / n), Math.sin((2 * Math.PI * k * t) / n)];
        const w = symmetric && 2 * k > n ? signs[n - k] : own;
        return sum + (w * (z[2 * k] * (cos + sin) + z[2 * k + 1] * (cos - sin))) / n;
      }, 0),
    );
    expectClose(
      drawOf(
        wildNoise([u], symmetric),
        scripted((k) => signs[k]),
        n,
      )[0],
      direct,
      exact,
    );
  });

  test('of afb are shifted by one normal number', () => {
    const u = centred(y);
    const noise = augmentedNoise([u], { correction: 'guarded' }, () => {});
    const shift = 1.5 * noise.details.augmentation[0].shiftSd;
    const [drawn] = drawOf(
      noise,
      scripted((k) => k % 3, 1.5),
      u.length,
    );
    expectClose([mean(drawn), dot(drawn, drawn)], [shift, dot(u, u) + u.length * shift ** 2], exact);
  });

  test('of afb shift columns that are multiples of each other alike, by the variance of each', () => {
    const u = centred(y);
    const noise = augmentedNoise([u, u.map((value) => -1e6 * value)], { correction: 'guarded' }, () => {});
    const shifts = [
      [1, 0],
      [0, 1],
    ].map((Z) =>
      drawOf(noise, { ...scripted(() => 1), fillNormal: (out) => out.set(Z) }, u.length, 2).map((column) =>
        mean(column),
      ),
    );
    expectClose(Math.hypot(shifts[0][0], shifts[1][0]), noise.details.augmentation[0].shiftSd, { rel: 1e-6 });
    expectClose(
      shifts.map(([, second]) => second),
      shifts.map(([first]) => -1e6 * first),
      { rel: 1e-6 },
    );
  });

  test.each([64, 65])('of the comparators have mean zero and the variance of the %i residuals', (n) => {
    const u = centred(noiseOf(n, []));
    for (const noise of [toggleNoise(u, 'gaussian'), toggleNoise(u, 'residual'), hidalgoNoise(u)]) {
      const draws = Array.from({ length: 200 }, () => drawOf(noise, random, n)[0]);
      expectClose(mean(draws[0]), 0, exact);
      expectClose(mean(Float64Array.from(draws, (draw) => variance(draw))), variance(u), { rel: 0.07 });
    }
  });
});

describe('what the schemes cannot serve', () => {
  test.each(['fwb', 'fwb(surrogates=true)', 'tft-wild', 'hidalgo-residual'])(
    '%s refuses a mean, naming afb',
    async (resampler) => {
      expect(await faultOf(kit.infer(y, { resampler }))).toMatchObject({
        code: 'INCOMPATIBLE_METHODS',
        message: expect.stringContaining('afb'),
      });
    },
  );

  test.each(['variance', 'autocorrelation', 'median'])('afb refuses the %s', async (estimator) => {
    expect((await faultOf(kit.infer(y, { estimator, resampler: 'afb' }))).code).toBe('INCOMPATIBLE_METHODS');
  });

  test("a user's function that does not move is refused, at any level of the data", async () => {
    for (const data of [centred(y), y.map((value) => value + 1e9)]) {
      for (const estimator of [(values) => mean(values), (values) => variance(values)])
        expect((await faultOf(kit.infer(data, { estimator, resampler: 'fwb' }))).code).toBe(
          'DEGENERATE_REPLICATES',
        );
    }
    const moving = await kit.infer(y, {
      ...quick,
      estimator: (values) => mean(values),
      resampler: 'afb',
      interval: 'basic',
    });
    expect(codesOf(moving)).toEqual(['LINEAR_STATISTICS_ONLY']);
  });

  test('surrogates run with a warning', async () => {
    const request = {
      ...quick,
      estimator: 'autocorrelation',
      resampler: 'fwb(surrogates=true)',
      interval: 'percentile',
    };
    expect(codesOf(await kit.infer(y, request))).toEqual(['SURROGATES']);
  });

  test('under fwb an intercept gets neither limits nor a p-value, and the slope gets those of afb', async () => {
    const data = { columns: { y, x } };
    const [wild, augmented] = await Promise.all(
      ['fwb', 'afb'].map((resampler) => kit.infer(data, { ...quick, estimator: 'fourier-ols', resampler })),
    );
    expect(wild.estimates[0]).toEqual({
      name: 'intercept',
      value: augmented.estimates[0].value,
      flags: ['not-resampled'],
    });
    expectClose(wild.estimates[1], augmented.estimates[1], { rel: 1e-9 });
    for (const request of [
      { test: 'fourier-regression-test(scheme=fwb)' },
      { test: 'bootstrap-p-value', estimator: 'fourier-ols', resampler: 'fwb' },
    ]) {
      const { estimates } = await kit.test(data, { ...quick, ...request });
      expect(estimates.map((row) => 'pValue' in row)).toEqual([false, true]);
    }
  });

  test('a trend, a short series and a persistent one are warned of', async () => {
    const infer = (data, estimator) =>
      kit.infer(data, { ...quick, estimator, resampler: 'afb', interval: 'basic' });
    expect(codesOf(await infer(y, 'linear-trend'))).toContain('FEW_FREQUENCIES');
    expect(codesOf(await infer(A, 'mean'))).toContain('OUTSIDE_SURFACE');
    expect(codesOf(await infer(noiseOf(400, [0.98]), 'mean'))).toContain('OUTSIDE_SURFACE');
  });

  const line = y.map((_, t) => 3 + 0.1 * t);
  test.each([
    ['BAD_ROLES', { y, x }, 'fourier-regression-test(regressors=[x,"y@1"])'],
    ['BAD_ROLES', { y }, 'fourier-regression-test(intercept=false)'],
    ['COLLINEAR_COLUMNS', { y, x, z: x.map((value) => 1 - 2 * value) }, 'fourier-regression-test'],
    ['COLLINEAR_COLUMNS', { x, z: x.map((value) => 1 - 2 * value) }, 'afb-mean-test'],
    ['EXACT_FIT', { z: x.map((value) => 1 - 2 * value), x }, 'fourier-regression-test'],
    ['EXACT_FIT', { line }, 'afb-unit-root'],
    ['EXACT_FIT', { line }, 'afb-unit-root(deterministic=trend)'],
    ['EXACT_FIT', { wave: y.map((_, t) => Math.sin(t)) }, 'afb-unit-root'],
    ['TOO_SHORT', { y: A.slice(0, 7) }, 'afb-mean-test'],
    ['TOO_SHORT', { y, x }, 'fourier-regression-test(regressors=["x@0..40"])'],
    ['LAG_TOO_LARGE', { y }, 'afb-unit-root(lag=30)'],
    ['INAPPLICABLE_OPTION', { y, x }, 'fourier-regression-test(scheme=fwb, correction=raw)'],
    ['BAD_OPTION', { y, x }, 'afb-mean-test(nullValue=[1,2,3])'],
    ['INAPPLICABLE_OPTION', { y, x }, 'afb-mean-test(alternative=less)'],
  ])('%s (case %#)', async (code, columns, method) => {
    expect((await faultOf(kit.test({ columns }, { test: method }))).code).toBe(code);
  });
});

describe('tests', () => {
  test.each(['equal-tailed', 'symmetric', 'greater', 'less'])(
    'a null value just outside the %s interval is rejected, and one just inside is not',
    async (alternative) => {
      const run = (nullValue) =>
        kit.test(y, {
          ...quick,
          level: 0.9,
          test: { id: 'afb-mean-test', options: { alternative, nullValue } },
        });
      const { lower, upper } = (await run(0)).details.tested[0];
      for (const [limit, outwards] of [
        [lower, -1e-6],
        [upper, 1e-6],
      ].filter(([end]) => Number.isFinite(end))) {
        expect((await run(limit + outwards)).estimates[0].pValue).toBeLessThanOrEqual(0.1);
        expect((await run(limit - outwards)).estimates[0].pValue).toBeGreaterThan(0.1);
      }
    },
  );

  test('the Wald statistic is the form of its ellipsoid, whatever the order of the columns', async () => {
    const run = (columns, nullValue) =>
      kit.test({ columns }, { ...quick, test: { id: 'afb-mean-test', options: { nullValue } } });
    const [one, other] = [await run({ y, x }, [1, 0]), await run({ x, y }, [0, 1])];
    const [[a, b], [, d]] = one.details.ellipsoid.covariance;
    const [p, q] = [mean(y) - 1, mean(x)];
    const form = (d * p * p - 2 * b * p * q + a * q * q) / (a * d - b * b);
    expectClose([one.estimates[0].value, other.estimates[0].value], [form, form], { rel: 1e-10 });
  });

  test('statistics ignore a far origin, and the unit-root test a steep trend', async () => {
    const statisticOf = async (columns, method) =>
      (await kit.test({ columns }, { ...quick, test: method })).estimates.at(-1);
    const far = y.map((value) => value + 1e9);
    expectClose(
      await statisticOf({ far, x }, 'fourier-regression-test'),
      await statisticOf({ y, x }, 'fourier-regression-test'),
      { rel: 1e-5 },
    );
    const steep = far.map((value, t) => value + 1e6 * t);
    const method = 'afb-unit-root(deterministic=trend)';
    expectClose(await statisticOf({ steep }, method), await statisticOf({ y }, method), { rel: 1e-5 });
  });

  test('the command tests a regression named by its roles', () => {
    const args = [
      '--test',
      'fourier-regression-test',
      '--response',
      'drivers',
      '--regressors',
      'kms,petrol',
      '--transform',
      'log',
    ];
    const { details } = lagkitJson(['test', examplePath('road-casualties'), ...args]);
    expectClose(
      details.tested[2],
      { name: 'petrol', value: -0.520324868904, se: 0.134532398614 },
      { rel: 1e-6 },
    );
  });
});
