import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { lagkit, scratchFile } from '../support/index.js';
import { freePort, PASSWORD, start, startRedis, stopAll, until } from '../support/redis.mjs';

const SERIES = 120;
const random = randomStreams('cluster');
const columns = Array.from({ length: SERIES }, () => simulateArma(random, { n: 200, ar: [0.5] }));
const rows = Array.from({ length: 200 }, (_, t) => columns.map((column) => column[t].toFixed(4)));
const wide = scratchFile('wide.csv', [columns.map((_, k) => `s${k}`), ...rows].join('\n'));
const batch = [
  'batch',
  wide,
  '--time',
  'none',
  '--estimator',
  'median',
  '--resampler',
  'sieve',
  '--interval',
  'percentile',
  '--seed',
  '1',
];
const one = [wide, '--time', 'none', '--column', 's0', '--seed', '1', '--json'];

let expected;
const local = () => (expected ??= lagkit(batch).stdout);
const linesIn = (text) => text.split('\n').length - 1;

let redis;
beforeEach(async () => void (redis = await startRedis()));
afterEach(stopAll);

const twoWorkers = () => Promise.all([redis.worker(), redis.worker()]);
async function finished(run) {
  const status = await run.ended;
  expect(run.out + run.err).not.toContain(PASSWORD);
  expect({ status, err: run.err }).toMatchObject({ status: 0 });
  return run.out;
}
/** Keys that hold a run's data, replies or jobs; BullMQ's own bookkeeping stays. */
const leftOver = async () =>
  (await redis.ask('KEYS', '*')).filter(
    (key) => !/^bull:lagkit:(id|meta|events|marker|stalled|stalled-check)$/.test(key),
  );

test('a batch, a calibration and a long run give the same bits as here, and leave nothing behind', async () => {
  const workers = await twoWorkers();
  expect(linesIn(local())).toBe(SERIES);
  expect((await finished(start(...batch, '--redis', redis.url))) === local()).toBe(true);

  const calibrate = ['calibrate', ...one, '--runs', '100', '--replicates', '199'];
  expect(await finished(start(...calibrate, '--redis', redis.url))).toBe(lagkit(calibrate).stdout);

  const written = await redis.writes();
  const long = ['trend', ...one, '--replicates', '20000'];
  const report = scratchFile('report.html');
  expect(
    (await finished(start(...long, '--redis', redis.url, '--report', report))) === lagkit(long).stdout,
  ).toBe(true);
  expect(readFileSync(report, 'utf8')).not.toContain(PASSWORD);
  const kinds = written().map((key) => key.split(':')[2]);
  expect(kinds.filter((kind) => kind === 'series')).toHaveLength(1);
  expect(kinds.filter((kind) => kind === 'reply').length).toBeGreaterThan(4);

  expect(await leftOver()).toEqual([]);
  for (const worker of workers) worker.kill('SIGTERM');
  await Promise.all(workers.map(finished));
});

test('a worker killed in mid-job loses and doubles nothing', async () => {
  const [victim] = await twoWorkers();
  const run = start(...batch, '--redis', redis.url);
  await until(() => linesIn(run.out) >= 10, 'the first results');
  victim.kill('SIGKILL');
  expect(linesIn(run.out)).toBeLessThan(SERIES);
  expect((await finished(run)) === local()).toBe(true);
  expect(JSON.stringify(await redis.ask('XRANGE', 'bull:lagkit:events', '-', '+'))).toContain('stalled');
  expect(await leftOver()).toEqual([]);
});

test('nor does Redis, killed and started again', async () => {
  await twoWorkers();
  const run = start(...batch, '--redis', redis.url);
  await until(() => linesIn(run.out) >= 10, 'the first results');
  await redis.kill();
  await until(() => run.err.includes('does not answer'), 'word of the outage');
  expect(linesIn(run.out)).toBeLessThan(SERIES);
  await redis.start();
  expect((await finished(run)) === local()).toBe(true);
});

test('nor does a batch that is killed and resumed', async () => {
  const output = scratchFile('out.jsonl', '');
  const run = start(...batch, '--output', output);
  await until(() => statSync(output).size > 5000, 'the first results');
  run.kill('SIGKILL');
  await run.ended;
  expect(linesIn(readFileSync(output, 'utf8'))).toBeLessThan(SERIES);
  await redis.worker();
  await finished(start(...batch, '--output', output, '--resume', '--redis', redis.url));
  expect(readFileSync(output, 'utf8') === local()).toBe(true);
});

async function refusal(...args) {
  const run = start(...args);
  const status = await run.ended;
  expect(run.out + run.err).not.toContain(PASSWORD);
  return `${status} ${run.err}`;
}

test('a Redis that is absent, or refuses the password, or goes for good, is a clear error', async () => {
  const absent = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
  expect(await refusal(...batch, '--redis', absent)).toMatch(/^2 error \[REDIS_UNREACHABLE\].*ECONNREFUSED/);
  expect(await refusal('worker', '--redis', absent)).toMatch(/^2 error \[REDIS_UNREACHABLE\]/);
  const wrong = redis.url.replace(PASSWORD, `${PASSWORD}x`);
  expect(await refusal('ci', ...one, '--redis', wrong)).toMatch(/^2 error \[REDIS_UNREACHABLE\].*WRONGPASS/);

  await redis.worker();
  const run = start(...batch, '--redis', redis.url, '--patience', '3');
  await until(() => linesIn(run.out) >= 2, 'the first results');
  await redis.kill();
  expect([await run.ended, run.err]).toEqual([1, expect.stringContaining('REDIS_LOST')]);
});

test('having no workers is said at once, and ends the run in time', async () => {
  expect(await refusal(...batch, '--redis', redis.url, '--patience', '2')).toMatch(
    /^2 No worker is on.*\nerror \[NO_WORKERS\]/,
  );
  expect(await leftOver()).toEqual([]);
});

test('a worker runs only the plugins that it was given, in the version that it was given', async () => {
  const core = new URL('../../packages/core/dist/index.js', import.meta.url).href;
  const source = (factor) => `import { definePlugin, Estimator } from '${core}';
    const first = Estimator.define({ id: 'first', summary: 'x', source: 'Test', prepare: () => ({
      outputs: [{ name: 'first' }], estimate: ({ columns }, out) => void (out[0] = ${factor} * columns[0][0]) }) });
    export default definePlugin({ name: 'mine', url: import.meta.url, methods: [first] });`;
  const [theirs, mine] = [scratchFile('mine.mjs', source(1)), scratchFile('mine.mjs', source(1))];
  const args = [
    'ci',
    ...one,
    '--estimator',
    'first',
    '--resampler',
    'iid',
    '--interval',
    'percentile',
    '--plugin',
    mine,
  ];

  await redis.worker('--queue', 'bare');
  expect(await refusal(...args, '--redis', redis.url, '--queue', 'bare')).toMatch(
    /WORKER_MISMATCH.*no such plugin/,
  );
  await redis.worker('--plugin', theirs);
  expect(await finished(start(...args, '--redis', redis.url))).toBe(lagkit(args).stdout);
  writeFileSync(mine, source(2));
  expect(await refusal(...args, '--redis', redis.url)).toMatch(/WORKER_MISMATCH.*it has sha256/);
});
