import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { centred, mean, median, randomStreams, variance } from '@lagkit/numerics';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import { simulateArma } from '@lagkit/testkit';
import wild from '@lagkit/wild-bootstrap';
import { A, expectClose, faultOf, lagkitJson, examplePath } from '../../../test/support';
import { cosineError } from '../src/linearised/guard';

const kit = createKit({ plugins: [statistics, intervals, blocks, wild, sieve, subsetAr] });
const infer = (data, request) => kit.infer(data, { replicates: 199, seed: 1, ...request });
const rowOf = async (data, request) => (await infer(data, request)).estimates.at(-1);
const halfWidth = ({ lower, upper }) => (upper - lower) / 2;
const methodsOf = ({ pipeline }) => [pipeline.resampler?.id, pipeline.interval.id];
const y = simulateArma(randomStreams('defaults'), { n: 200, ar: [0.6] });
const gappy = y.map((value, t) => (t % 7 === 3 ? NaN : value));
const IDS = ['mean', 'median', 'variance', 'autocorrelation', 'sharpe-ratio', 'linear-trend'];

describe('defaults', () => {
  test.each([
    ['mean', y, {}, ['sieve', 'symmetric-studentized']],
    ['mean', gappy, {}, ['prewhitened-wild', 'symmetric-studentized']],
    ['mean', A.slice(0, 6), {}, ['iid', 'symmetric-studentized']],
    ['mean', y, { resampler: 'stationary' }, ['stationary', 'symmetric-studentized']],
    ['mean', y, { resampler: 'tapered-block' }, ['tapered-block', 'percentile']],
    ['median', y, {}, [undefined, 'linearised']],
    ['median', gappy, {}, [undefined, 'linearised']],
    ['median', y, { interval: 'bca' }, ['circular-block', 'bca']],
    ['linear-trend', y, {}, ['prewhitened-wild', 'percentile']],
  ])(
    'suit the estimator, the data and what is named: %s, case %#',
    async (estimator, data, named, expected) => {
      expect(methodsOf(await infer(data, { estimator, ...named }))).toEqual(expected);
    },
  );

  test.each([...IDS, median])('%s follows the level and the units of the data', async (estimator) => {
    const plain = await rowOf(y, { estimator });
    const power = { variance: 2, autocorrelation: 0, 'sharpe-ratio': 0 }[estimator] ?? 1;
    const tiny = await rowOf(
      y.map((value) => value * 1e-12),
      { estimator },
    );
    expectClose(
      [tiny.lower, tiny.upper].map((limit) => limit * 1e12 ** power),
      [plain.lower, plain.upper],
      { rel: 1e-6 },
    );
    if (estimator === 'sharpe-ratio') return;
    const far = await rowOf(
      y.map((value) => value + 1e9),
      { estimator },
    );
    const shift = ['mean', 'median', median].includes(estimator) ? 1e9 : 0;
    expectClose([far.lower - shift, far.upper - shift], [plain.lower, plain.upper], {
      abs: 1e-4 * halfWidth(plain),
    });
  });

  test.each(IDS)('%s has an interval at irregular times, or says why not', async (estimator) => {
    const time = Array.from(y, (_, t) => t + 0.4 * Math.sin(t));
    const attempt = rowOf({ columns: { y }, time }, { estimator });
    if (estimator === 'autocorrelation')
      return expect((await faultOf(attempt)).code).toBe('IRREGULAR_NOT_SUPPORTED');
    expectClose(halfWidth(await attempt), halfWidth(await rowOf(y, { estimator })), { rel: 0.4 });
  });

  test('a correlation is guarded, and stays within its bounds', async () => {
    const close = { columns: { y, z: y.map((value, t) => value + 0.1 * Math.sin(t * t)) } };
    const { estimates, pipeline } = await infer(close, { estimator: 'correlation' });
    const [{ lower, value, upper }] = estimates;
    expect([pipeline.interval.options.guard, lower < value && value < upper && upper < 1]).toEqual([
      'always',
      true,
    ]);
  });

  test('an exact cycle is no obstacle', async () => {
    for (const cycle of [(t) => t % 2, Math.sin]) {
      for (const estimator of ['mean', 'median']) {
        const { lower, value, upper } = await rowOf(
          Array.from({ length: 600 }, (_, t) => cycle(t)),
          { estimator },
        );
        expect(lower <= value && value <= upper && upper - lower <= 1).toBe(true);
      }
    }
  });

  test('a kit without the sieve falls back on blocks', async () => {
    const small = createKit({ plugins: [statistics, intervals, blocks] });
    expect(methodsOf(await small.infer(y, { replicates: 99 }))).toEqual([
      'circular-block',
      'symmetric-studentized',
    ]);
    expect(
      halfWidth((await small.infer(y, { estimator: median, replicates: 99 })).estimates[0]),
    ).toBeGreaterThan(0);
  });

  test('the command gives the median its interval', () => {
    const { estimates } = lagkitJson(['ci', examplePath('lynx'), '--estimator', 'median', '--seed', '1']);
    expect(estimates).toMatchObject([{ name: 'median', value: 771 }]);
    expect(estimates[0].lower < 771 && 771 < estimates[0].upper).toBe(true);
  });
});

describe('linearised', () => {
  test("of a mean is the mean's own interval", async () => {
    const [own, { lower, upper, se, mcError }] = [await rowOf(y), await rowOf(y, { interval: 'linearised' })];
    expectClose(own, { lower, upper, se, mcError }, { abs: 1e-9 });
  });

  test("of a median of independent values is close to the sign test's interval", async () => {
    const x = simulateArma(randomStreams('signs'), { n: 400 });
    const interval = 'linearised(resampler=iid, interval=normal)';
    const { lower, upper } = await rowOf(x, { estimator: 'median', interval, replicates: 3999 });
    const ranks = [lower, upper].map((limit) => x.filter((value) => value < limit).length);
    expectClose(ranks, [200 - 19.6, 200 + 19.6], { abs: 1.5 });
  });

  test('of a function is close to that of the statistic that it computes', async () => {
    const request = { replicates: 1999 };
    for (const [id, statistic, rel] of [
      ['mean', mean, 0.06],
      ['median', median, 0.3],
    ]) {
      const known = await rowOf(y, { ...request, estimator: id });
      expectClose(halfWidth(await rowOf(y, { ...request, estimator: statistic })), halfWidth(known), { rel });
    }
  });

  test('bends for a function that measures spread, as it does for the variance', async () => {
    const estimator = (x) => [variance(x), Math.sqrt(variance(x)), mean(x) + 5];
    const [square, root, level] = (await infer(y, { estimator, replicates: 1999 })).estimates;
    const { lower, upper } = await rowOf(y, { estimator: 'variance', replicates: 1999 });
    expectClose([square.lower, square.upper], [lower, upper], { rel: 0.05 });
    expectClose([root.lower ** 2, root.upper ** 2], [lower, upper], { rel: 0.05 });
    expectClose(level.upper - level.value, level.value - level.lower, { rel: 1e-9 });
  });

  test('of a total is n times that of the mean, with rows deleted in groups too', async () => {
    const long = simulateArma(randomStreams('total'), { n: 1001, ar: [0.5] }).map((value) => value + 100);
    const estimator = (x) => ({ mean: mean(x), total: mean(x) * x.length });
    const [ofMean, ofTotal] = (await infer(long, { estimator, replicates: 999 })).estimates.map(halfWidth);
    expectClose([ofMean, ofTotal / 1001], [0.124, 0.124], { rel: 0.2 });
  });

  test('takes the blocks that it is given, and copes with a function tied to the length', async () => {
    const tied = (x) => (x.length === 200 ? mean(x) : NaN);
    const [short, long] = await Promise.all(
      [2, 20].map((l) =>
        infer(y, { estimator: tied, interval: `linearised(blocks=circular-block(blockLength=${l}))` }),
      ),
    );
    expect(short.details.notes.join()).toMatch(/data themselves/);
    expect(short.estimates[0].lower).not.toBe(long.estimates[0].lower);
    expectClose(halfWidth(short.estimates[0]), halfWidth(long.estimates[0]), { rel: 0.2 });
  });

  test('leaves a far quantile unbounded, and marks a limit at the extreme', async () => {
    const far = await infer(y, { estimator: 'quantile(tau=0.995)' });
    expect(far.estimates[0]).toMatchObject({ upper: Infinity, flags: ['unbounded'] });
    expect(far.warnings.map(({ code }) => code)).toEqual(['FEW_INFLUENTIAL_CASES', 'UNBOUNDED_INTERVAL']);
    expect(y.filter((value) => value > far.estimates[0].lower).length).toBeLessThan(10);
    expect(await rowOf(A, { estimator: 'median' })).toMatchObject({ upper: 9, flags: ['boundary'] });
  });

  test('gives one side, several outputs and its own number of replicates', async () => {
    const interval = 'linearised(interval=studentized(side=upper))';
    const result = await infer(y, { estimator: 'quantile(tau=[0.25,0.5])', interval, replicates: 'auto' });
    for (const { lower, value, upper, flags } of result.estimates)
      expect([lower, upper > value, flags]).toEqual([-Infinity, true, undefined]);
    expect((await kit.infer(y, result.pipeline)).estimates).toEqual(result.estimates);
  });

  test('the guard is the t interval of the slowest cosines', async () => {
    const wave = y.map((_, t) => Math.cos((2 * Math.PI * (t + 0.5)) / 200));
    expectClose(cosineError(wave), { se: Math.sqrt(1 / 6), degrees: 3 }, { rel: 1e-12 });
    const swelling = y.map((value, t) => value * (1 + t / 100));
    const L = centred(centred(swelling).map((d) => (200 / 199) * d * d));
    const expected =
      variance(swelling) / (1 - (3.182446 * cosineError(L).se) / (3 * variance(swelling))) ** 3;
    expectClose((await rowOf(swelling, { estimator: 'variance' })).upper, expected, { rel: 1e-5 });
    expect(
      (await rowOf(swelling, { estimator: 'variance', interval: 'linearised(guard=never)' })).upper,
    ).toBeLessThan(expected);
  });
});
