import { expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin, RandomSource } from '@lagkit/core';
import plugin from '@lagkit/conditional-bootstrap';
import {
  expectClose,
  inputPath,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { measurePair } from '../src/pair.js';
import { bestBandwidth } from '../src/smoothing/bandwidth.js';
import { SmoothedLaw } from '../src/smoothing/smoothed-law.js';
import { bestTilt, logProbabilities, tiltCoefficients, tiltedVariance } from '../src/smoothing/tilt.js';

const cases = Object.fromEntries(readReference('conditional-bootstrap').cases.map((each) => [each.id, each]));
const { input } = cases['normal-interval'];
const data = () => ({ columns: readColumns(inputPath(input)) });
const kit = createKit({ plugins: [plugin] });
const quiet = { warn() {}, note() {} };

test.each(['table1', 'efficiency', 'tilt-constant'])('%s', (id) => {
  const { options, expected, tolerance } = cases[id];
  const e = options.u.map((u) => tiltedVariance(0, u) / tiltedVariance(bestTilt(u), u));
  expectClose({ t: options.u.map(bestTilt), e }, expected, tolerance);
});

test('bandwidth', () => {
  const { expected, tolerance } = cases.bandwidth;
  for (const problem of expected) expectClose(bestBandwidth(problem), problem.h, tolerance);
  const [first] = expected;
  expectClose(bestBandwidth({ ...first, B: 32 * first.B }), first.h / 2, tolerance);
});

testWithInput(input, 'summary-and-tilt', async () => {
  const { options, expected, tolerance } = cases['summary-and-tilt'];
  const { pair, e } = measurePair(await prepared([plugin], data(), { estimator: 'column-means' }));
  const A = tiltCoefficients(pair.rho, options.u, options.w);
  const pi = logProbabilities(e, A).map(Math.exp);
  const found = { theta: [pair.th1, pair.th2], sigma: [pair.s1, pair.s2], rho: pair.rho, ...A, pi };
  expectClose(found, expected, tolerance);
});

testWithInput(input, 'normal-interval', async () => {
  const { options, expected, tolerance } = cases['normal-interval'];
  const [row] = (await kit.infer(data(), { interval: 'conditional-normal(theta2=estimate)', ...options }))
    .estimates;
  expectClose([row.lower, row.upper], expected.interval, tolerance);
});

/** One multiplicative generator that runs on from resample to resample, as the reference's did. */
function oneStream(seed) {
  let state = seed;
  const stream = {
    seek() {},
    fillUniform: (out) =>
      out.forEach((_, i) => (out[i] = (state = (48271 * state) % 2147483647) / 2147483647)),
  };
  return definePlugin({
    name: 'one-stream',
    bindings: ({ rebind }) => void rebind(RandomSource).toConstantValue({ streams: () => stream }),
  });
}

for (const id of ['pivotal-stream', 'pivotal-stream-known-theta2']) {
  testWithInput(input, id, async () => {
    const { options, expected, tolerance } = cases[id];
    const { level, B, seed, ...rest } = options;
    const { estimates, details } = await createKit({ plugins: [plugin, oneStream(seed)] }).infer(data(), {
      interval: { id: 'conditional-pivotal', options: rest },
      replicates: B,
      level,
    });
    const column = (name) => details.smoothing.map((end) => end[name]);
    const found = {
      w: details.w,
      quantiles: column('quantile'),
      bandwidths: column('bandwidth'),
      ess: column('ess'),
      interval: [estimates[0].lower, estimates[0].upper],
    };
    expectClose(found, expected, tolerance);
  });
}

/** Every resample of n rows, once, with the logarithm of how many orders it comes in. */
function* resamples(n, rows = [], logOrders = 0) {
  if (rows.length === n) return yield { rows: Int32Array.from(rows), logOrders };
  for (let j = rows.at(-1) ?? 0; j < n; j++) {
    const copies = 1 + rows.filter((row) => row === j).length;
    yield* resamples(n, [...rows, j], logOrders - Math.log(copies));
  }
}

testWithInput(input, 'exact-smoothed-probability', async () => {
  const { options, expected, tolerance } = cases['exact-smoothed-probability'];
  const { logx, x } = data().columns;
  const eight = { columns: { logx: logx.slice(0, 8), x: x.slice(0, 8) } };
  const { series, fit } = await prepared([plugin, blocks], eight, { estimator: 'column-means' });
  const { pair, measure } = measurePair({ series, fit, ...quiet });
  const all = [...resamples(8)].map(({ rows, logOrders }) => {
    const [sample, estimates, spread] = [{ columns: series.columns, rows }, new Float64Array(2), {}];
    fit.estimate(sample, estimates);
    measure(sample, spread);
    const [V, W] = [(estimates[0] - pair.th1) / spread.s1, (estimates[1] - pair.th2) / spread.s2];
    return { V, W, rho: spread.rho, logOrders };
  });
  expect(all).toHaveLength(6435);
  const sound = all.filter(({ rho }) => 1 - rho * rho > 1e-10);
  for (const { u, w, p } of expected) {
    const U = Float64Array.from(sound, ({ V, rho }) => (V - rho * w) / Math.sqrt(1 - rho * rho));
    const [W, logs] = ['W', 'logOrders'].map((name) => Float64Array.from(sound, (each) => each[name]));
    const law = new SmoothedLaw([U, W, logs], w, options.h, options.kernel);
    expectClose(law.tail(u).p, p, { abs: tolerance.abs });
  }
});

testWithInput(input, 'saddlepoint-cdf', async () => {
  const { expected, tolerance } = cases['saddlepoint-cdf'];
  for (const { x, y, p } of expected) {
    const { details } = await kit.infer(data(), { interval: `conditional-saddlepoint(theta2=${y}, x=${x})` });
    expectClose(details.probabilities[0].p, p, tolerance);
  }
});

testWithInput(input, 'saddlepoint-quantiles', async () => {
  const { options, expected, tolerance } = cases['saddlepoint-quantiles'];
  const interval = `conditional-saddlepoint(theta2=${options.y})`;
  for (const [i, p] of options.p.slice(0, 3).entries()) {
    const [row] = (await kit.infer(data(), { interval, level: 1 - 2 * p })).estimates;
    expectClose([row.lower, row.upper], [expected.x[i], expected.x[5 - i]], tolerance);
  }
});

testWithInput(input, 'the saddlepoint is smooth through its centre, where the formula is 0 / 0', async () => {
  const x = [-1e-5, -1e-7, 0, 1e-7, 1e-5].map((step) => -0.408107 + 0.084 * step);
  const { details } = await kit.infer(data(), {
    interval: { id: 'conditional-saddlepoint', options: { theta2: 'estimate', x } },
  });
  for (const { p } of details.probabilities) expectClose(p, 0.453, { abs: 5e-4 });
});
