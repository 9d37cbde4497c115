import { describe, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, createSample, standardErrorsFor } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { centred, mean, randomStreams, variance } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { simulateArma } from '@lagkit/testkit';
import { A, B, expectClose, faultOf, testWithInput } from '../../../test/support';
import { inputOf, referenceCases, referenceSeries } from '../../../test/support/interval-series';
import { prepared } from '../../../test/support/prepare';
import { blockLengths } from '../src/block-length';
import { rootScaleOf, taperedWeights, trapezoid } from '../src/tapered';

const plugins = [statistics, blocks, intervals];
const kit = createKit({ plugins });
const infer = (data, request) =>
  kit.infer(data, { interval: 'percentile', replicates: 199, seed: 1, ...request });
const replicatesOf = async (data, request) =>
  Float64Array.from((await infer(data, { ...request, keepReplicates: true })).replicates[0]);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const SCHEMES = ['moving-block', 'circular-block', 'non-overlapping-block', 'stationary'];
const persistent = simulateArma(randomStreams('blocks'), { n: 400, ar: [0.8] });

describe('reference values', () => {
  const [lengths] = referenceCases('block-length');
  for (const [name, conventions] of Object.entries(lengths.expected)) {
    testWithInput(inputOf(name), `block lengths of ${name}`, async () => {
      const y = referenceSeries(name);
      for (const [convention, expected] of Object.entries(conventions)) {
        expectClose(blockLengths(y, convention), expected, { rel: lengths.tolerance.relative });
        const { pipeline } = await infer(y, { resampler: `stationary(convention=${convention})` });
        expectClose(pipeline.resampler.options.blockLength, Math.max(1, expected.stationary), { rel: 1e-9 });
      }
    });
  }

  for (const { id, input, options, expected } of referenceCases('moments-')) {
    testWithInput(inputOf(input.series), `${id}: the mean and variance of each scheme`, async () => {
      const y = referenceSeries(input.series);
      for (const [scheme, moments] of Object.entries(expected)) {
        const name = scheme === 'stationary' ? scheme : `${scheme}-block`;
        const resampler = scheme === 'iid' ? scheme : `${name}(blockLength=${options.blockLength})`;
        const replicates = await replicatesOf(y, { resampler, replicates: 20000 });
        expectClose(variance(replicates), moments.variance, { rel: 0.04 }, scheme);
        // Replicates are moved from the scheme's own centre to the estimate.
        expectClose(mean(replicates), mean(y), { abs: 4 * Math.sqrt(moments.variance / 20000) }, scheme);
        if (scheme === 'tapered') continue;
        const { truth } = (await prepared(plugins, y, { resampler })).resampler;
        expectClose(truth?.()[0] ?? mean(y), moments.mean, { rel: 1e-10 }, scheme);
      }
      // The series form of the taper is off centre by rootScale times as much as the weight form.
      const resampler = `tapered-block(blockLength=${options.blockLength})`;
      const offset = (await prepared(plugins, y, { resampler })).resampler.truth()[0] - mean(y);
      const rootScale = rootScaleOf(trapezoid(options.blockLength, options.taperC));
      expectClose(mean(y) + rootScale * offset, expected.tapered.mean, { rel: 1e-10 });
    });
  }

  test('the tapered weights, and the mean of the tapered series that they stand for', () => {
    const [{ input, options, expected }] = referenceCases('tapered-construction');
    const taper = trapezoid(options.blockLength, options.taperC);
    const weights = new Float64Array(input.data.length);
    taperedWeights(taper, Int32Array.from(options.startsZeroBased), weights);
    const { series, ...rest } = expected;
    expectClose({ taper, weights, rootScale: rootScaleOf(taper) }, rest, { abs: 1e-9 });
    const deviation = mean(centred(Float64Array.from(input.data)).map((d, t) => d * weights[t]));
    expectClose(mean(input.data) + rootScaleOf(taper) * deviation, mean(series), { abs: 1e-9 });
  });
});

describe('blocks', () => {
  test.each(['iid', ...SCHEMES.map((id) => `${id}(blockLength=5)`)])(
    '%s: the fast paths give what a plain function does',
    async (resampler) => {
      const type7 = (x, p) => {
        const h = (x.sort().length - 1) * p;
        return x[Math.floor(h)] + (h % 1) * (x[Math.ceil(h)] - x[Math.floor(h)]);
      };
      const plain = { mean, median: (x) => type7(x, 0.5), 'quantile(tau=0.9)': (x) => type7(x, 0.9) };
      for (const [estimator, statistic] of Object.entries(plain)) {
        const y = [...A, ...B, 7, 0];
        // A function has no weights to find the centre with, so compare the replicates about their own means.
        const fast = centred(await replicatesOf(y, { estimator, resampler }));
        expectClose(fast, centred(await replicatesOf(y, { estimator: statistic, resampler })), {
          abs: 1e-12,
        });
      }
    },
  );

  test.each(SCHEMES)('%s keeps rows whole, and runs of them in order', async (id) => {
    const t = persistent.map((_, row) => row);
    const check = (a, b) => ({
      apart: a.filter((value, i) => value !== -b[i]).length,
      joins: a.filter((value, i) => i > 0 && value !== (a[i - 1] + 1) % 400).length,
    });
    const { replicates } = await infer(
      { columns: { a: t, b: t.map((value) => -value) } },
      { estimator: check, resampler: `${id}(blockLength=20)`, keepReplicates: true },
    );
    expect(Math.max(...replicates[0])).toBe(0);
    expectClose(mean(replicates[1]), 19, { abs: 1.5 });
  });

  test('a lag never spans a join', async () => {
    const request = { estimator: 'autocorrelation', resampler: 'circular-block(blockLength=2)' };
    const { lower, value, upper } = (await infer(persistent, request)).estimates[0];
    expect(lower < value && value < upper && lower > 0.6).toBe(true);
  });

  test('with a last block cut short, the replicates still centre on the estimate', async () => {
    for (const id of ['moving-block', 'non-overlapping-block', 'tapered-block']) {
      const replicates = await replicatesOf([40, ...A, 30], {
        resampler: `${id}(blockLength=4)`,
        replicates: 20000,
      });
      expectClose(mean(replicates), mean([40, ...A, 30]), {
        abs: 4 * Math.sqrt(variance(replicates) / 20000),
      });
    }
  });

  test('the automatic length follows the influence values, not the raw series', async () => {
    const random = randomStreams('volatility');
    const returns = simulateArma(random, { n: 2000, ar: [0.97] }).map(
      (h) => Math.exp(h / 8) * random.normal(),
    );
    const lengthFor = async (estimator) =>
      (await infer(returns, { estimator, resampler: 'stationary' })).pipeline.resampler.options.blockLength;
    expect(await lengthFor('variance')).toBeGreaterThan(5 * (await lengthFor('mean')));
  });

  test('standard errors are those of Götze and Künsch, on the data and on a replicate', async () => {
    const { series, fit, resampler } = await prepared(plugins, A, {
      resampler: 'circular-block(blockLength=3)',
    });
    const errors = standardErrorsFor(series, fit, resampler);
    const blockSquares = (L, starts) =>
      starts.reduce((sum, s) => sum + (L[s] + L[(s + 1) % 12] + L[(s + 2) % 12]) ** 2, 0);
    const out = new Float64Array(1);
    errors(series, out);
    const everyStart = [...A.keys()];
    expectClose(out[0] ** 2, blockSquares(centred(series.columns[0]), everyStart) / (144 * 3), {
      rel: 1e-12,
    });
    const sample = createSample(resampler, series);
    resampler.draw(randomStreams(3), sample);
    errors(sample, out);
    const drawn = centred(Float64Array.from(sample.rows, (row) => A[row]));
    expectClose(out[0] ** 2, blockSquares(drawn, [0, 3, 6, 9]) / 144, { rel: 1e-12 });
  });

  test.each([
    ['stationary', {}, 'TOO_SHORT'],
    ['stationary(blockLength=12)', {}, 'BLOCK_TOO_LONG'],
    ['moving-block(blockLength=2.5)', {}, 'BAD_OPTION'],
    ['stationary(blockLength=0.5)', {}, 'BAD_OPTION'],
    ['stationary(blockLength=2, convention=arch)', {}, 'INAPPLICABLE_OPTION'],
    ['tapered-block(blockLength=2)', { estimator: mean }, 'INCOMPATIBLE_METHODS'],
    ['parametric', {}, 'INCOMPATIBLE_METHODS'],
  ])('%s is refused', async (resampler, rest, code) => {
    expect((await faultOf(infer(A, { resampler, ...rest }))).code).toBe(code);
  });

  test('few blocks and unsettled autocorrelations are warned of', async () => {
    expect(codesOf(await infer(A, { resampler: 'circular-block(blockLength=3)' }))).toContain('FEW_BLOCKS');
    expect(codesOf(await infer(referenceSeries('lynx'), { resampler: 'stationary' }))).toContain(
      'DOUBTFUL_BLOCK_LENGTH',
    );
    expect(codesOf(await infer(persistent, { resampler: 'stationary' }))).toEqual([]);
  });
});
