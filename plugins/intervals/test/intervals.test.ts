import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { simulateArma } from '@lagkit/testkit';
import fc from 'fast-check';
import {
  A,
  examplePath,
  expectClose,
  faultOf,
  inputPath,
  lagkitJson,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { Ranked } from '../src/limits/replicate-quantile.js';
import { codesOf, kitOn, limitsOf } from './given.js';

const kit = createKit({ plugins: [statistics, blocks, intervals] });
const { cases, inputs } = readReference('intervals');
const y = simulateArma(randomStreams('intervals'), { n: 60, ar: [0.3] }).map(Math.exp);
const infer = (interval, request = {}, data = y) =>
  kit.infer(data, {
    estimator: 'mean',
    resampler: 'circular-block(blockLength=4)',
    replicates: 199,
    seed: 1,
    interval,
    ...request,
  });
const direct = (interval, data, estimator = 'mean') => kit.infer(data, { estimator, interval });
const ownMean = (values) => mean(values);
const close = { rel: 1e-9 };
const SIDED = ['percentile', 'basic', 'normal', 'studentized', 'bc', 'bca'];

test('order statistics are those of a sort, in any order of asking', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }),
      fc.array(fc.nat()),
      (values, picks) => {
        const ranked = new Ranked(Float64Array.from(values));
        const sorted = Float64Array.from(values).sort();
        return picks.every((pick) => ranked.at((pick % values.length) + 1) === sorted[pick % values.length]);
      },
    ),
    { seed: 1 },
  );
});

describe('identities', () => {
  test.each([...SIDED, 'symmetric-studentized'])('%s follows x -> 5 - 3x', async (interval) => {
    const [lower, upper] = limitsOf(await infer(interval));
    expectClose(
      limitsOf(
        await infer(
          interval,
          {},
          y.map((value) => 5 - 3 * value),
        ),
      ),
      [5 - 3 * upper, 5 - 3 * lower],
      close,
    );
  });

  test.each(SIDED)('a bound of %s at 95%% is an end of its interval at 90%%', async (id) => {
    const [lower, upper] = limitsOf(await infer(id, { level: 0.9 }));
    expectClose(limitsOf(await infer(`${id}(side=lower)`)), [lower, Infinity], close);
    expectClose(limitsOf(await infer(`${id}(side=upper)`)), [-Infinity, upper], close);
  });

  test('studentized with one standard error throughout is basic', async () => {
    const { aircondit } = inputs;
    const given = kitOn({
      ...aircondit,
      replicateVariances: aircondit.replicates.map(() => aircondit.variance),
    });
    expectClose(
      limitsOf(await given.infer({ interval: 'studentized' })),
      limitsOf(await given.infer({ interval: 'basic' })),
      close,
    );
  });

  test('the acceleration of a mean is the same by influence values, by deleting cases and by a shorter series', async () => {
    const accelerationOf = async (...args) => (await infer(...args)).details.corrections[0].acceleration;
    const a = await accelerationOf('bca');
    expect(a).toBeGreaterThan(0.01);
    expectClose(
      [
        await accelerationOf('bca(acceleration=block-jackknife)'),
        await accelerationOf('bca', { estimator: ownMean }),
      ],
      [a, a],
      close,
    );
  });

  test("a function with no standard error gets the jackknife's, at a cost that is reported", async () => {
    const request = { resampler: 'iid', estimator: ownMean };
    const own = await infer('studentized', request, A);
    expectClose(own.estimates[0].se, Math.sqrt(variance(Float64Array.from(A)) / 12), close);
    expectClose(limitsOf(own), limitsOf(await infer('studentized', { resampler: 'iid' }, A)), close);
    expect(own.details.notes.join()).toContain('12 more estimates');
  });

  test('on a longer series it gets half-samples, which for a mean give the variance of the group means', async () => {
    const groupMeans = new Float64Array(8).map((_, g) => mean(y.subarray(7 * g, 7 * g + 7)));
    const { estimates } = await infer(
      'studentized',
      { estimator: ownMean, replicates: 19 },
      y.subarray(0, 56),
    );
    expectClose(estimates[0].se, Math.sqrt(variance(groupMeans) / 8), close);
  });

  test('transforms keep limits inside their range', async () => {
    const data = { columns: { a: A, b: A.map((value, t) => value + (t % 3) / 2) } };
    const upperOf = async (interval) => limitsOf(await direct(interval, data, 'correlation'))[1];
    expect(await upperOf('jackknife')).toBeGreaterThan(1);
    expect(await upperOf('jackknife(transform=atanh)')).toBeLessThan(1);
    const shares = y.map((value) => value / 50);
    const [{ value, se, lower }] = (await direct('hac-wald(transform=logit)', shares)).estimates;
    const logit = (p) => Math.log(p / (1 - p));
    expectClose(logit(lower), logit(value) - (1.959963984540054 * se) / (value * (1 - value)), close);
  });
});

describe('without resampling', () => {
  test('the jackknife turns the plug-in variance into the unbiased one', async () => {
    const [lower, upper] = limitsOf(await direct('jackknife', y, (values) => variance(values, 0)));
    expectClose((lower + upper) / 2, variance(y), close);
  });

  test('the jackknife refuses a median', async () => {
    expect((await faultOf(direct('jackknife', y, 'median'))).code).toBe('INCOMPATIBLE_METHODS');
    const own = (values) => values.sort()[values.length >> 1];
    expect((await faultOf(direct('jackknife', y, own))).code).toBe('NO_STANDARD_ERROR');
  });

  test('on a long series the jackknife deletes groups', async () => {
    const long = simulateArma(randomStreams('long'), { n: 5200 });
    const { estimates, details } = await direct(
      'jackknife',
      long,
      (values) => values[0] + values[values.length - 1],
    );
    expect(details.notes.join()).toContain('2600 groups of 2');
    expect(estimates[0].se).toBeGreaterThan(0);
  });

  test('hac-wald at lag 0 is s / sqrt(n)', async () => {
    expectClose(
      (await direct('hac-wald(lag=0, prewhite=false)', y)).estimates[0].se,
      Math.sqrt(variance(y) / 60),
      close,
    );
  });

  test("hac-wald gives a trend the errors of R's sandwich, under every kernel and rule", async () => {
    const { level } = readColumns(examplePath('lake-huron'));
    const { expected, tolerance } = cases.find(({ id }) => id === 'hac-lake_huron');
    for (const { bandwidthRule, bandwidth, covariance, ...rest } of expected) {
      const options = { ...rest, bandwidth: bandwidthRule === 'fixed' ? bandwidth : bandwidthRule };
      const { estimates, details } = await direct({ id: 'hac-wald', options }, level, 'linear-trend');
      const found = [details.hacBandwidth, ...estimates.map(({ se }) => se ** 2)];
      expectClose(found, [bandwidth, covariance[0], covariance[3]], { rel: tolerance.relative });
    }
  });

  const file = 'data/intervals-series.csv';
  testWithInput(
    file,
    "hac-wald and the block jackknife give R's errors, and the moving-block variance",
    async () => {
      const { series, value } = readColumns(inputPath(file));
      const nile = value.filter((_, i) => series[i] === 'nile');
      const seOf = async (...args) => (await direct(...args)).estimates.at(-1).se;
      expectClose(
        [await seOf('hac-wald', nile), await seOf('hac-wald(lag=4, prewhite=false)', nile)],
        [27.021651, 27.375707],
        { rel: 1e-7 },
      );
      const { moving } = cases.find(({ id }) => id === 'moments-nile-10').expected;
      expectClose((await seOf('block-jackknife(blockLength=10)', nile)) ** 2, moving.variance, close);
    },
  );
});

describe('awkward replicates', () => {
  const spread = Array.from({ length: 99 }, (_, b) => b + 1);

  test('equal ones give a flagged point with no simulation error, and bc refuses', async () => {
    const given = kitOn({ estimate: 4, replicates: spread.map(() => 4) });
    for (const interval of ['percentile', 'basic', 'normal']) {
      const result = await given.infer({ interval });
      expect(result.estimates[0]).toEqual({
        name: 'given',
        value: 4,
        se: 0,
        lower: 4,
        upper: 4,
        flags: ['degenerate'],
      });
      expect(codesOf(result)).toEqual(['DEGENERATE_INTERVAL']);
    }
    expect((await faultOf(given.infer({ interval: 'bc' }))).code).toBe('NO_BIAS_CORRECTION');
  });

  test.each([
    ['NO_BIAS_CORRECTION', { estimate: 0 }, 'bc'],
    ['NO_BIAS_CORRECTION', { estimate: 100 }, 'bca'],
    ['NO_BIAS_CORRECTION', { estimate: 50 }, 'bca(acceleration=0.6)'],
    ['NO_STANDARD_ERROR', { estimate: 50, variance: 0 }, 'studentized'],
    ['OUTSIDE_TRANSFORM', { estimate: 50 }, 'basic(transform=atanh)'],
    [
      'TOO_MANY_FAILURES',
      { estimate: 50, variance: 1, replicateVariances: spread.map((b) => b % 2) },
      'studentized',
    ],
  ])('%s for %j and %s', async (code, input, interval) => {
    expect((await faultOf(kitOn({ replicates: spread, ...input }).infer({ interval }))).code).toBe(code);
  });

  test('those outside a transform are dropped and counted', async () => {
    const result = await kitOn({ estimate: 50, replicates: spread.map((b) => b - 5) }).infer({
      interval: 'basic(transform=log)',
    });
    expect([result.details.failedReplicates, codesOf(result)]).toEqual([5, ['FAILED_REPLICATES']]);
  });

  test('too few of them, equal jackknife values and a jackknife that ignores blocks are warned of', async () => {
    expect(codesOf(await infer('percentile', { replicates: 19 }))).toEqual(['EXTREME_REPLICATES']);
    const flat = kitOn({ estimate: 50, replicates: spread, jackknife: [2, 2, 2] });
    expect(codesOf(await flat.infer({ interval: 'bca' }))).toEqual(['NO_ACCELERATION']);
    expect(codesOf(await infer('bca(preset=arch)', { replicates: 999 }))).toEqual([
      'JACKKNIFE_IGNORES_BLOCKS',
    ]);
    expect((await faultOf(infer('bca(preset=r)'))).code).toBe('INCOMPATIBLE_METHODS');
  });
});

describe('auto', () => {
  test('replays to the same bits, with several methods and levels', async () => {
    const result = await infer(['bca(acceleration=block-jackknife)', 'studentized'], {
      replicates: 'auto(pdb=20)',
      level: [0.9, 0.8],
    });
    expect(result.pipeline.replicates).toBeGreaterThanOrEqual(299);
    expect(await kit.infer(y, JSON.parse(JSON.stringify(result.pipeline)))).toEqual(result);
  });

  test('says when it stops at its limit, and checks its options', async () => {
    const result = await infer('percentile', { replicates: 'auto(max=300)' });
    expect([result.pipeline.replicates, codesOf(result)]).toEqual([300, ['REPLICATE_LIMIT']]);
    expect((await faultOf(infer('percentile', { replicates: 'auto(pbd=5)' }))).code).toBe('UNKNOWN_OPTION');
  });
});

test.each(['studentized', 'basic'])(
  'a %s test rejects just the values outside that interval, in any units',
  async (root) => {
    const tiny = y.map((value) => 1e-12 * value);
    const [lower] = limitsOf(await infer(root, {}, tiny));
    const pValueAt = async (nullValue) => {
      const method = { id: 'bootstrap-p-value', options: { root, nullValue, alternative: 'equal-tailed' } };
      const request = { test: method, resampler: 'circular-block(blockLength=4)', replicates: 199, seed: 1 };
      return (await kit.test(tiny, request)).estimates[0].pValue;
    };
    expect([await pValueAt(lower - 1e-19), await pValueAt(lower + 1e-19)]).toEqual([0.05, 0.06]);
  },
);

test('the command takes several levels and methods', () => {
  const args = ['--interval', 'bca', '--interval', 'hac-wald', '--level', '0.95,0.8'];
  const [row] = lagkitJson(['ci', examplePath('lh'), ...args]).estimates;
  expect(row.intervals.map(({ method, level }) => `${method} ${level}`)).toEqual([
    'bca 0.8',
    'hac-wald 0.95',
    'hac-wald 0.8',
  ]);
});
