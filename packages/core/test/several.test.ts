import { expect, test } from '@jest/globals';
import { createKit, definePlugin, Estimator, IntervalMethod, option, Resampler } from '@lagkit/core';
import { A, faultOf } from '../../../test/support/index.js';

let draws = 0;
const about = { summary: 'For tests.', source: 'None' };
const first = Estimator.define({
  ...about,
  id: 'first',
  prepare: () => ({
    outputs: [{ name: 'first' }, { name: 'twice', aside: 'extra' }],
    estimate: ({ columns }, out) => out.set([columns[0][0], 2 * columns[0][0]]),
  }),
});
const noise = Resampler.define({
  ...about,
  id: 'noise',
  prepare: () => ({
    draw(random, into) {
      draws++;
      into.columns[0][0] = random.uniform() < 0.05 ? NaN : random.normal();
    },
  }),
});
const range = IntervalMethod.define({
  ...about,
  id: 'range',
  options: { scale: option.number('Widens it.').default(1) },
  needs: { adapts: true },
  prepare: ({ options }) => ({
    async infer(run) {
      if (run.adaptive) await run.draw({ count: 50 });
      const { columns } = await run.draw(run.adaptive ? { count: Math.round(200 * run.level) } : {});
      const reach = (column) => options.scale * run.level * column.reduce((sum, x) => sum + x * x);
      return { limits: columns.map((column) => ({ lower: -reach(column), upper: reach(column) })) };
    },
  }),
});
const formula = IntervalMethod.define({
  ...about,
  id: 'formula',
  needs: { resampler: false, replicates: false },
  prepare: () => ({ infer: ({ level }) => ({ limits: [0, 1].map(() => ({ lower: 0, upper: level })) }) }),
});
const kit = createKit({ plugins: [definePlugin({ name: 'test', methods: [first, noise, range, formula] })] });
const infer = (request) => kit.infer(A, { estimator: first, resampler: noise, seed: 1, ...request });
const limitsOf = ({ lower, upper }) => ({ lower, upper });

test('several levels and methods share one set of replicates, and each gives what it would alone', async () => {
  draws = 0;
  const result = await infer({ interval: ['range', 'range(scale=2)'], level: [0.9, 0.5], replicates: 100 });
  expect(draws).toBe(100);
  const [row] = result.estimates;
  expect(row.intervals.map(({ method, level }) => `${method} ${level}`)).toEqual([
    'range(scale=1) 0.5',
    'range(scale=2) 0.9',
    'range(scale=2) 0.5',
  ]);
  for (const [k, other] of row.intervals.entries()) {
    const alone = await infer({ interval: other.method, level: other.level, replicates: 100 });
    expect(limitsOf(other)).toEqual(limitsOf(alone.estimates[0]));
    expect(limitsOf(result.details.extra[0].intervals[k])).toEqual(limitsOf(alone.details.extra[0]));
  }
  expect(await kit.infer(A, JSON.parse(JSON.stringify(result.pipeline)))).toEqual(result);
});

test('a method that takes no resampler can stand beside one that does', async () => {
  const result = await infer({ interval: ['formula', 'range'], replicates: 100 });
  expect(result.estimates[0]).toMatchObject({ upper: 0.95, intervals: [{ method: 'range' }] });
  expect(await kit.infer(A, result.pipeline)).toEqual(result);
});

test('auto settles on the most that any level wants, draws nothing twice, and replays', async () => {
  draws = 0;
  const result = await infer({
    interval: 'range',
    level: [0.5, 0.9],
    replicates: 'auto',
    keepReplicates: true,
  });
  expect([draws, result.pipeline.replicates]).toEqual([180, 180]);
  expect(result.replicates[0].length + result.details.failedReplicates).toBe(180);
  expect(await kit.infer(A, { ...result.pipeline, keepReplicates: true })).toEqual(result);
});

test('every entry of a list is checked', async () => {
  expect((await faultOf(infer({ interval: 'range', level: [0.9, 80] }))).code).toBe('BAD_LEVEL');
  expect((await faultOf(infer({ interval: 'range', level: [] }))).code).toBe('BAD_OPTION');
  expect((await faultOf(infer({ interval: ['range', 'rang'] }))).code).toBe('UNKNOWN_METHOD');
});
