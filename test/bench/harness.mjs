import { median } from '@lagkit/numerics';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export { atLeast, atMost, near, record } from '../studies/cells.mjs';

/** Worker threads take this long to start and to compile their code, and until then a kit is not warm. */
const WARM_UP_MS = 2000;

/** The median time in seconds of warm runs, and the last one's result. */
export async function timed(work, { warmUps = 2, runs = 5 } = {}) {
  const seconds = new Float64Array(runs);
  let result;
  const warm = performance.now() + (warmUps > 0 ? WARM_UP_MS : 0);
  for (let run = 0; run < warmUps || performance.now() < warm; run++) await work();
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    result = await work();
    seconds[run] = (performance.now() - start) / 1000;
  }
  return { seconds: median(seconds), result };
}

/**
 * Runs a script of `peers/`, which reads JSON on standard input, times itself, and prints JSON. Python is Debian's,
 * free to pick the best BLAS kernel for the processor.
 */
export function peer(script, input) {
  const program = script.endsWith('.R') ? 'Rscript' : (process.env.PYTHON ?? '/usr/bin/python3');
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const text = JSON.stringify(input, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  const { status, stdout, stderr, error } = spawnSync(program, [path], {
    input: text,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status === 0) return JSON.parse(stdout);
  throw new Error(
    `The peer ${script} failed; docs/speed.md lists the packages that it needs.\n${stderr || error.message}`,
  );
}
