import { describe, expect, test } from '@jest/globals';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import plugin from '@lagkit/m-out-of-n';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { binomialRows, normalDesign, normalSeries } from '../../../test/studies/designs/m-out-of-n.mjs';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { codesOf, kit, piecesOf, valuesOf } from './support.js';

const random = randomStreams('pipelines');
const noise = normalSeries(random, 100);
const dependent = normalSeries(random, 150, 0.6);
const line = normalDesign(random, 40, [1]);
const time = Float64Array.from(noise.keys());
const quick = { replicates: 100, seed: 1 };
const limitsOf = ({ estimates }) => estimates.map(({ value, lower, upper }) => [value, lower, upper]);
const codeOf = async (data, request) => (await faultOf(kit.infer(data, request))).code;
const withColumns = ({ columns }, change) => ({ columns: { ...columns, ...change(columns) } });

describe('on a time series', () => {
  test.each(['m-out-of-n', 'perturbation'])('%s refuses dependent rows unless told', async (id) => {
    const request = { estimator: 'chernoff-mode', ...quick };
    expect(await codeOf(dependent, { ...request, resampler: id })).toBe('DEPENDENT_DATA');
    const result = await kit.infer(dependent, { ...request, resampler: `${id}(assumeIndependent=true)` });
    expect(codesOf(result)).toContain('DEPENDENT_DATA');
  });

  test('a trend with independent errors is allowed by rows, and by windows only with a rate', async () => {
    const data = { columns: { y: noise.map((e, t) => e + t / 10), time } };
    const result = await kit.infer(data, { estimator: 'l1-regression', ...quick });
    expect([result.pipeline.resampler.id, result.warnings]).toEqual(['m-out-of-n', []]);
    const request = { estimator: 'l1-regression', resampler: 'window-subsampling' };
    expect(await codeOf(data, request)).toBe('NEAR_UNIT_ROOT');
    expect(codesOf(await kit.infer(data, { ...request, interval: 'criterion-region(lambda=1)' }))).toEqual([
      'SUBSAMPLING',
    ]);
  });

  test('each estimate may have its own rate', async () => {
    const request = { estimator: 'linear-trend', resampler: 'window-subsampling(m=25)' };
    const run = (tau) => kit.infer(noise, { ...request, interval: `m-out-of-n-basic(tau=${tau})` });
    const widths = ({ estimates }) => estimates.map(({ lower, upper }) => upper - lower);
    const [common, each] = [await run(0.5), await run('[0.5, 1.5]')];
    expectClose(widths(each), [widths(common)[0], widths(common)[1] / 4], { rel: 1e-9 });
    expect([common, each].map((result) => codesOf(result).includes('NEAR_UNIT_ROOT'))).toEqual([true, false]);
    expect((await faultOf(run('[1, 1, 1]'))).code).toBe('BAD_OPTION');
  });

  test('windows refuse a random walk and long memory, unless the rate is given', async () => {
    let level = 0;
    const walk = noise.map((step) => (level += step));
    const slow = normalSeries(random, 2000, 0.995);
    const longMemory = normalSeries(random, 2000).map((e, t) => e + slow[t]);
    const resampler = 'window-subsampling';
    for (const y of [walk, longMemory]) {
      expect(await codeOf(y, { resampler })).toBe('NEAR_UNIT_ROOT');
      expect((await kit.infer(y, { resampler, interval: 'm-out-of-n-basic(tau=0.2)' })).details.tau).toBe(
        0.2,
      );
    }
  });

  test.each([
    ['chernoff-mode', noise, 'm-out-of-n', 22],
    ['chernoff-mode', dependent, 'window-subsampling', 13],
    ['l1-regression(zeta=2)', dependent, 'window-subsampling', 13],
    ['l1-regression', dependent, 'circular-block', undefined],
    ['max-score', { columns: { y: noise, time } }, 'm-out-of-n', 10],
  ])('the default of %s follows the dependence', async (estimator, data, resampler, m) => {
    const { pipeline, details } = await kit.infer(data, { estimator, seed: 1 });
    expect([pipeline.resampler.id, details.m]).toEqual([resampler, m]);
  });
});

describe('what cannot work', () => {
  test.each(['chernoff-mode', 'lqs-regression', 'l1-regression(zeta=2)'])(
    '%s refuses the usual methods',
    async (estimator) => {
      for (const request of [
        { resampler: 'iid' },
        { interval: 'percentile' },
        { interval: 'block-jackknife' },
      ])
        expect(await codeOf(noise, { estimator, ...request })).toBe('INCOMPATIBLE_METHODS');
    },
  );

  test.each([
    ['INCOMPATIBLE_METHODS', { resampler: 'm-out-of-n', interval: 'percentile' }],
    ['INCOMPATIBLE_METHODS', { estimator: 'l1-regression', resampler: 'perturbation' }],
    ['INCOMPATIBLE_METHODS', { resampler: 'window-subsampling(m=select-m-subsampling)' }],
    ['BAD_OPTION', { resampler: 'm-out-of-n(m=101)' }],
    ['BAD_OPTION', { resampler: 'window-subsampling(m=100)' }],
    ['BAD_OPTION', { estimator: 'quantile(tau=[0.2, 0.5, 0.8])', resampler: 'm-out-of-n(m=3)' }],
    ['BAD_OPTION', { resampler: 'm-out-of-n(scheme=stratified)' }],
    ['BAD_ROLES', { estimator: 'max-score' }],
    ['BAD_ROLES', { estimator: 'ordered-binomial(split=50)' }],
    ['TOO_FEW_REPLICATES', { estimator: 'chernoff-mode', replicates: 19 }],
    ['TOO_SHORT', { resampler: 'window-subsampling(m=80)' }],
    ['INAPPLICABLE_OPTION', { resampler: 'window-subsampling', replicates: 99 }],
    ['INAPPLICABLE_OPTION', { estimator: 'quantile(tau=0.9)', resampler: 'm-out-of-n(scheme=symmetrised)' }],
    ['CONFLICTING_OPTIONS', { resampler: 'm-out-of-n(scheme=smoothed, m=30)' }],
    ['CONFLICTING_OPTIONS', { resampler: 'm-out-of-n', interval: 'm-out-of-n-basic(finitePopulation=true)' }],
  ])('%s for %j', async (code, request) => expect(await codeOf(noise, request)).toBe(code));

  test('m = n warns unless the problem is regular, and so does a critical value of 0', async () => {
    const codes = async (estimator, m) =>
      codesOf(await kit.infer(noise, { estimator, resampler: `m-out-of-n(m=${m})`, ...quick }));
    expect(await codes('chernoff-mode', 100)).toEqual(['INCONSISTENT_BOOTSTRAP']);
    expect(await codes('l1-regression', 100)).toEqual([]);
    expect(await codes('chernoff-mode(eta=50)', 10)).toEqual(['DEGENERATE_INTERVAL']);
  });
});

describe('criterion regions', () => {
  test.each(['l1-regression', 'lqs-regression', 'max-score'])(
    'of %s are the values that the test accepts',
    async (estimator) => {
      const request = { estimator, resampler: 'm-out-of-n(m=12, assumeIndependent=true)', ...quick };
      for (const row of (await kit.infer(line, { ...request, interval: 'criterion-region(grid=0)' }))
        .estimates) {
        const at = (beta0) =>
          kit.test(line, {
            ...request,
            test: { id: 'criterion-region', options: { parameters: row.name, beta0 } },
          });
        const [from, to] = piecesOf(row)[0];
        const contains = [];
        for (const x of [from - 1e-6, from + 1e-6, to - 1e-6, to + 1e-6])
          contains.push((await at(x)).details.contains);
        expect(contains).toEqual([false, true, true, false]);
        expect((await at(row.value)).estimates[0]).toMatchObject({ value: 0, pValue: 1 });
      }
    },
  );

  test.each(['l1-regression', 'lqs-regression'])(
    'of %s follow a change of units and of origin',
    async (estimator) => {
      const slopeOf = async (data) =>
        limitsOf(await kit.infer(data, { estimator, interval: 'criterion-region(grid=0)', ...quick }))[1];
      const slope = await slopeOf(line);
      const small = await slopeOf(withColumns(line, ({ y }) => ({ y: y.map((v) => v * 1e-12) })));
      expectClose(
        small.map((v) => v * 1e12),
        slope,
        { abs: 1e-7 },
      );
      for (const name of ['y', 'z1'])
        expectClose(
          await slopeOf(withColumns(line, (all) => ({ [name]: all[name].map((v) => v + 1e9) }))),
          slope,
          { abs: 1e-4 },
        );
    },
  );

  test('of the angle turn with the regressors, across the cut at pi', async () => {
    const data = normalDesign(random, 80, [1, 0.2]);
    const turned = withColumns(data, ({ z1, z2 }) => ({ z1: z1.map((z) => -z), z2: z2.map((z) => -z) }));
    for (const interval of ['criterion-region(grid=0)', 'm-out-of-n-basic']) {
      const request = {
        estimator: 'max-score(intercept=false)',
        resampler: 'm-out-of-n',
        interval,
        ...quick,
      };
      const [[before], [after]] = [
        limitsOf(await kit.infer(data, request)),
        limitsOf(await kit.infer(turned, request)),
      ];
      expect(after[2] - after[1]).toBeLessThan(Math.PI);
      if (interval === 'm-out-of-n-basic') continue;
      expectClose(
        after.slice(1).map(Math.cos),
        before.slice(1).map((x) => -Math.cos(x)),
        { abs: 1e-9 },
      );
    }
  });

  test('max-score reads zeros and ones as signs, and flags three terms as approximate', async () => {
    const binary = withColumns(line, ({ y }) => ({ y: y.map((v) => Number(v >= 0)) }));
    const estimator = 'max-score';
    expect(valuesOf(await kit.fit(binary, { estimator }))).toEqual(
      valuesOf(await kit.fit(line, { estimator })),
    );
    const result = await kit.infer(normalDesign(random, 40, [1, -1]), {
      estimator,
      replicates: 20,
      seed: 1,
      interval: 'criterion-region(grid=0)',
    });
    expect(result.details.m).toBe(12);
    expectClose(Math.hypot(...valuesOf(result)), 1, { abs: 1e-12 });
    for (const { value, lower, upper, flags } of result.estimates)
      expect([
        flags.includes('approximate'),
        -1 <= lower && lower <= value && value <= upper && upper <= 1,
      ]).toEqual([true, true]);
  });

  test('the mode of rounded values has a region with width, and a closed window', async () => {
    const rounded = noise.map((value) => Math.round(3 * value));
    const [row] = (await kit.infer(rounded, { estimator: 'chernoff-mode', ...quick })).estimates;
    for (const [from, to] of piecesOf(row)) expect(to - from).toBeGreaterThan(0.99);
    const { estimates, details } = await kit.fit([0.1, 0.4, 0.7, 2, 3], {
      estimator: 'chernoff-mode(eta=0.3)',
    });
    expectClose([estimates[0].value, details.maxCount], [0.4, 3], { abs: 1e-12 });
  });

  test('drawn binomial resamples agree with their exact law', async () => {
    const request = {
      resampler: 'm-out-of-n(m=30, assumeIndependent=true)',
      test: 'criterion-region(beta0=[0.3, 0.6])',
    };
    const data = binomialRows([8, 20], [20, 40]);
    const [exact] = (await kit.test(data, { ...request, estimator: 'ordered-binomial' })).estimates;
    const [drawn] = (
      await kit.test(data, { ...request, estimator: 'ordered-binomial(exact=false)', seed: 1 })
    ).estimates;
    expectClose(drawn.pValue, exact.pValue, { abs: 4 * drawn.mcError.pValue });
  });

  test("a plugin's own criterion gives the interval of least squares, once it has a rate", async () => {
    const squares = Estimator.define({
      id: 'squares',
      summary: 'A mean.',
      source: 'A test',
      offers: ['criterion'],
      prepare() {
        let y;
        const at = (mu) => -mean(y.map((value) => (value - mu) ** 2));
        const objective = {
          regular: true,
          unit: 1,
          load: ({ columns }) => (y = columns[0]),
          maximum: () => at(mean(y)),
          profile: (_held, [mu]) => at(mu),
          axis: () => ({ lower: -Infinity, upper: Infinity, scale: 0.1 }),
        };
        return {
          outputs: [{ name: 'mu' }],
          estimate: ({ columns }, out) => (out[0] = mean(columns[0])),
          criterion: () => objective,
        };
      },
    });
    const own = createKit({ plugins: [plugin, definePlugin({ name: 'own', methods: [squares] })] });
    expect((await faultOf(own.infer(noise, { estimator: squares }))).code).toBe('MISSING_OPTION');
    const request = { resampler: 'm-out-of-n', ...quick };
    expectClose(
      limitsOf(
        await own.infer(noise, { ...request, estimator: squares, interval: 'criterion-region(lambda=1)' }),
      ),
      limitsOf(await kit.infer(noise, { ...request, interval: 'm-out-of-n-basic(symmetric=true)' })),
      { abs: 1e-8 },
    );
  });
});

describe('subsamples of any estimator', () => {
  test.each([
    'm-out-of-n',
    'm-out-of-n(scheme=without-replacement)',
    'window-subsampling',
    'm-out-of-n(scheme=smoothed)',
  ])('a function gives what the built-in mean does under %s', async (resampler) => {
    const limits = async (estimator) => limitsOf(await kit.infer(noise, { estimator, resampler, seed: 1 }));
    expectClose(await limits((y) => mean(y)), await limits('mean'), { abs: 1e-12 });
  });

  test('studentized windows follow their formula', async () => {
    const request = { estimator: 'mean', resampler: 'window-subsampling(m=20)' };
    const y = noise.slice(0, 60);
    const errorOf = (x) => Math.sqrt(variance(x) / x.length);
    const own = Estimator.define({
      id: 'own',
      summary: 'A mean.',
      source: 'A test',
      offers: ['standardErrors'],
      prepare: () => ({
        outputs: [{ name: 'mu' }],
        estimate: ({ columns }, out) => (out[0] = mean(columns[0])),
        standardErrors: ({ columns }, out) => (out[0] = errorOf(columns[0])),
      }),
    });
    const result = await createKit({
      plugins: [plugin, definePlugin({ name: 'own', methods: [own] })],
    }).infer(y, {
      ...request,
      estimator: own,
      interval: 'm-out-of-n-basic(studentize=true)',
    });
    const windows = Array.from({ length: 41 }, (_, i) => y.subarray(i, i + 20));
    const t = windows.map((x) => (mean(x) - mean(y)) / errorOf(x)).sort((a, b) => a - b);
    expectClose(limitsOf(result), [[0, t[39], t[1]].map((q) => mean(y) - q * errorOf(y))], { abs: 1e-12 });
  });

  test('strata keep their shares', async () => {
    const data = { columns: { y: noise, g: time.map((t) => Number(t < 30)) } };
    const resampler = 'm-out-of-n(m=20, strata=g, assumeIndependent=true)';
    const result = await kit.infer(data, { estimator: (_y, g) => mean(g), resampler, ...quick });
    expectClose(limitsOf(result), [[0.3, 0.3, 0.3]], { abs: 1e-12 });
  });

  test('the estimated rate is 1/2 for a mean, and near 1 for a maximum', async () => {
    const uniform = new Float64Array(1000).map(() => random.uniform());
    const request = {
      resampler: 'm-out-of-n(assumeIndependent=true)',
      interval: 'm-out-of-n-basic(tau=estimate-rate)',
      seed: 1,
    };
    const { details } = await kit.infer(uniform, {
      ...request,
      estimator: (y) => [mean(y), y.reduce((a, b) => (a > b ? a : b))],
    });
    expectClose(details.tau[0], 0.5, { abs: 0.1 });
    expectClose(details.tau[1], 1, { abs: 0.3 });
  });

  test('select-m-volatility takes the m about which the fixed-m critical values vary least', async () => {
    const grid = [6, 8, 10, 12, 15, 20];
    const run = (m) =>
      kit.test(dependent, {
        estimator: 'l1-regression',
        resampler: `window-subsampling(m=${m})`,
        test: 'criterion-region(beta0=0)',
      });
    const critical = [];
    for (const m of grid) critical.push((await run(m)).details.critical);
    const spreads = grid.slice(2).map((_, i) => variance(Float64Array.from(critical.slice(i, i + 3))));
    const best = 1 + spreads.indexOf(Math.min(...spreads));
    const { details } = await run(`select-m-volatility(grid=[${grid}], k=1)`);
    expect([details.m, details.critical]).toEqual([grid[best], critical[best]]);
  });

  test('select-m-bickel-sakov leaves n for a maximum, and warns of a step criterion', async () => {
    const resampler = 'm-out-of-n(m=select-m-bickel-sakov)';
    const uniform = new Float64Array(200).map(() => random.uniform());
    const estimator = (y) => y.reduce((a, b) => (a > b ? a : b));
    const { details } = await kit.infer(uniform, {
      estimator,
      resampler,
      interval: 'm-out-of-n-basic(tau=1)',
      replicates: 400,
      seed: 1,
    });
    expect(details.choiceOfM.m.slice(-4)).toEqual([85, 113, 150, 200]);
    expect(details.m).toBeLessThan(100);
    expect(codesOf(await kit.infer(noise, { estimator: 'chernoff-mode', resampler, ...quick }))).toContain(
      'NOISY_CHOICE',
    );
  });
});
