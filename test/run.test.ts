import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { A, B, examplePath, faultOf, lagkit, lagkitJson, scratchFile } from './support/index.js';

const kit = createKit({ workers: 1 });
const y = [...A, ...B, ...A.toReversed()];

test.each([
  ['infer', { estimator: 'median', level: [0.9, 0.5], replicates: 99 }],
  ['fit', { estimator: 'subset-burg' }],
  ['forecast', { horizon: 2, transform: 'log', replicates: 99 }],
])('a stored result of %s, or its pipeline, replays to the same numbers', async (verb, request) => {
  const result = await kit[verb](y, request);
  const stored = JSON.parse(JSON.stringify(result));
  for (const saved of [stored, stored.pipeline]) {
    const { estimates, pipeline } = await kit.run(y, saved);
    expect({ estimates, pipeline }).toEqual({ estimates: result.estimates, pipeline: result.pipeline });
  }
});

test.each([
  [[], 'BAD_PIPELINE'],
  [{ pipeline: 'mean' }, 'BAD_PIPELINE'],
  [{ format: 2, pipeline: {} }, 'UNKNOWN_FORMAT'],
  [{ verb: 'guess' }, 'UNKNOWN_VERB'],
  [{ estimater: 'mean' }, 'UNKNOWN_OPTION'],
])('%j is no pipeline', async (saved, code) => {
  expect((await faultOf(kit.run(y, saved))).code).toBe(code);
});

test('--save records the file and how it was read, and the pair may be moved', () => {
  const data = scratchFile(
    'two.csv',
    `a;b\n${y.map((value, t) => `${t % 5};${t === 3 ? 77 : value}`).join('\n')}`,
  );
  const saved = join(dirname(data), 'saved.json');
  const first = lagkitJson([
    'ci',
    data,
    '--column',
    'b',
    '--missing',
    '77',
    '--replicates',
    '99',
    '--save',
    saved,
  ]);
  const moved = scratchFile('saved.json', readFileSync(saved));
  copyFileSync(data, join(dirname(moved), 'two.csv'));
  expect(lagkitJson(['run', moved]).estimates).toEqual(first.estimates);
  expect(lagkitJson(['run', moved, '--level', '0.5'])).toMatchObject({ level: 0.5, data: { missing: 1 } });
});

test('a printed result runs on the file named after it, with its own columns', () => {
  const file = examplePath('seatbelts');
  const first = lagkitJson(['ci', file, '--column', '3', '--replicates', '99']);
  const saved = scratchFile('result.json', JSON.stringify(first));
  expect(lagkitJson(['run', saved, file]).estimates).toEqual(first.estimates);
  expect(lagkit(['run', saved])).toMatchObject({ status: 2, stderr: expect.stringContaining('NO_DATA') });
  for (const text of ['{', 'null', '{"input": {"column": {}}}', '{"input": {"plugin": "x"}}']) {
    writeFileSync(saved, text);
    expect(lagkit(['run', saved, file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('BAD_PIPELINE'),
    });
  }
});
