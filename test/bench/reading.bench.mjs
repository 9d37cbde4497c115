import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atMost, record } from './harness.mjs';

const stamp = (i) => new Date(Date.UTC(2020, 0, 1) + i * 60_000).toISOString().slice(0, 19);
const value = (i) => (100 * Math.sin(i)).toFixed(4);
const germanStamp = (i) => stamp(i).replace(/^(\d+)-(\d+)-(\d+)T/, '$3.$2.$1 ');

/** For each kind of file: its header, and its row i of n. */
const FILES = {
  'one column': ['y', value],
  'ISO timestamps': ['time,y', (i) => `${stamp(i)},${value(i)}`],
  'quoted, German, newest first': [
    '"Datum";"Wert"',
    (i, n) => `"${germanStamp(n - i)}";"${value(i).replace('.', ',')}"`,
  ],
  'JSON Lines': ['', (i) => `{"time":"${stamp(i)}","y":${value(i)}}`],
};

// Each reading has a process of its own, so that the peak of memory is its own.
const READER = `
  import { readTable } from '@lagkit/io';
  import { readFileSync } from 'node:fs';
  const start = performance.now();
  const { series } = await readTable(readFileSync(process.argv[1]));
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ rows: series.length, seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
`;

const folder = mkdtempSync(join(tmpdir(), 'lagkit-'));
try {
  for (const [kind, [header, row]] of Object.entries(FILES)) {
    const [small, large] = [100_000, 1_000_000].map((n) => {
      const path = join(folder, 'data');
      writeFileSync(path, `${header}\n${Array.from({ length: n }, (_, i) => row(i, n)).join('\n')}\n`);
      const run = spawnSync(process.execPath, ['--input-type=module', '-e', READER, path], {
        encoding: 'utf8',
      });
      const cost = run.status === 0 && JSON.parse(run.stdout);
      if (cost.rows !== n) throw new Error(`${kind} was misread: ${run.stdout}${run.stderr}`);
      record(`${kind}, ${n} rows, seconds`, cost.seconds);
      record(`${kind}, ${n} rows, peak MB`, cost.megabytes);
      return cost;
    });
    atMost(`${kind}: time for ten times the rows, relative`, large.seconds / small.seconds, 13);
    atMost(`${kind}: memory for ten times the rows, relative`, large.megabytes / small.megabytes, 10);
  }
} finally {
  rmSync(folder, { recursive: true });
}
