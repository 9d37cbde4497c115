import { expect, test } from '@jest/globals';
import { bootstrapOf, createKit, definePlugin, RandomSource } from '@lagkit/core';
import { iteratedPercentile, sequentialIterated } from '@lagkit/iterated-bootstrap';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { cityRatio, codesOf, kit, lehmer, normals, plugins, reference } from './support.js';

/** The outer resamples follow each other on one stream, and the inner ones of each have a stream of their own. */
function referenceStreams(seed) {
  let uniform;
  let b;
  return {
    seek(index) {
      b = index + 1;
      uniform = undefined;
    },
    fillIndex(out, bound) {
      const draw = uniform ?? lehmer(seed);
      if (!uniform) for (let skipped = 0; skipped < (b - 1) * out.length; skipped++) draw();
      for (let i = 0; i < out.length; i++) out[i] = (bound * draw()) | 0;
      uniform ??= lehmer(seed + 7919 * b);
    },
  };
}

test('the city ratio matches the reference, in full and sequentially', async () => {
  const { options, expected, tolerance } = reference('city-ratio');
  const { B, C, level, seed } = options;
  const bindings = ({ rebind }) => rebind(RandomSource).toConstantValue({ streams: referenceStreams });
  const own = createKit({ plugins: [...plugins, definePlugin({ name: 'reference streams', bindings })] });
  async function run(interval) {
    const request = { estimator: 'ratio', resampler: 'iid', interval, level, replicates: B, seed };
    const { estimates, details } = await own.infer(cityRatio, request);
    const [{ value, lower, upper }] = estimates;
    return { value, interval: [lower, upper], draws: details.draws, ...details.calibration[0] };
  }
  const full = await run(iteratedPercentile({ inner: C }));
  const equal = await run(iteratedPercentile({ inner: C, equalTailed: true }));
  const sequential = await run(sequentialIterated({ inner: C }));
  const found = {
    estimate: full.value,
    percentile: [full.percentileLower, full.percentileUpper],
    full,
    equalTailed: { ...equal, levels: [equal.lowerShare, equal.upperShare] },
    sequential: { ...sequential, pi: sequential.coverages, innerDraws: sequential.draws - B },
  };
  expectClose(found, expected, tolerance);
  expect(full.draws).toBe(B * (C + 1));
});

const small = { resampler: 'iid', level: 0.8, replicates: 60, seed: 3 };
const x = normals(25);
const dependent = simulateArma(randomStreams(2), { n: 80, ar: [0.6] });

test.each(['iterated-percentile', 'sequential-iterated'])(
  '%s commutes with an increasing map, and shares its resamples with percentile',
  async (id) => {
    const estimator = (values) => [mean(values), Math.exp(mean(values))];
    const request = { ...small, estimator, keepReplicates: true };
    const { estimates, replicates } = await kit.infer(x, { ...request, interval: `${id}(inner=30)` });
    const [{ lower, upper }, mapped] = estimates;
    expect(mapped).toMatchObject({ lower: Math.exp(lower), upper: Math.exp(upper) });
    expect(replicates[0]).toEqual((await kit.infer(x, { ...request, interval: 'percentile' })).replicates[0]);
  },
);

test('the sequential test makes only the draws that it reports', async () => {
  let calls = 0;
  const estimator = (values) => (calls++, mean(values));
  const { details } = await kit.infer(x, {
    ...small,
    level: 0.9,
    estimator,
    interval: 'sequential-iterated',
  });
  // The estimate on the data takes two more.
  expect(calls).toBe(details.draws + 2);
  expect(details.meanInnerDraws).toBeLessThan(500 / 3);
});

test('one limit alone is an end of the equal-tailed interval with twice the tail', async () => {
  const row = async (options, level) =>
    (await kit.infer(x, { ...small, level, interval: iteratedPercentile({ inner: 30, ...options }) }))
      .estimates[0];
  const { lower, upper } = await row({ equalTailed: true }, 0.8);
  expect(await row({ side: 'lower' }, 0.9)).toMatchObject({ lower, upper: Infinity });
  expect(await row({ side: 'upper' }, 0.9)).toMatchObject({ lower: -Infinity, upper });
});

test('a nested sieve is the sieve of the replicate, at the order chosen on the data', async () => {
  const { series, fit, resampler } = await prepared(plugins, dependent, {
    estimator: 'variance',
    resampler: 'sieve',
  });
  const replicate = { columns: [dependent.slice()] };
  resampler.draw(randomStreams(5), replicate);
  const [outer, out] = [bootstrapOf(series, fit, resampler), new Float64Array(1)];
  outer.draw(randomStreams(5), out);
  const order = resampler.details().sieveOrder;
  const direct = await prepared(plugins, replicate.columns[0], {
    estimator: 'variance',
    resampler: `sieve(order=${order})`,
  });
  const { value, truth } = outer.nest();
  expectClose(
    { value, truth },
    { value: [variance(replicate.columns[0])], truth: direct.resampler.truth() },
    { rel: 1e-12 },
  );
});

test('nested moving blocks centre on the estimate of their own level, whose ends they draw less often', async () => {
  const request = { estimator: 'mean', resampler: 'moving-block(blockLength=6)' };
  const { series, fit, resampler } = await prepared(
    plugins,
    [9, 8, 1, 2, 1, 0, 2, 1, 3, 1, 0, 2, 7, 9],
    request,
  );
  const [outer, random, out] = [bootstrapOf(series, fit, resampler), randomStreams(1), new Float64Array(1)];
  outer.draw(random, out);
  const nested = outer.nest();
  const draws = new Float64Array(4000).map(() => (nested.draw(random, out), out[0]));
  const error = Math.sqrt(variance(draws) / draws.length);
  expect(Math.abs(mean(draws) - nested.value[0])).toBeLessThan(4 * error);
  expect(Math.abs(nested.truth[0] - nested.value[0])).toBeGreaterThan(10 * error);
});

test.each(['iterated-percentile', 'sequential-iterated', 'prepivot'])(
  'on a time series %s refuses rows, warns of blocks and wild schemes, and allows the sieve',
  async (id) => {
    const run = (resampler, more = '') =>
      kit.infer(dependent, { ...small, replicates: 12, resampler, interval: `${id}(inner=10${more})` });
    expect(await faultOf(run('iid'))).toMatchObject({ code: 'DEPENDENT_DATA' });
    expect(codesOf(await run('iid', ', assumeIndependent=true'))).toContain('DEPENDENT_DATA');
    for (const doubtful of ['stationary', 'awb'])
      expect(codesOf(await run(doubtful))).toContain('UNSUPPORTED_NESTING');
    const sieved = await run('sieve');
    expect(codesOf(sieved)).not.toContain('UNSUPPORTED_NESTING');
    expect(sieved.details.notes.join()).toMatch(/beyond Lee and Young/);
    expect(await faultOf(run('tapered-block'))).toMatchObject({ code: 'INCOMPATIBLE_METHODS' });
  },
);

test('saturation, constant replicates and failed inner draws are told of', async () => {
  const request = { ...small, level: 0.9, interval: 'iterated-percentile(inner=20)' };
  const skewed = await kit.infer([1, 0, 2, 1, 40, 0, 1, 2], { ...request, estimator: 'variance' });
  expect(codesOf(skewed)).toContain('CALIBRATION_SATURATED');
  const constant = await kit.infer(x, { ...request, estimator: () => 4 });
  expect(constant.estimates[0]).toMatchObject({ lower: 4, upper: 4, flags: ['degenerate'] });

  const needing = (least) => (values) => (new Set(values).size >= least ? mean(values) : NaN);
  expect(codesOf(await kit.infer(x, { ...request, estimator: needing(10) }))).toContain('FAILED_REPLICATES');
  expect(await faultOf(kit.infer(x, { ...request, estimator: needing(12) }))).toMatchObject({
    code: 'TOO_MANY_FAILURES',
    message: expect.stringContaining('inner'),
  });
});

test.each([
  ['sequential-iterated(levels=[0.9,0.9])', {}, 'BAD_OPTION'],
  ['sequential-iterated(levels=[0.9,1])', {}, 'BAD_OPTION'],
  ['sequential-iterated(b=3)', {}, 'BAD_OPTION'],
  ['sequential-iterated(levels=[0.9,0.95], a=[-4,-1], b=3)', {}, 'BAD_OPTION'],
  ['sequential-iterated(side=lower)', {}, 'UNKNOWN_OPTION'],
  ['iterated-percentile(side=lower, equalTailed=true)', {}, 'INAPPLICABLE_OPTION'],
  ['iterated-percentile', { level: 0.9, replicates: 19 }, 'TOO_FEW_REPLICATES'],
])('%s with %j is refused', async (interval, more, code) => {
  expect(await faultOf(kit.infer(x, { ...small, interval, ...more }))).toMatchObject({ code });
});
