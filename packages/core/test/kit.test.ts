import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin, IntervalMethod, RandomSource, stringifyResult } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import trend from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import { A, faultOf } from '../../../test/support/index.js';

const plugins = [statistics, blocks, intervals, wild, trend];
const kit = createKit({ plugins });
const plain = { resampler: 'iid', interval: 'percentile', seed: 1 };

describe('requests', () => {
  test('a drawn seed is reported, and the pipeline replays to the same bits', async () => {
    const [first, second] = [await kit.infer(A), await kit.infer(A)];
    expect(first.pipeline.seed).not.toBe(second.pipeline.seed);
    expect((await kit.infer(A, JSON.parse(JSON.stringify(first.pipeline)))).estimates).toEqual(
      first.estimates,
    );
  });

  test('defaults come from the plugins that are loaded', async () => {
    const { pipeline } = await createKit({ plugins: [statistics, wild, intervals] }).infer(A);
    expect([pipeline.estimator.id, pipeline.resampler.id]).toEqual(['mean', 'prewhitened-wild']);
    expect((await faultOf(createKit({ plugins: [wild, intervals] }).infer(A))).code).toBe('NO_METHOD');
    expect((await faultOf(createKit({ plugins: [statistics] }).infer(A))).hint).toContain('@lagkit/');
  });

  test('a combination that cannot work is refused, naming one that can', async () => {
    const fault = await faultOf(kit.infer(A, { estimator: 'kernel-trend(h=0.3)', resampler: 'iid' }));
    expect([fault.code, fault.hint]).toEqual([
      'INCOMPATIBLE_METHODS',
      expect.stringContaining('prewhitened-wild'),
    ]);
  });

  test.each([
    [{ resampler: 'awb(gama=0.5)' }, 'UNKNOWN_OPTION', 'Did you mean "gamma"?'],
    [{ replicate: 10 }, 'UNKNOWN_OPTION', 'Did you mean "replicates"?'],
    [{ resampler: 'awd' }, 'UNKNOWN_METHOD', 'Did you mean "awb"?'],
    [{ resampler: 'mean' }, 'UNKNOWN_METHOD', 'iid'],
    [{ resampler: 'awb(gamma=1)' }, 'BAD_OPTION', 'correlation'],
    [{ resampler: 'awb(gamma=0.5, ell=3)' }, 'CONFLICTING_OPTIONS', 'one'],
    [{ resampler: { id: 'awb', gamma: 0.5 } }, 'BAD_METHOD', 'options'],
    [{ replicates: 1e12 }, 'BAD_OPTION', 'replicates'],
    [{ interval: 'band-pointwise(exact=true)', replicates: 99 }, 'INAPPLICABLE_OPTION', 'Leave'],
  ])('%j gives %s', async (request, code, hint) => {
    expect(await faultOf(kit.infer(A, request))).toMatchObject({ code, hint: expect.stringContaining(hint) });
  });

  test('a doubtful method runs with a warning', async () => {
    const wave = Array.from({ length: 100 }, (_, t) => Math.sin(t / 5));
    expect((await kit.infer(wave, plain)).warnings.map(({ code }) => code)).toContain('DEPENDENT_DATA');
    expect((await kit.infer(A, plain)).warnings).toEqual([]);
  });
});

describe('the replicate loop', () => {
  test('reports progress up to the total', async () => {
    const seen = [];
    await kit.infer(A, { ...plain, replicates: 500, onProgress: (progress) => seen.push(progress) });
    expect(seen.length).toBeGreaterThan(1);
    expect(seen.at(-1)).toEqual({ done: 500, total: 500 });
  });

  test('can be cancelled from a timer', async () => {
    const long = Array.from({ length: 20_000 }, (_, t) => Math.sin(t));
    const fault = await faultOf(
      kit.infer(long, { ...plain, replicates: 5_000_000, signal: AbortSignal.timeout(30) }),
    );
    expect(fault.code).toBe('CANCELLED');
  });

  test('drops and counts failed replicates, and refuses too many', async () => {
    const run = (estimator, more = {}) =>
      kit.infer(A, { ...plain, estimator, replicates: 400, keepReplicates: true, ...more });
    const [all] = (await run((x) => x[0])).replicates;
    const some = await run((x) => (x[0] === 9 ? NaN : x[0]));
    expect(some.replicates).toEqual([all.filter((value) => value !== 9)]);
    expect(some.details.failedReplicates).toBe(400 - some.replicates[0].length);
    expect(some.warnings[0].code).toBe('FAILED_REPLICATES');
    const fragile = (x) => (x[0] > 4 ? NaN : x[0]);
    expect((await faultOf(run(fragile))).code).toBe('TOO_MANY_FAILURES');
    expect((await run(fragile, { maxFailures: 0.9 })).estimates[0].upper).toBe(4);
  });

  test('an estimator that throws ends the run with its message', async () => {
    const estimator = (x) => (x[0] === 9 ? JSON.parse('{') : x[0]);
    expect(await faultOf(kit.infer(A, { ...plain, estimator }))).toMatchObject({
      code: 'METHOD_FAILED',
      message: expect.stringContaining('JSON'),
    });
  });

  test("a user's function may sort its argument, and return named values", async () => {
    const { estimates } = await kit.infer(A, {
      ...plain,
      estimator: (x) => ({ least: x.sort()[0], most: x[x.length - 1] }),
    });
    expect(estimates).toMatchObject([
      { name: 'least', value: 1 },
      { name: 'most', value: 9 },
    ]);
  });
});

describe('plugins', () => {
  const fixed = (limits) => {
    const method = IntervalMethod.define({
      id: 'fixed',
      summary: 'Fixed limits.',
      source: 'Test',
      needs: { resampler: false, replicates: false },
      prepare: () => ({ infer: () => ({ limits: [limits] }) }),
    });
    return definePlugin({ name: 'fixed-plugin', methods: [method] });
  };
  const withFixed = (limits) =>
    createKit({ plugins: [statistics, fixed(limits)] }).infer(A, { interval: 'fixed' });

  test('an infinite limit is spelt out in JSON', async () => {
    expect(
      JSON.parse(stringifyResult(await withFixed({ lower: -Infinity, upper: 5 }))).estimates[0].lower,
    ).toBe('-Infinity');
  });

  test('NaN or crossed limits never reach the user', async () => {
    expect((await faultOf(withFixed({ lower: NaN, upper: 5 }))).code).toBe('METHOD_FAILED');
    expect((await faultOf(withFixed({ lower: 6, upper: 5 }))).code).toBe('METHOD_FAILED');
  });

  test('loading one twice is harmless, but two with one id is an error', async () => {
    expect(createKit({ plugins: [wild, wild] }).list()).toEqual(createKit({ plugins: [wild] }).list());
    expect((await faultOf(() => createKit({ plugins: [fixed({}), fixed({})] }))).message).toContain(
      'fixed-plugin',
    );
  });

  test('the random source can be rebound', async () => {
    const deaf = definePlugin({
      name: 'deaf',
      bindings: ({ rebind }) => rebind(RandomSource).toConstantValue({ streams: () => randomStreams(0) }),
    });
    const run = async (seed) =>
      (await createKit({ plugins: [...plugins, deaf] }).infer(A, { ...plain, seed })).estimates;
    expect(await run(1)).toEqual(await run(2));
  });
});
