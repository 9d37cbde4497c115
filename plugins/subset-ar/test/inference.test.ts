import { mean, variance } from '@lagkit/numerics';
import { oneLagDistribution, varModel } from '@lagkit/subset-ar';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { kit, lynx, sales } from './support.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('subset-wald', () => {
  const estimator = 'subset-least-squares(order=3)';

  test('rejects at 5% exactly when the 95% interval leaves out zero', async () => {
    const test = 'subset-wald(lags=[2], from=[sales], to=[lead])';
    const [{ value, pValue }] = (await kit.test(sales, { test, estimator })).estimates;
    const { estimates } = await kit.infer(sales, { estimator, interval: 'subset-wald', level: 1 - pValue });
    const row = estimates.find(({ name }) => name === 'lead ~ sales, lag 2');
    expect((row.value / row.se) ** 2).toBeCloseTo(value, 10);
    expect(Math.min(Math.abs(row.lower), Math.abs(row.upper))).toBeCloseTo(0, 10);
  });

  test('for Yule-Walker, is n times the relative gain in the error variance', async () => {
    const full = await kit.test(lynx, {
      test: 'subset-wald(lags=[2,4])',
      estimator: 'subset-yule-walker(order=4)',
    });
    const { details } = await kit.fit(lynx, { estimator: 'subset-yule-walker(lags=[1,3])' });
    expect(full.estimates[0].value).toBeCloseTo(114 * (details.sigma / full.details.sigma - 1), 8);
    expect(full.details.degrees).toBe(2);
  });

  test('finds that the leading indicator leads', async () => {
    const pValue = async (from, to) =>
      (await kit.test(sales, { test: { id: 'subset-wald', options: { from, to } }, estimator })).estimates[0]
        .pValue;
    expect(await pValue('lead', 'sales')).toBeLessThan(1e-10);
    expect(await pValue('sales', 'lead')).toBeGreaterThan(0.05);
  });

  test('warns when the lags were chosen, and refuses what is not in the model', async () => {
    expect(codes(await kit.test(lynx, { test: 'subset-wald', estimator: 'subset-search' }))).toContain(
      'LAGS_CHOSEN_FROM_DATA',
    );
    for (const test of ['subset-wald(lags=[4])', 'subset-wald(from=[sale])', 'subset-wald(lags=[])'])
      expect((await faultOf(kit.test(sales, { test, estimator }))).code).toBe('BAD_OPTION');
  });
});

describe('the one-lag distribution', () => {
  const design = { n: 30, lag: 2, phi: 0.9 };
  const burg = oneLagDistribution(design);

  test('has the published supports', () => {
    const yuleWalker = (n) => oneLagDistribution({ ...design, n, c1: 1, c2: 1 });
    expectClose(
      [30, 100].map((n) => yuleWalker(n).support[1]),
      [0.980785, 0.998103],
      { abs: 1e-6 },
    );
    expect([yuleWalker(30).cdf(0.99), yuleWalker(30).pdf(0.99), burg.cdf(-1), burg.quantile(1)]).toEqual([
      1, 0, 0, 1,
    ]);
    expect(oneLagDistribution({ ...design, c1: 1, c2: 0 }).support).toEqual([-Infinity, Infinity]);
  });

  test('has densities with the known integrals', () => {
    const integral = (form) => burg.pdf(0.8, { form }) / burg.pdf(0.8, { form, normalise: true });
    expectClose(['full', 'mixed', 'shared'].map(integral), [0.957, 0.8, 1.022], { abs: 6e-4 });
    const squares = oneLagDistribution({ n: 5000, phi: -0.6, c1: 1, c2: 0 });
    expectClose(squares.pdf(-0.6, { normalise: true }), squares.pdf(-0.6), { rel: 1e-3 });
  });

  test('inverts its tails, and rises through the mean and up to the edges', () => {
    for (const p of [1e-9, 0.05, 0.6057, 0.999]) expectClose(burg.cdf(burg.quantile(p)), p, { rel: 1e-8 });
    const values = [
      -1 + 1e-15,
      -0.999,
      0.9 - 1e-6,
      0.9 - 1e-9,
      0.9,
      0.9 + 1e-9,
      0.9 + 1e-6,
      0.999,
      1 - 1e-15,
    ].map(burg.cdf);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expectClose([values[0], values.at(-1)], [0, 1], { abs: 1e-12 });
  });

  test('tends to the normal law', () => {
    const [n, phi] = [1e7, 0.6];
    expectClose(oneLagDistribution({ n, phi, lag: 3 }).cdf(phi + 1.959964 * Math.sqrt(0.64 / n)), 0.975, {
      abs: 2e-4,
    });
  });

  test.each([{ phi: 1 }, { n: 4 }, { lag: 0.5 }, { c1: -1 }])('refuses %j', async (change) => {
    expect((await faultOf(() => oneLagDistribution({ ...design, ...change }))).code).toBe('BAD_OPTION');
  });
});

describe('the saddlepoint interval', () => {
  const x = lynx.slice(0, 30).map((value) => value - 2.9);
  const request = {
    estimator: 'subset-burg(lags=[1], demean=false)',
    interval: 'one-lag-saddlepoint-interval',
  };

  test('agrees with its test, on one side or both', async () => {
    const [{ lower }] = (await kit.infer(x, { ...request, level: 0.9 })).estimates;
    const test = `one-lag-saddlepoint(nullValue=${lower}, alternative=greater)`;
    expect((await kit.test(x, { estimator: request.estimator, test })).estimates[0].pValue).toBeCloseTo(
      0.05,
      8,
    );
    const oneSided = await kit.infer(x, { ...request, interval: `${request.interval}(side=lower)` });
    expectClose(oneSided.estimates[0], { lower, upper: 1 }, { abs: 1e-9 });
  });

  test('warns of a mean that is plainly not zero', async () => {
    expect(codes(await kit.infer(lynx, request))).toContain('NONZERO_MEAN');
  });

  test.each(['one-lag', 'one-lag(c1=1, c2=1, demean=false)', 'subset-burg(order=2, demean=false)'])(
    'refuses %s',
    async (estimator) => {
      expect((await faultOf(kit.infer(x, { ...request, estimator }))).code).toBe('INCOMPATIBLE_METHODS');
    },
  );
});

describe('a known model', () => {
  const parameters = { lags: [1], coefficients: [0.5], sigma: 3, mean: 10 };
  const model = varModel(parameters);

  test('has the spectrum and the moments of an AR(1)', () => {
    expectClose([model.spectrum(0).re, model.spectrum(0.5).re], [12, 4 / 3], { rel: 1e-12 });
    const [x] = model.simulate(20_000, { seed: 1 });
    expectClose([mean(x), variance(x)], [10, 4], { abs: 0.2 });
    const steps = model.simulate(2, { seed: 1, burnIn: 0, noise: (_, out) => out.fill(1) });
    expectClose(steps, [[10 + Math.sqrt(3), 10 + 1.5 * Math.sqrt(3)]], { rel: 1e-12 });
  });

  test('refuses what it cannot do', async () => {
    const explosive = varModel({ ...parameters, coefficients: [2] });
    for (const attempt of [
      () => explosive.simulate(5, { seed: 1 }),
      () => explosive.autocovariances(2),
      () => explosive.spectrum(0),
      () => explosive.forecast([1, 2], 2000),
    ])
      expect((await faultOf(attempt)).code).toBe('NON_CAUSAL_FIT');
    for (const change of [{ sigma: -1 }, { coefficients: [1, 2] }, { lags: [2, 1] }, { mean: [1, 2] }])
      expect((await faultOf(() => varModel({ ...parameters, ...change }))).code).toBe('BAD_OPTION');
    expect((await faultOf(() => model.forecast([1, null], 1))).code).toBe('BAD_DATA');
  });
});
