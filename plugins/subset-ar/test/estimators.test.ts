import blocks from '@lagkit/block-bootstrap';
import { createKit, seriesOf } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, randomStreams } from '@lagkit/numerics';
import { emptyModel, modelAutocovariances } from '@lagkit/numerics/autoregression';
import { leastSquares } from '@lagkit/numerics/linalg';
import sieve from '@lagkit/sieve';
import subsetAr, { subsetBurg, varModel } from '@lagkit/subset-ar';
import fc from 'fast-check';
import { A, expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { plainLattice } from './lattice.js';
import { fit, indefinite, kit, lynx, sales } from './support.js';

const ON_ERRORS = ['burg', 'vieira-morf', 'nuttall-strand'];
const METHODS = [...ON_ERRORS, 'yule-walker', 'least-squares', 'mle'];
const plugins = [subsetAr, sieve, intervals, blocks];
const fullKit = createKit({ plugins });
const { lead, sales: sold } = sales.columns;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

function noise(seed, n) {
  const values = new Float64Array(n);
  randomStreams(seed).fillNormal(values);
  return Array.from(values);
}

describe('lagged products', () => {
  test('give the fits of the plain lattice', async () => {
    const lagSets = fc.uniqueArray(fc.integer({ min: 1, max: 14 }), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(
      lagSets,
      fc.integer({ min: 25, max: 60 }),
      fc.constantFrom(...ON_ERRORS),
      async (lags, n, rule) => {
        const x = noise(n, n);
        const expected = plainLattice(
          x,
          lags.toSorted((a, b) => a - b),
          rule,
        );
        expectClose(await fit(x, rule, { lags, demean: false }), expected, { abs: 1e-11 });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('give the same on all lags up to an order, where Burg takes a shorter way', async () => {
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 7 }),
      fc.integer({ min: 9, max: 40 }),
      async (order, n) => {
        const x = noise(n, n);
        const found = await fit(x, 'burg', { order, demean: false });
        const expected = plainLattice(x, found.lags, 'burg');
        expectClose(found, { ...expected, backward: expected }, { abs: 1e-11 });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('give way to the errors themselves when the fit is nearly perfect', async () => {
    const x = noise(1, 200).map((z, t) => Math.sin(t / 3) + 1e-6 * z);
    const lags = [1, 2, 3, 5];
    for (const rule of ON_ERRORS) {
      const { coefficients } = await fit(x, rule, { lags, demean: false });
      expectClose(coefficients, plainLattice(x, lags, rule).coefficients, { abs: 1e-8 });
    }
    const full = await fit(x, 'burg', { order: 4, demean: false });
    expectClose(full.coefficients, plainLattice(x, full.lags, 'burg').coefficients, { abs: 1e-8 });
    const byQr = leastSquares(lags.map((lag) => Float64Array.from(x.slice(5 - lag, -lag))));
    const { coefficients } = await fit(x, 'least-squares', { lags, demean: false });
    expectClose(coefficients, byQr.fit(Float64Array.from(x.slice(5))).coefficients, { abs: 1e-8 });
  });
});

describe('identities', () => {
  const lags = [1, 3, 4];

  test.each(METHODS)('%s does not depend on the units or the level', async (method) => {
    const { coefficients } = await fit(A, method, { lags });
    for (const change of [(x) => x * 1e-12, (x) => x + 1e9, (x) => x * 1e60, (x) => x * 1e-60])
      expectClose((await fit(A.map(change), method, { lags })).coefficients, coefficients, { abs: 1e-5 });
  });

  test.each(['yule-walker', 'nuttall-strand', 'least-squares'])(
    '%s commutes with rescaling a column',
    async (method) => {
      const scaled = await fit({ columns: { lead: lead.map((x) => x * 1e12), sold } }, method, { lags });
      const undone = scaled.coefficients.map(([[a, b], [c, d]]) => [a, b / 1e12, c * 1e12, d]);
      const plain = await fit(sales, method, { lags });
      expectClose(undone.flat(), plain.coefficients.flat(2), { abs: 1e-10 });
      expectClose(scaled.aicc - 2 * lead.length * Math.log(1e12), plain.aicc, { abs: 1e-6 });
    },
  );

  test.each(ON_ERRORS)(
    '%s is unchanged by a rotation, and its backward model is the fit in reverse',
    async (method) => {
      const plain = await fit(sales, method, { lags: [1, 2, 5] });
      const columns = {
        u: lead.map((x, t) => 0.6 * x + 0.8 * sold[t]),
        v: lead.map((x, t) => 0.6 * sold[t] - 0.8 * x),
      };
      const { spectralRadius, aicc } = plain;
      expectClose(
        await fit({ columns }, method, { lags: [1, 2, 5] }),
        { spectralRadius, aicc },
        { rel: 1e-8 },
      );
      const reversed = { columns: { lead: lead.toReversed(), sold: sold.toReversed() } };
      expectClose(await fit(reversed, method, { lags: [3, 4, 5] }), plain.backward, { abs: 1e-9 });
    },
  );

  test('the likelihood is maximised from a start that is not causal', async () => {
    const found = await fit(lynx, 'mle', { lags: [2, 3] });
    expect(found).toMatchObject({ causal: true, converged: true });
    // R: arima(x - mean(x), c(3, 0, 0), include.mean = FALSE, fixed = c(0, NA, NA), method = "ML")
    expectClose(found.coefficients, [0.54989, -0.43007], { abs: 1e-4 });
  });
});

describe('capabilities', () => {
  test('a refit on a sample of another length is the fit on that sample, and so are its standard errors', async () => {
    const estimator = 'subset-vieira-morf(lags=[1,4])';
    const whole = await prepared(plugins, sales, { estimator });
    const part = seriesOf(whole.series.columns.map((column) => column.slice(7, 90)));
    const [value, se] = [new Float64Array(8), new Float64Array(8)];
    whole.fit.estimate(part, value);
    whole.fit.standardErrors(part, se);
    const { estimates } = await kit.infer(part, { estimator, interval: 'subset-wald' });
    expect(estimates.map((row) => [row.value, row.se])).toEqual(Array.from(value, (x, j) => [x, se[j]]));
    whole.fit.estimate({ columns: part.columns.map((column) => column.map(() => 4)) }, value);
    expect(value.every(Number.isNaN)).toBe(true);
  });

  test('one pass gives the variance of every lower order', async () => {
    const { fit: highest, series } = await prepared(plugins, lynx, { estimator: subsetBurg({ order: 3 }) });
    const logs = new Float64Array(4);
    highest.nestedAutoregressions(series, logs);
    for (const order of [0, 1, 2, 3])
      expect(logs[order]).toBeCloseTo(Math.log((await fit(lynx, 'burg', { order })).sigma), 12);
  });

  test('the true value under a known process is the best predictor', async () => {
    const model = emptyModel([1], 1);
    [model.coefficients[0], model.sigma[0], model.mean[0]] = [0.5, 0.75, 1];
    const process = { model, autocovariances: (maxLag) => modelAutocovariances(model, maxLag) };
    const under = async (estimator) => (await prepared(plugins, lynx, { estimator })).fit.valueUnder(process);
    expectClose(await under('subset-burg(lags=[2,5])'), [0.25, 0], { abs: 1e-12 });
    expectClose(await under('one-lag(demean=false)'), [0.75], { abs: 1e-12 });
  });

  test('the parametric bootstrap simulates the fitted model', async () => {
    const { fit: fitted } = await prepared(plugins, sales, { estimator: 'subset-vieira-morf(lags=[1,3])' });
    const { lags, coefficients, sigma, mean: level } = await fit(sales, 'vieira-morf', { lags: [1, 3] });
    const [gamma] = varModel({ lags, coefficients, sigma }).autocovariances(0);
    const random = randomStreams(1);
    const into = { columns: [0, 1].map(() => new Float64Array(lead.length)) };
    const squares = Float64Array.from({ length: 100 }, (_, b) => {
      random.seek(b);
      fitted.simulate(random, into);
      return mean(into.columns[1].map((x) => (x - level[1]) ** 2));
    });
    expectClose(mean(squares), gamma[1][1], { rel: 0.06 });
  });

  test('forecasts are those of the model', async () => {
    const estimator = subsetBurg({ lags: [1, 2, 4, 10, 11] });
    const { estimates, details } = await fullKit.forecast(lynx, {
      estimator,
      interval: 'box-jenkins',
      horizon: 4,
    });
    const { values, mse } = varModel(details).forecast(lynx, 4);
    expectClose(
      estimates,
      values.map((value, h) => ({ value, se: Math.sqrt(mse[h]) })),
      { rel: 1e-12 },
    );
  });

  test('white noise is a model like any other', async () => {
    const estimator = subsetBurg({ order: 0 });
    const { estimates, details } = await fullKit.infer(A, { estimator, seed: 1 });
    expect(estimates).toEqual([]);
    expectClose(
      details,
      { sigma: 53 / 9, whiteNoise: [{ name: 'variance', value: 53 / 9 }] },
      { rel: 1e-12 },
    );
    expectClose((await fullKit.forecast(A, { estimator, horizon: 1 })).estimates[0].value, 13 / 3, {
      rel: 1e-12,
    });
  });
});

test('the default interval is by a sieve that reaches the highest lag, or else Wald', async () => {
  const pipelineOf = async (using, lags) =>
    (await using.infer(lynx, { estimator: subsetBurg({ lags }) })).pipeline;
  const { resampler, interval } = await pipelineOf(fullKit, [1, 2, 24]);
  expect([resampler.id, resampler.options.order >= 24, interval.id]).toEqual([
    'sieve',
    true,
    'symmetric-studentized',
  ]);
  expect((await pipelineOf(fullKit, [1, 2, 60])).interval.id).toBe('subset-wald');
  expect((await pipelineOf(kit, [1, 2])).interval.id).toBe('subset-wald');
});

describe('doubtful fits', () => {
  test('one that is not causal is flagged, has no likelihood and is not simulated', async () => {
    const estimator = 'subset-yule-walker(lags=[2,3])';
    const result = await kit.fit(lynx, { estimator });
    expect(codes(result)).toContain('NON_CAUSAL_FIT');
    expect(result.details).not.toHaveProperty('aicc');
    const fault = await faultOf(fullKit.infer(lynx, { estimator, resampler: 'parametric' }));
    expect(fault.code).toBe('NON_CAUSAL_FIT');
  });

  test('an indefinite sigma is flagged, and sigmaML serves for forecasts', async () => {
    const result = await fullKit.forecast(indefinite, {
      estimator: 'subset-burg(lags=[2])',
      horizon: 1,
      seed: 1,
    });
    expect(codes(result)).toContain('INDEFINITE_COVARIANCE');
    expectClose(result.estimates[1].se ** 2, result.details.sigmaML[1][1], { rel: 1e-12 });
  });

  test('many coefficients on few rows are flagged', async () => {
    expect(codes(await kit.fit(A, { estimator: 'subset-burg(order=5)' }))).toContain('FEW_OBSERVATIONS');
  });
});

test.each([
  ['TOO_SHORT', [2, 5, 3, 6], 'subset-burg(order=5)'],
  ['TOO_SHORT', A, 'subset-least-squares(order=6)'],
  ['TOO_SHORT', A, 'one-lag(lag=6)'],
  ['CONSTANT_SERIES', A.map(() => 4), 'subset-burg(order=2)'],
  ['BAD_OPTION', A, 'subset-burg(lags=[1,1])'],
  ['BAD_OPTION', A, 'subset-burg(lags=[0])'],
  ['CONFLICTING_OPTIONS', A, 'subset-burg(lags=[1], order=1)'],
  ['CONFLICTING_OPTIONS', A, 'one-lag(mle=true, c1=1)'],
  ['INAPPLICABLE_OPTION', sales, 'subset-burg(order=1, recursion=folded)'],
  ['COLLINEAR_COLUMNS', { columns: { a: A, b: A.map((x) => 1e-9 * (3 - x)) } }, 'subset-burg(order=1)'],
  ['MODEL_TOO_LARGE', sales, 'subset-burg(lags=[130])'],
  ['MODEL_TOO_LARGE', sales, 'subset-mle(lags=[1,2,3,4,5,6,7,8,100])'],
  ...['burg', 'vieira-morf', 'least-squares', 'mle'].map((method) => [
    'SINGULAR_FIT',
    A.map((_, t) => (-1) ** t),
    `subset-${method}(order=2)`,
  ]),
  [
    'SINGULAR_FIT',
    { columns: { a: lynx.slice(1), b: lynx.slice(0, -1) } },
    'subset-least-squares(order=2, demean=false)',
  ],
])('%s: case %#', async (code, data, estimator) => {
  expect((await faultOf(kit.fit(data, { estimator }))).code).toBe(code);
});
