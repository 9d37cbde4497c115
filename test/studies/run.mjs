// Runs the Monte Carlo studies: all of them, or those whose names contain an argument.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const wanted = process.argv.slice(2);
const queue = readdirSync(new URL('.', import.meta.url)).filter(
  (name) =>
    name.endsWith('.study.mjs') && (wanted.length === 0 || wanted.some((part) => name.includes(part))),
);
if (queue.length === 0) throw new Error(`No study matches ${wanted.join(', ')}.`);

async function work() {
  for (let name = queue.shift(); name; name = queue.shift()) {
    const start = Date.now();
    const child = spawn(process.execPath, [fileURLToPath(new URL(name, import.meta.url))], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    console.log(
      `${code === 0 ? 'PASS' : 'FAIL'} ${name} (${Math.round((Date.now() - start) / 1000)} s)\n${output}`,
    );
    if (code !== 0) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
