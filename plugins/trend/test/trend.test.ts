import { describe, expect, test } from '@jest/globals';
import { createKit, definePlugin } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { dot, randomStreams } from '@lagkit/numerics';
import { conformanceChecks, simulateArma } from '@lagkit/testkit';
import trend, { BandwidthRule, DefaultBandwidthRule, kernelTrend } from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import fc from 'fast-check';
import { examplePath, expectClose, faultOf, readColumns } from '../../../test/support/index.js';
import { KERNEL_NAMES, KERNELS } from '../src/smoothing/kernels.js';
import { smooth, smoother } from '../src/smoothing/smooth.js';
import { isDefined, weightsAt, windowAt } from '../src/smoothing/windows.js';

const kit = createKit({ plugins: [trend, wild, intervals] });
const { ozone } = readColumns(examplePath('ozone'));
const { date, co2 } = readColumns(examplePath('co2-weekly'));
const weekly = { columns: { co2 }, time: date };
const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);

describe('smoothing', () => {
  test('running sums, plain and SIMD, agree with the definition on clustered times', () => {
    const designs = fc.record({
      gaps: fc.array(fc.constantFrom(1, 1, 1, 0.001, 2.5, 40), { minLength: 10, maxLength: 150 }),
      reach: fc.constantFrom(1, 2.5, 8, 41, 300, 1e5),
      kernel: fc.constantFrom(...KERNEL_NAMES.map((name) => KERNELS[name])),
      degree: fc.constantFrom(0, 1),
    });
    const property = fc.property(designs, ({ gaps, ...rest }) => {
      let time = 0;
      const smoothing = { ...rest, slots: Float64Array.from(gaps, (gap) => (time += gap)) };
      const y = smoothing.slots.map((t) => Math.sin(t * t));
      const all = new Float64Array(30).map((_, g) => (time * g) / 29);
      const points = all.filter((at) => isDefined(smoothing, [windowAt(smoothing, at)]));
      const direct = points.map((at) =>
        dot(weightsAt(smoothing, at, [windowAt(smoothing, at)]), y.subarray(...windowAt(smoothing, at))),
      );
      const fast = new Float64Array(points.length);
      smoother(smoothing, points)(y, fast);
      expectClose([fast, smooth(smoothing, y, points)], [direct, direct], { abs: 1e-9, rel: 1e-9 });
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each(KERNEL_NAMES)(
    'degree 1 returns a straight line under any gaps, far from zero: %s',
    async (kernel) => {
      const line = ozone.map((value, t) => (Number.isNaN(value) ? null : 1e9 + 3 * (t + 1)));
      const { estimates } = await kit.fit(line, { estimator: kernelTrend({ h: 0.1, kernel, grid: 40 }) });
      expectClose(
        valuesOf({ estimates }),
        estimates.map(({ slot }) => 1e9 + 3 * slot),
        { abs: 1e-6 },
      );
    },
  );
});

describe('bands', () => {
  const request = {
    estimator: 'kernel-trend(h=0.1, grid=12)',
    resampler: 'awb(gamma=0.5)',
    interval: 'band-simultaneous',
    seed: 1,
  };
  const limitsOf = ({ estimates }) => estimates.flatMap(({ value, lower, upper }) => [value, lower, upper]);

  test.each(['awb', 'prewhitened-wild'])('follow a + b y under %s', async (resampler) => {
    const run = async (a, b) =>
      limitsOf(
        await kit.infer(
          ozone.map((y) => a + b * y),
          { ...request, resampler },
        ),
      );
    const base = await run(0, 1);
    expectClose(
      await run(0, 1e-12),
      base.map((y) => 1e-12 * y),
      { abs: 1e-17 },
    );
    expectClose(
      await run(1e9, 2),
      base.map((y) => 1e9 + 2 * y),
      { abs: 1e-3 },
    );
  });

  test('are the same for gaps and for irregular times in the same unit', async () => {
    const time = ozone.flatMap((value, t) => (Number.isNaN(value) ? [] : [t + 1]));
    const irregular = { columns: { y: time.map((t) => ozone[t - 1]) }, time, timeStep: 1 };
    expect(limitsOf(await kit.infer(irregular, request))).toEqual(limitsOf(await kit.infer(ozone, request)));
  });

  test('leave undefined points out, and say so', async () => {
    const { estimates, warnings } = await kit.infer(ozone, {
      ...request,
      estimator: 'kernel-trend(h=0.02, degree=0, at=[50,56,62])',
    });
    expect(estimates[1]).toEqual({ name: 'trend', value: null, slot: 56, time: 56, flags: ['undefined'] });
    expect(warnings.map(({ code }) => code)).toContain('UNDEFINED_POINTS');
  });

  test('come with the change between two dates', async () => {
    const estimator = 'kernel-trend(h=0.03, seasonal=auto, at=[106,2193], change=[1960-04-02, 2000-04-01])';
    const { estimates, details } = await kit.infer(weekly, {
      estimator,
      resampler: 'awb',
      interval: 'band-pointwise(exact=true)',
    });
    const [from, to] = estimates;
    expect([from.time, to.time]).toEqual(['1960-04-02', '2000-04-01']);
    // Forty years apart, the two errors are independent.
    expectClose(
      details.change[0],
      { value: to.value - from.value, se: Math.hypot(from.se, to.se) },
      { rel: 1e-9 },
    );
  });
});

describe('seasons', () => {
  test('an annual cycle is removed before the bandwidth is chosen', async () => {
    const { pipeline, details } = await kit.fit(weekly, { estimator: 'kernel-trend' });
    expect(pipeline.estimator.options.seasonal.options).toEqual({ period: 365.25 / 7, M: 3, polynomial: 2 });
    expect(details.notes[0]).toContain('annual cycle');
  });

  test('persistent noise is not taken for one', async () => {
    const random = randomStreams('no season');
    const found = [];
    for (let run = 0; run < 30; run++) {
      const data = { columns: { y: simulateArma(random, { n: 520, ar: [0.9] }) }, time: date.slice(0, 520) };
      found.push(
        ...((await kit.fit(data, { estimator: 'kernel-trend(h=0.1, grid=2, seasonal=auto)' })).details
          .notes ?? []),
      );
    }
    expect(found.length).toBeLessThanOrEqual(1);
  });

  test('a station that observes in one season only is refused', async () => {
    const summers = co2.map((value, t) => (date[t].slice(5, 7) === '07' ? value : null));
    expect(
      (await faultOf(kit.fit({ ...weekly, columns: { summers } }, { estimator: 'seasonal-fourier' }))).code,
    ).toBe('SEASON_NOT_IDENTIFIED');
  });
});

test('the diagnostics on series whose answers are known', async () => {
  const gappy = [1, -1, 1, null, 1, -1, 1, null, null, -1, 1, -1, 1];
  expect(valuesOf(await kit.fit(gappy, { estimator: 'gap-chain' }))).toEqual([1 / 3, 2 / 3, 2 / 9, 7 / 9]);
  const zigzag = Array.from({ length: 400 }, (_, t) => t + (t % 2 ? 3 : -3));
  expectClose(valuesOf(await kit.fit(zigzag, { estimator: 'residual-sd(at=[150, 250])' })), [3, 3], {
    rel: 2e-3,
  });
  expectClose(
    valuesOf(await kit.fit(zigzag, { estimator: 'observed-share(grid=3, normalise=true)' })),
    [1, 1, 1],
    { abs: 1e-12 },
  );
});

test('the default bandwidth rule can be rebound', async () => {
  const third = BandwidthRule.define({
    id: 'third',
    summary: 'A third.',
    source: 'Test',
    prepare: () => ({ h: 1 / 3 }),
  });
  const mine = definePlugin({
    name: 'mine',
    methods: [third],
    bindings: ({ rebind }) => rebind(DefaultBandwidthRule).toConstantValue(third()),
  });
  expect(
    (await createKit({ plugins: [trend, mine] }).fit(ozone, { estimator: 'kernel-trend' })).details.h,
  ).toBe(1 / 3);
});

test.each([
  ['kernel-trend(h=0)', 'BAD_OPTION'],
  ['kernel-trend(h=0.001)', 'EMPTY_WINDOWS'],
  ['kernel-trend(h=0.5, pilotC=0.5)', 'PILOT_TOO_NARROW'],
  ['kernel-trend(h=0.1, at=[154])', 'OUTSIDE_SERIES'],
  ['kernel-trend(h=0.1, change=[1, 500])', 'OUTSIDE_SERIES'],
  ['kernel-trend(h=0.1, grid=5, at=[1])', 'CONFLICTING_OPTIONS'],
  ['kernel-trend(h=mcv(grid=[0.01]))', 'NO_BANDWIDTH'],
  ['seasonal-fourier(period=4, M=2)', 'TOO_MANY_HARMONICS'],
  ['seasonal-fourier', 'MISSING_OPTION'],
])('%s is refused with %s', async (estimator, code) =>
  expect((await faultOf(kit.infer(ozone, { estimator }))).code).toBe(code),
);

const diagnostic = { verb: 'fit' };
const usage = {
  'kernel-trend': { alternatives: { seasonal: 'seasonal-fourier(period=12)' } },
  'lomb-scargle': diagnostic,
  'observed-share': diagnostic,
  'residual-sd': diagnostic,
  'gap-chain': diagnostic,
  mcv: { request: { estimator: 'kernel-trend(h=mcv, grid=9)' } },
  'undersmoothed-mcv': { request: { estimator: 'kernel-trend(h=undersmoothed-mcv, grid=9)' } },
};
for (const { name, run } of conformanceChecks(trend, { plugins: [wild, intervals], usage })) test(name, run);
