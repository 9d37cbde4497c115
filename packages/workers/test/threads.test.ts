import { afterEach, expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import trend from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import { threads } from '@lagkit/workers';
import { spawnSync } from 'node:child_process';
import { A, faultOf } from '../../../test/support/index.js';
import faulty from './fixtures/faulty.mjs';

const kits = [];
function kitWith(options, ...more) {
  kits.push(createKit({ plugins: [trend, wild, blocks, intervals, faulty, threads(options), ...more] }));
  return kits.at(-1);
}
afterEach(() => Promise.all(kits.splice(0).map((kit) => kit.close())));

const plain = { resampler: 'iid', interval: 'percentile', replicates: 200, keepReplicates: true };
const threadsUsed = async (kit, estimator = 'faulty') =>
  new Set((await kit.infer(A, { ...plain, estimator })).replicates[0]);

test('results are the same to the last bit for any number of workers', async () => {
  const y = Array.from({ length: 3000 }, (_, t) => (t % 7 ? Math.sin(t / 400) + Math.sin(t * t) : null));
  const request = { estimator: 'kernel-trend(grid=20)', replicates: 6000, seed: 3, keepReplicates: true };
  const alone = JSON.stringify(await kitWith({ workers: 1 }).infer(y, request));
  for (const options of [{ workers: 2 }, { workers: 3, eager: true }]) {
    expect(JSON.stringify(await kitWith(options).infer(y, request)) === alone).toBe(true);
  }
});

test('a small job starts no threads, unless they are eager', async () => {
  expect(await threadsUsed(kitWith({ workers: 2 }))).toEqual(new Set([0]));
  expect((await threadsUsed(kitWith({ workers: 2, eager: true }))).size).toBe(2);
});

test('what a worker could not reproduce stays in the calling thread', async () => {
  const local = definePlugin({ name: 'local', bindings: ({ bind }) => bind(Symbol('x')).toConstantValue(1) });
  expect(await threadsUsed(kitWith({ workers: 2, eager: true }, local))).toEqual(new Set([0]));
  expect(await threadsUsed(kitWith({ workers: 2, eager: true }), () => 0)).toEqual(new Set([0]));
});

test.each([
  ['exit', 'WORKER_DIED', 'exited'],
  ['throw', 'METHOD_FAILED', 'broken on purpose'],
])('a worker that does "%s" fails the run, and the kit goes on working', async (fault, code, message) => {
  const kit = kitWith({ workers: 2, eager: true });
  expect(await faultOf(threadsUsed(kit, `faulty(fault=${fault})`))).toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
  expect((await threadsUsed(kit)).size).toBe(2);
});

test('a run on threads can be cancelled', async () => {
  const long = Array.from({ length: 20_000 }, (_, t) => Math.sin(t));
  const request = { ...plain, estimator: 'faulty', replicates: 5_000_000, signal: AbortSignal.timeout(400) };
  expect((await faultOf(kitWith({ workers: 2 }).infer(long, request))).code).toBe('CANCELLED');
});

test('an idle kit does not keep the process alive', () => {
  const script = `import { createKit } from 'lagkit'; import { threads } from '@lagkit/workers';
    const kit = createKit({ plugins: [threads({ workers: 2, eager: true })] });
    console.log((await kit.infer(${JSON.stringify(A)})).estimates[0].name);`;
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect([status, stdout]).toEqual([0, 'mean\n']);
});

async function all(items) {
  const gathered = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}
const stations = Array.from({ length: 40 }, (_, k) => ({
  name: `s${k}`,
  data: A.map((y, t) => y + k * (t % 3)),
}));

test('a batch gives the same bits, in the same order, on any number of workers', async () => {
  const request = { estimator: 'kernel-trend(h=0.3, grid=3)', resampler: 'awb', replicates: 199, seed: 1 };
  const source = [...stations, { name: 'flat', data: A.map(() => 4) }];
  const alone = await all(kitWith({ workers: 1 }).batch(source, request));
  expect(alone.map(({ error }) => error?.code)).toEqual([
    ...stations.map(() => undefined),
    'CONSTANT_SERIES',
  ]);
  const shared = await all(kitWith({ workers: 3, eager: true }).batch(source, request));
  expect(JSON.stringify(shared) === JSON.stringify(alone)).toBe(true);
});

test('a batch runs on other threads, and fails clearly if one dies', async () => {
  const kit = kitWith({ workers: 2, eager: true });
  const items = await all(kit.batch(stations, { verb: 'fit', estimator: 'faulty' }));
  expect(items.every(({ estimates }) => estimates[0].value > 0)).toBe(true);
  const dying = all(kit.batch(stations, { verb: 'fit', estimator: 'faulty(fault=exit)' }));
  expect((await faultOf(dying)).code).toBe('WORKER_DIED');
});
