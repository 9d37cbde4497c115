// Runs the benchmarks, one process at a time: all of them, or those whose names contain an argument.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const wanted = process.argv.slice(2);
const names = readdirSync(new URL('.', import.meta.url)).filter(
  (name) =>
    name.endsWith('.bench.mjs') && (wanted.length === 0 || wanted.some((part) => name.includes(part))),
);
if (names.length === 0) throw new Error(`No benchmark matches ${wanted.join(', ')}.`);

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  console.log(name);
  if (
    spawnSync(process.execPath, [fileURLToPath(new URL(name, import.meta.url))], { stdio: 'inherit' })
      .status !== 0
  )
    process.exitCode = 1;
}
