import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reproducingCommand } from '../packages/cli/src/reproduce.js';
import { A, examplePath, expectClose, lagkit, readColumns, scratchFile } from './support/index.js';

const bin = fileURLToPath(new URL('../bin/lagkit.js', import.meta.url));
const shell = (script) => spawnSync('bash', ['-c', script], { encoding: 'utf8' });
const asCommand = `lagkit() { "${process.execPath}" "${bin}" "$@"; }`;

test("the report's command gives the same result, though the seed was drawn", () => {
  const report = scratchFile("it's here.html");
  const args = [
    'ci',
    scratchFile('a b.csv', ['=1+1', ...A].join('\n')),
    '--column',
    '=1+1',
    '--json',
    '--workers',
    '1',
    '--report',
    report,
  ];
  const first = lagkit(args);
  expect(JSON.parse(first.stdout)).not.toHaveProperty('diagnostics');
  const page = readFileSync(report, 'utf8');
  expect(page).toContain('Bootstrap distribution');
  const command = /<pre id="command">(.*)<\/pre>/
    .exec(page)[1]
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(shell(`${asCommand}; ${command}`).stdout).toBe(first.stdout);
  expect(readFileSync(report, 'utf8')).toBe(page);
});

test('the command survives a shell, and leaves out where the work ran', () => {
  const awkward = ['$(echo no)', '`x`', "it's", 'a\\b\t\'"', '', '*', 'h=mcv(k=10)', '~'];
  const args = [
    '--redis',
    'redis://:secret@host',
    ...awkward,
    '--redis=redis://:secret@host',
    '--workers=2',
    '--queue',
    'q',
    '--patience',
    '5',
    'last',
  ];
  const { stdout } = shell(`lagkit() { printf '%s\\0' "$@"; }; ${reproducingCommand(args, 7)}`);
  expect(stdout.split('\0').slice(0, -1)).toEqual([...awkward, 'last', '--seed', '7']);
});

test('a report that cannot be written whole leaves the old one as it was', () => {
  const report = scratchFile('report.html', 'the old report');
  // The shell caps the size of a file at 4 kB, as a full disk would.
  const { status, stderr } = shell(
    `${asCommand}; trap '' XFSZ; ulimit -f 4; lagkit ci "${examplePath('lh')}" --report "${report}"`,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('CANNOT_WRITE')]);
  expect(readFileSync(report, 'utf8')).toBe('the old report');
  expect(readdirSync(dirname(report))).toEqual(['report.html']);
});

test('a folder in place of the report is refused before any work', () => {
  const report = scratchFile('report.svg');
  mkdirSync(report);
  expect(lagkit(['ci', examplePath('lh'), '--report', report])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('it is a folder'),
  });
});

test('diagnostics hold the residuals, the replicates and the sources, and change nothing else', async () => {
  const kit = createKit({ workers: 1 });
  const request = {
    estimator: 'mean',
    resampler: 'iid',
    interval: 'percentile',
    replicates: 99,
    seed: 1,
    keepReplicates: true,
  };
  const { diagnostics, ...rest } = await kit.infer(A, { ...request, keepDiagnostics: true });
  expect(rest).toEqual(await kit.infer(A, request));
  expect(diagnostics.sources.map(({ id }) => id)).toEqual(['mean', 'iid', 'percentile']);
  expect(diagnostics.distributions).toEqual([{ name: 'mean', of: 'estimate', values: rest.replicates[0] }]);
  expectClose(
    diagnostics.residuals[0].values,
    A.map((value) => value - 52 / 12),
    { abs: 1e-12 },
  );
});

test("an autoregression's residuals are its one-step errors, at their own slots", async () => {
  const { lh } = readColumns(examplePath('lh'));
  const { estimates, diagnostics } = await createKit().fit(lh, {
    estimator: 'subset-burg(lags=[2])',
    keepDiagnostics: true,
  });
  const mean = lh.reduce((sum, value) => sum + value) / lh.length;
  const errors = lh.slice(2).map((value, t) => value - mean - estimates[0].value * (lh[t] - mean));
  expectClose(diagnostics.residuals, [{ slots: errors.map((_, t) => t + 3), values: errors }], {
    abs: 1e-12,
  });
});
