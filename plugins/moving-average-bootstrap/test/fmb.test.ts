import { expect, test } from '@jest/globals';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import gelPlugin, { gel } from '@lagkit/gel';
import intervals from '@lagkit/intervals';
import movingAverage, {
  confidenceCurve,
  confidenceDistribution,
  fmb,
  fmbInterval,
  fmbRegion,
  fmbTest,
} from '@lagkit/moving-average-bootstrap';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { levelSet } from '@lagkit/numerics/inversion';
import { simulateArma } from '@lagkit/testkit';
import { expectClose, faultOf, readReference, testWithInput } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { volumeOf, VOLUMES } from '../../../test/support/volumes.mjs';

/** An estimator from outside the GEL plugin, whose moment rises with its parameter. */
const negated = Estimator.define({
  id: 'negated-mean',
  summary: 'Minus the mean.',
  source: 'A test',
  offers: ['momentConditions'],
  prepare: ({ series }) => ({
    outputs: [{ name: 'minus' }],
    estimate: ({ columns }, out) => void (out[0] = -mean(columns[0])),
    momentConditions: () => ({ moments: ([theta]) => [series.columns[0].map((value) => value + theta)] }),
  }),
});
const outside = definePlugin({ name: 'outside', methods: [negated] });
const plugins = [gelPlugin, movingAverage, intervals, outside];
const kit = createKit({ plugins });

const caseOf = (name) => readReference('gel').cases.find(({ id }) => id === name);
/** A stream that draws the rows of the reference cases. */
const fixedRows = {
  fillIndex: (rows, count) => rows.forEach((_, i) => (rows[i] = (7 * (i + 1) ** 2 + 3 * (i + 1)) % count)),
};
const random = randomStreams('fmb');
const skewed = simulateArma(random, { n: 120, ar: [0.3], shock: (stream) => -Math.log(stream.uniform()) });
const regression = gel({ regressors: 'value@1', instruments: 'value@1..2' });
const infer = (request, data = skewed) => kit.infer(data, { estimator: 'm-estimator', seed: 1, ...request });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const close = (actual, expected) => expectClose(actual, expected, { rel: 1e-7 });

testWithInput(VOLUMES, 'acd-MSFT-2005-qs3: the replicates', async () => {
  const { options, expected, tolerance } = caseOf('acd-MSFT-2005-qs3');
  const [x, estimator] = [volumeOf(options), 'gel(model=acd, bandwidth=3)'];
  const resampler = async (variant) =>
    (await prepared(plugins, x, { estimator, resampler: fmb({ variant }) })).resampler;
  const statistic = async (variant) => (await resampler(variant)).resampledMoments().drawQuadratic(fixedRows);
  expectClose(
    [await statistic('paper'), await statistic('centred')],
    [expected.QstarPrinted, expected.QstarResampleCentred],
    tolerance,
  );
  expect((await resampler('matched')).details().drawsPerReplicate).toBe(expected.matchedDraws);

  const interval = fmbRegion({ limits: 'slice', grid: 0 });
  const { details } = await infer(
    { estimator, resampler: 'fmb(variant=paper)', interval, replicates: 19999 },
    x,
  );
  expectClose(details.criticalValue, expected.bootstrapCritical95Printed, { abs: 0.5 });
});

testWithInput(VOLUMES, 'scalar-mean-MSFT', async () => {
  const { options, expected, tolerance } = caseOf('scalar-mean-MSFT');
  const request = { estimator: 'm-estimator(bandwidth=3)', resampler: 'fmb(variant=paper)' };
  const { fit, resampler } = await prepared(plugins, volumeOf(options), request);
  const { signed, drawSigned } = resampler.resampledMoments();
  const [low, high] = options.quantiles;
  const s = (theta) => signed(Float64Array.of(theta));
  const range = { centre: fit.value[0], scale: 1, lower: -Infinity, upper: Infinity };
  const { lower, upper } = levelSet((theta) => Math.max(low - s(theta), s(theta) - high), range);
  const found = {
    thetaHat: fit.value[0],
    SAtThetaHat: signed(fit.value),
    Sstar: drawSigned(fixedRows),
    interval: [lower, upper],
  };
  expectClose(found, expected, tolerance);
});

test('without smoothing, the centred variant is the bootstrap-t of a mean', async () => {
  const request = { estimator: 'm-estimator(kernel=none)', resampler: 'fmb(variant=centred)' };
  const { resampler } = await prepared(plugins, skewed, request);
  const sample = resampler.createSample();
  resampler.draw(fixedRows, sample);
  const [drawn] = sample.columns;
  close(
    resampler.resampledMoments().drawSigned(fixedRows),
    mean(drawn) / Math.sqrt(variance(drawn, 0) / 120),
  );

  const { estimates, replicates } = await infer({ ...request, interval: fmbInterval, keepReplicates: true });
  const sorted = Float64Array.from(replicates[0]).sort();
  const limit = (t) => mean(skewed) - t * Math.sqrt(variance(skewed, 0) / 120);
  close(estimates[0], { lower: limit(sorted[974]), upper: limit(sorted[24]) });
});

test('any estimator with moment conditions will do, whichever way its moment runs', async () => {
  const alone = createKit({ plugins: [movingAverage, outside] });
  const { lower, upper } = (await alone.infer(skewed, { estimator: negated, seed: 1 })).estimates[0];
  close((await infer({})).estimates[0], { lower: -upper, upper: -lower });
});

test('a one-sided limit is that of the interval with twice the tail', async () => {
  const { lower, upper } = (await infer({ level: 0.9 })).estimates[0];
  const [below, above] = await Promise.all(
    ['lower', 'upper'].map((side) => infer({ interval: fmbInterval({ side }) })),
  );
  close(
    [below.estimates[0], above.estimates[0]],
    [
      { lower, upper: Infinity },
      { lower: -Infinity, upper },
    ],
  );
  expect([...codesOf(below), ...codesOf(above)]).not.toContain('UNBOUNDED_SET');
});

test('the distribution, the curve and their p-values agree with the interval', async () => {
  const { lower, upper } = (await infer({})).estimates[0];
  const { estimates, details } = await infer({ interval: confidenceDistribution({ beta0: lower - 1e-6 }) });
  close(estimates[0].pValue, 0.025);
  const { theta, probability } = details.confidenceDistribution;
  expect(probability).toEqual(probability.toSorted((a, b) => a - b));
  expect(details.confidenceCurves[0].levels.map((level) => level < 0.95)).toEqual(
    theta.map((value) => value > lower && value < upper),
  );

  const curve = await infer({ interval: confidenceCurve({ beta0: upper + 1e-6 }) });
  close(curve.estimates[0].pValue, 0.05);
  expect(
    (await infer({ interval: confidenceCurve({ beta0: curve.details.medianUnbiasedEstimate }) })).estimates[0]
      .pValue,
  ).toBe(1);
});

test('a projection encloses the region and the slice, and ends where the test begins to reject', async () => {
  const { estimates, details } = await infer({ estimator: regression, interval: fmbRegion({ grid: 25 }) });
  const { x, y, levels } = details.region;
  const inside = y.flatMap((b, iy) => x.flatMap((a, ix) => (levels[iy][ix] < 0.95 ? [[a, b]] : [])));
  const sliced = await infer({ estimator: regression, interval: fmbRegion({ limits: 'slice', grid: 0 }) });
  expect(codesOf(sliced)).toContain('CONDITIONAL_SLICE');
  expect(inside.length).toBeGreaterThan(10);
  estimates.forEach(({ lower, upper }, j) => {
    expect(sliced.estimates[j].flags).toEqual(['conditional']);
    const values = [...inside.map((point) => point[j]), sliced.estimates[j].lower, sliced.estimates[j].upper];
    expect(values.every((value) => value > lower && value < upper)).toBe(true);
  });

  const pValueAt = async (beta0) =>
    (
      await kit.test(skewed, {
        estimator: regression,
        test: fmbTest({ parameters: 'value@1', beta0 }),
        seed: 1,
      })
    ).estimates[0].pValue;
  close(
    [await pValueAt(estimates[1].upper - 1e-6), await pValueAt(estimates[1].upper + 1e-6)],
    [0.051, 0.05],
  );
});

test('the region of two parameters among three is a labelled slice', async () => {
  const interval = fmbRegion({ grid: 5, pair: ['value@1', 'value@2'] });
  const { details } = await infer({ estimator: gel({ regressors: 'value@1..2' }), interval });
  expect(details.region).toMatchObject({
    names: ['value@1', 'value@2'],
    label: expect.stringMatching(/^slice at intercept = /),
  });
});

test('the model is never called for a replicate', async () => {
  const callsFor = async (replicates) => {
    let calls = 0;
    const model = ([mu], x) => (
      calls++,
      [x.map((value) => value - mu), x.map((value) => value * value - mu * mu - 1.1)]
    );
    await kit.test(skewed, { estimator: gel({ model, start: 1 }), test: 'fmb-test(beta0=1.4)', replicates });
    return calls;
  };
  expect(await callsFor(4999)).toBe(await callsFor(99));
});

test('a rejected model has an empty region', async () => {
  const model = ([mu], x) => [x.map((value) => value - mu), x.map((value) => (value - mu) ** 2 - 9)];
  const result = await infer({ estimator: gel({ model, start: 1, type: 'CUE' }), level: 0.5 });
  expect(result.estimates[0]).toEqual({
    name: 'beta[1]',
    value: expect.any(Number),
    pieces: [],
    flags: ['empty'],
  });
  expect(codesOf(result)).toContain('EMPTY_SET');
});

test('a bounded statistic that never crosses its quantile gives an infinite limit', async () => {
  const centre = mean(skewed);
  const model = ([mu], x) => x.map((value) => value - centre - 0.1 - Math.tanh(mu) / 5);
  const result = await infer({ estimator: gel({ model, start: 0 }), level: 0.99 });
  expect(result.estimates[0]).toMatchObject({ upper: Infinity, flags: ['unbounded'] });
  expect(codesOf(result)).toContain('UNBOUNDED_SET');
});

test('singular replicates count as infinite, and are reported', async () => {
  const rare = skewed.map((_, t) => Number(t === 50));
  const result = await infer({ estimator: 'm-estimator(kernel=none)' }, rare);
  expect(result.details.singularReplicates).toBeGreaterThan(300);
  expect(result.estimates[0].upper).toBe(Infinity);
  expect(codesOf(result)).toContain('SINGULAR_REPLICATES');
});

test('too few draws for the matched variant fall back unless it was asked for', async () => {
  const request = { estimator: regression, interval: fmbRegion({ grid: 0 }) };
  const result = await infer(request, skewed.slice(0, 20));
  expect(result.pipeline.resampler.options.variant).toBe('centred');
  expect(codesOf(result)).toContain('FEW_OBSERVATIONS');
  expect(
    (await faultOf(infer({ ...request, resampler: 'fmb(variant=matched)' }, skewed.slice(0, 20)))).code,
  ).toBe('TOO_SHORT');
});

test.each([
  ['INCOMPATIBLE_METHODS', { resampler: 'fmb', interval: 'percentile' }],
  ['INCOMPATIBLE_METHODS', { estimator: regression, interval: 'fmb-interval' }],
  ['INCOMPATIBLE_METHODS', { estimator: (x) => x[0], resampler: 'fmb' }],
  ['INAPPLICABLE_OPTION', { resampler: 'fmb(bandwidth=4)' }],
  ['BAD_OPTION', { estimator: regression, interval: 'fmb-region(pair=[intercept, slope])' }],
  ['BAD_OPTION', { estimator: regression, interval: 'confidence-curve(beta0=0)' }],
])('%s for %j', async (code, request) => {
  expect((await faultOf(infer(request))).code).toBe(code);
});
