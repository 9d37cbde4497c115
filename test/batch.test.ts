import { expect, test } from '@jest/globals';
import { readFileSync, truncateSync } from 'node:fs';
import { A, B, lagkit, scratchFile } from './support/index.js';

const quick = ['--resampler', 'iid', '--interval', 'percentile', '--replicates', '99'];
const lines = (text) => text.split('\n').slice(0, -1);
function batch(...args) {
  const { status, stdout, stderr } = lagkit(['batch', ...args, ...quick, '--seed', '4']);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  return lines(stdout).map((line) => JSON.parse(line));
}
const csvOf = (header, rows) => `${[header, ...rows].join('\n')}\n`;
const wide = scratchFile(
  'wide.csv',
  csvOf(
    'year,a,flat,"=b,é"',
    A.map((a, t) => [2000 + t, a, 4, B[t]]),
  ),
);

test('a wide file and a long one give the same results, and a bad series an error row', () => {
  const items = batch(wide);
  expect(items.map(({ name, error }) => [name, error?.code])).toEqual([
    ['a', undefined],
    ['flat', 'CONSTANT_SERIES'],
    ['=b,é', undefined],
  ]);
  const rows = A.flatMap((a, t) => [
    ['"=b,é"', 2000 + t, B[t]],
    ['a', 2000 + t, a],
  ]);
  const long = batch(scratchFile('long.csv', csvOf('station,year,y', rows)), '--group', 'station');
  expect(long.map(({ estimates }) => estimates)).toEqual([items[2].estimates, items[0].estimates]);
  expect(items[0].estimates[0].value).toBeCloseTo(52 / 12, 12);
});

test('among many files, one that cannot be read is an error row', () => {
  const items = batch(scratchFile('a.csv', csvOf('y', A)), scratchFile('absent.csv'), wide);
  expect(items.map(({ name, error }) => [name, error?.code]).slice(0, 3)).toEqual([
    ['a.csv', undefined],
    ['absent.csv', 'CANNOT_READ'],
    ['wide.csv:a', undefined],
  ]);
});

test.each(['out.jsonl', 'out.csv'])(
  'wherever %s is cut, --resume makes it whole, with the seed that was drawn',
  (name) => {
    const output = scratchFile(name);
    const args = ['batch', wide, ...quick, '--level', '0.9,0.5', '--output', output];
    expect(lagkit(args).status).toBe(0);
    const whole = readFileSync(output);
    const lastLine = whole.lastIndexOf('\n', -2) + 1;
    for (const length of [5, Math.floor(whole.length / 2), lastLine, whole.length - 1, whole.length]) {
      truncateSync(output, length);
      expect(lagkit([...args, '--resume']).status).toBe(0);
      expect(readFileSync(output, 'utf8')).toBe(whole.toString());
    }
    for (const [more, code] of [
      [[], 'OUTPUT_EXISTS'],
      [['--resume', '--estimator', 'median'], 'CANNOT_RESUME'],
    ])
      expect(lagkit([...args, ...more])).toMatchObject({ status: 2, stderr: expect.stringContaining(code) });
    expect(readFileSync(output, 'utf8')).toBe(whole.toString());
  },
);

test('in CSV a name stays text, and forecasts get a row a step', () => {
  const rows = lines(lagkit(['batch', wide, '--horizon', '2', '--replicates', '99', '--csv']).stdout);
  expect(rows.map((row) => row.slice(0, 8))).toEqual([
    'series,n',
    'a,a,2012',
    'a,a,2013',
    'flat,,,,',
    `"'=b,é",`,
    `"'=b,é",`,
  ]);
});

test.each([
  [['--estimator', 'meen'], 'UNKNOWN_METHOD'],
  [['--column', 'flat'], 'ALL_FAILED'],
  [['--resume'], 'CANNOT_RESUME'],
  [['--queue', 'x'], 'INAPPLICABLE_OPTION'],
  [['--redis', 'http://me:secret@127.0.0.1'], 'BAD_REDIS_URL'],
])('%j fails the batch', (args, code) => {
  const { status, stderr } = lagkit(['batch', wide, ...args]);
  expect([status, stderr.includes(code), stderr.includes('secret')]).toEqual([2, true, false]);
});
