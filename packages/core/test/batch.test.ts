import { expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { A, B, faultOf } from '../../../test/support/index.js';

const kit = createKit({ plugins: [statistics, blocks, intervals] });
const request = { resampler: 'iid', interval: 'percentile', replicates: 99, seed: 5 };

async function all(items) {
  const gathered = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}

test("a series' result depends on its name and not on its place, and replays alone", async () => {
  const [a, b, twin] = await all(kit.batch({ a: A, b: B, twin: A }, request));
  expect(await all(kit.batch({ b: B, a: A }, request))).toEqual([b, a]);
  expect(twin.estimates).not.toEqual(a.estimates);
  expect({ name: 'b', ...(await kit.infer(B, b.pipeline)) }).toEqual(b);
});

test('a bad series gets an error, and the rest go on', async () => {
  const unreadable = () => Promise.reject(new Error('no such file'));
  const source = [[], unreadable, [1, 'x'], () => A].map((data, k) => ({ name: `${k}`, data }));
  const items = await all(kit.batch(source, request));
  expect(items.map(({ error }) => error?.code)).toEqual([
    'EMPTY_SERIES',
    'METHOD_FAILED',
    'NOT_A_NUMBER',
    undefined,
  ]);
});

test.each([
  [{ a: A }, { resampler: 'idd' }, 'UNKNOWN_METHOD'],
  [{ a: A }, { verb: 'infre' }, 'UNKNOWN_VERB'],
  [{ a: A }, { level: 95 }, 'BAD_LEVEL'],
  [[A], {}, 'BAD_DATA'],
  [null, {}, 'BAD_DATA'],
])('a fault of the whole batch is thrown: %j %j', async (source, given, code) => {
  expect((await faultOf(all(kit.batch(source, given)))).code).toBe(code);
});

test('an endless source is read only as far as is needed, and can be cancelled', async () => {
  let read = 0;
  function* endless() {
    for (;;) yield { name: `${read++}`, data: A };
  }
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 3 && controller.abort();
  const items = all(kit.batch(endless(), { ...request, signal: controller.signal, onProgress }));
  expect((await faultOf(items)).code).toBe('CANCELLED');
  expect(read).toBeLessThanOrEqual(4);
});
