import { expect, test } from '@jest/globals';
import { CoverageTally } from '@lagkit/core';
import { randomStreams } from '@lagkit/numerics';
import { normalCdf, normalQuantile } from '@lagkit/numerics/normal';
import { simulateArma } from '@lagkit/testkit';
import { createKit, definePlugin, IntervalMethod } from 'lagkit';
import { A, B, expectClose, faultOf, lagkit, lagkitJson, scratchFile } from './support/index.js';

const kit = createKit({ workers: 1 });
const arFile = (ar, n) =>
  scratchFile('y.csv', `y\n${simulateArma(randomStreams('calibrate'), { n, ar }).join('\n')}\n`);

test('on an AR(0.8) series, iid with percentile is exposed and the default is cleared', () => {
  const pipelines = ['--pipeline', 'iid+percentile', '--pipeline', 'default'];
  const args = [
    'calibrate',
    arFile([0.8], 300),
    ...pipelines,
    '--runs',
    '400',
    '--replicates',
    '299',
    '--seed',
    '1',
  ];
  const { estimates, warnings, details } = lagkitJson(args);
  const [best, worst] = estimates;
  expect([best.name, best.flags, worst.name]).toEqual([
    expect.stringContaining('default'),
    undefined,
    'iid + percentile',
  ]);
  expect(best.value).toBeGreaterThan(0.92);
  // The mean's standard error is three times what independence gives: P(|Z| < 1.96 / 3) = 0.49.
  expectClose(worst.value, 0.49, { abs: 0.1 });
  expectClose(worst.value + worst.missBelow + worst.missAbove, 1, { abs: 1e-12 });
  expect(worst).toMatchObject({ flags: ['undercovers'], suggestedLevel: null, failures: 0 });
  expect(warnings.map(({ code }) => code)).toEqual(['UNDERCOVERS']);
  expect(details.notes[0]).toContain('under the generator');
});

test('the suggested level is the one that theory gives', () => {
  const file = arFile([0.3], 400);
  const methods = ['--resampler', 'iid', '--interval', 'normal', '--generator', 'sieve(order=1)'];
  const [{ value, se, suggestedLevel }] = lagkitJson([
    'calibrate',
    file,
    ...methods,
    '--runs',
    '2000',
    '--replicates',
    '199',
    '--level',
    '0.8',
    '--seed',
    '2',
  ]).estimates;
  const phi = lagkitJson(['fit', file, '--estimator', 'autocorrelation']).estimates[0].value;
  const inflation = Math.sqrt((1 + phi) / (1 - phi));
  expectClose(value, 2 * normalCdf(normalQuantile(0.9) / inflation) - 1, { abs: 3 * se });
  expectClose(suggestedLevel, 2 * normalCdf(normalQuantile(0.9) * inflation) - 1, { abs: 0.025 });
});

test('a calibration replays, keeps the gaps, and judges a band as a whole', async () => {
  const y = Array.from({ length: 80 }, (_, t) => (t % 7 === 3 ? null : t / 40 + Math.sin(t * t)));
  const pipelines = [{ interval: 'band-sup' }, { interval: 'band-pointwise', name: 'mine' }];
  const request = {
    estimator: 'kernel-trend(h=0.2, grid=5)',
    resampler: 'awb',
    pipelines,
    replicates: 99,
    runs: 20,
    level: 0.8,
  };
  const result = await kit.calibrate(y, request);
  expect(await kit.run(y, JSON.parse(JSON.stringify(result)))).toEqual(result);
  expect(result.estimates.map(({ name }) => name).sort()).toEqual(['awb + band-sup', 'mine']);
  const band = result.estimates.find(({ name }) => name !== 'mine');
  expectClose(20 * band.value, Math.round(20 * band.value), { abs: 1e-9 });

  const gaps = [];
  const count = definePlugin({ name: 'spy', methods: [spyOn(gaps)] });
  await createKit({ workers: 1, plugins: [count] }).calibrate(y, { interval: 'spy', runs: 20 });
  expect(new Set(gaps)).toEqual(new Set([y.map((value) => +(value === null)).join('')]));
});

const spyOn = (gaps) =>
  IntervalMethod.define({
    id: 'spy',
    summary: 'Records the gaps of each series.',
    source: 'Test',
    needs: { resampler: false, replicates: false },
    prepare({ series }) {
      gaps.push(Array.from(series.columns[0], (value) => +Number.isNaN(value)).join(''));
      return { infer: () => ({ limits: [{ lower: -1e3, upper: 1e3 }] }) };
    },
  });

test('a shared number of replicates passes over a pipeline that draws none', async () => {
  const pipelines = [{ interval: 'hac-wald' }, { resampler: 'iid' }];
  const { pipeline } = await kit.calibrate([...A, ...B], { pipelines, replicates: 39, runs: 20 });
  expect(pipeline.pipelines.map(({ replicates }) => replicates)).toEqual([undefined, 39]);
});

test.each([
  [{ runs: 1e12 }, 'BAD_OPTION'],
  [{ pipelines: [{ resmpler: 'iid' }] }, 'BAD_OPTION'],
  [{ pipelines: [{ resampler: 'idd' }] }, 'UNKNOWN_METHOD'],
  [{ generator: 'tapered-block(blockLength=3)' }, 'NOT_A_GENERATOR'],
  [{ level: 95 }, 'BAD_LEVEL'],
])('%j is refused', async (request, code) => {
  expect((await faultOf(kit.calibrate([...A, ...B, ...A], request))).code).toBe(code);
});

test('a pipeline of two resamplers is refused by the command', () => {
  const { status, stderr } = lagkit(['calibrate', arFile([], 30), '--pipeline', 'iid+sieve']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('more than one resampler')]);
});

test('the tally counts split and empty sets, and failures, as misses where they are', () => {
  const tally = new CoverageTally();
  const split = {
    lower: 0,
    upper: 4,
    pieces: [
      [0, 1],
      [3, 4],
    ],
  };
  for (const [rows, truth] of [
    [[split], 0.5],
    [[split], 2],
    [[split], 5],
    [[{ pieces: [] }], 0],
    [[], 0],
  ])
    tally.add(rows, () => truth);
  expect(tally.summary()).toMatchObject({
    runs: 5,
    failures: 1,
    coverage: 0.2,
    below: 0,
    above: 0.2,
    width: 2,
  });
});
