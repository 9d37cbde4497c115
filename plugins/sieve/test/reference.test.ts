import { expect, test } from '@jest/globals';
import { createKit, definePlugin, RandomSource } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import plugin, { arSieveFit, boxJenkinsKnownModel, sieve } from '@lagkit/sieve';
import { fractionalAutocovariances } from '../../../test/studies/designs/sieve.mjs';
import { expectClose, inputPath, readColumns, readReference } from '../../../test/support/index.js';

const { cases } = readReference('sieve');
const casesLike = (pattern) => cases.filter(({ id }) => pattern.test(id));
const kit = createKit({ plugins: [plugin, intervals] });
const field = (rows, key) => rows.map((row) => row[key]);

function valuesOf({ file, columns, transform }) {
  const values = readColumns(inputPath(file))[columns[0]];
  return transform === 'log10' ? values.map(Math.log10) : values;
}

function expectFields(actual, expected, tolerance) {
  for (const [key, value] of Object.entries(expected)) {
    const size = Math.max(...[value].flat().map((entry) => Math.abs(Number(entry))));
    expectClose(actual[key], value, { abs: tolerance * size }, key);
  }
}

/** A kit whose uniforms are these, read in order from the start of replicate 0. */
function kitDrawing(start) {
  let next = start();
  const stream = {
    seek: (index) => void (index === 0 && (next = start())),
    fillIndex: (out, bound) => out.forEach((_, i) => (out[i] = Math.floor(next() * bound))),
  };
  const bindings = ({ rebind }) => rebind(RandomSource).toConstantValue({ streams: () => stream });
  return createKit({ plugins: [plugin, intervals, definePlugin({ name: 'test-stream', bindings })] });
}

const lehmer = (seed) => () => {
  let state = seed;
  return () => (state = (48271 * state) % 2147483647) / 2147483647;
};

test.each(casesLike(/-fit$/))('$id', async ({ input, options, expected, tolerance }) => {
  const y = valuesOf(input);
  const { estimates, details } = await kit.forecast(y, { ...options, interval: 'box-jenkins' });

  // With a refitted future, the error of one step is the residual drawn, and replicate b is made to draw the b-th.
  const rigged = kitDrawing(() => {
    let calls = 0;
    return () => {
      const replicate = ++calls / (y.length + 1);
      return Number.isInteger(replicate)
        ? (replicate - 0.5) / (y.length - expected.order)
        : (calls * 0.618) % 1;
    };
  });
  const picked = await rigged.forecast(y, {
    resampler: 'sieve(burnIn=0)',
    interval: 'sieve-hybrid',
    horizon: 1,
    replicates: 39,
    keepReplicates: true,
  });

  const actual = {
    ...details,
    aicMinusMin: details.aicAboveChosen,
    firstCentredResiduals: picked.replicates?.[0].slice(0, 3),
    forecast: field(estimates, 'value'),
    forecastSd: field(estimates, 'se'),
    lower: field(estimates, 'lower'),
    upper: field(estimates, 'upper'),
  };
  expectFields(actual, expected, tolerance.default);
});

async function bothIntervals(using, y, { B, future, order, burnIn, horizon, level }) {
  const request = {
    estimator: arSieveFit({ order }),
    resampler: sieve({ burnIn }),
    horizon,
    level,
    replicates: B,
    seed: 1,
  };
  const run = (id) =>
    using.forecast(y, { ...request, interval: { id, options: { future } }, keepReplicates: true });
  const [hybrid, studentized] = [await run('sieve-hybrid'), await run('sieve-bootstrap-t')];
  return {
    sd: field(hybrid.estimates, 'se'),
    firstError: field(hybrid.replicates, 0),
    firstStudentizedError: field(studentized.replicates, 0),
    hybridLower: field(hybrid.estimates, 'lower'),
    hybridUpper: field(hybrid.estimates, 'upper'),
    studentizedLower: field(studentized.estimates, 'lower'),
    studentizedUpper: field(studentized.estimates, 'upper'),
  };
}

test.each(casesLike(/-stream-/))('$id', async ({ input, options, expected, tolerance }) => {
  const y = valuesOf(input);
  const exact = kitDrawing(lehmer(options.testStreamSeed));
  const starts: number[][] = [];
  const actual = await bothIntervals(exact, y, options);
  await exact.infer(y, {
    estimator: (x) => (starts.push([...x.slice(0, 3)]), x[0]),
    resampler: sieve({ order: options.order, burnIn: options.burnIn }),
    interval: 'percentile',
    replicates: 2,
  });
  expectFields({ ...actual, firstReplicateStart: starts.at(-2) }, expected, tolerance.default);
});

test.each(casesLike(/-large-B-/))('$id', async ({ input, options, expected, tolerance }) => {
  const actual = await bothIntervals(kit, valuesOf(input), options);
  for (const key of Object.keys(expected)) {
    const misses = actual[key].map((limit, h) => Math.abs(limit - expected[key][h]) / actual.sd[h]);
    expect(Math.max(...misses)).toBeLessThan(tolerance.absoluteTimesForecastSd);
  }
});

test.each(casesLike(/-oracle$/))(
  '$id',
  async ({ options: { d, n, horizon }, expected, forInformation, tolerance }) => {
    const estimator = boxJenkinsKnownModel({ autocovariances: fractionalAutocovariances(d, n + horizon) });
    const y = Array.from({ length: n }, (_, t) => Math.sin(t));
    for (const percent of [80, 95]) {
      const { estimates } = await kit.forecast(y, { estimator, horizon, level: percent / 100 });
      const lengths = estimates.map(({ lower = NaN, upper = NaN }) => upper - lower);
      expectClose(lengths, expected[`length${percent}`], { abs: tolerance.absolute });
      expectClose(field(estimates, 'se'), forInformation.forecastSd, { rel: 1e-9 });
    }
  },
);

test('every case is checked here, or is a cell of a study', () => {
  const rest = cases.filter(({ id }) => !/-fit$|-stream-|-large-B-|-oracle$/.test(id));
  expect(field(rest, 'method')).toEqual(['monte-carlo', 'monte-carlo', 'monte-carlo']);
});
