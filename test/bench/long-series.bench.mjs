// Peak memory for the mean of a million values, by default and by blocks. Each case has a process of its own.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { atMost, near, record } from './harness.mjs';

const n = 1_000_000;
const REQUESTS = {
  default: {},
  stationary: { resampler: 'stationary', interval: 'percentile' },
  'circular-block': { resampler: 'circular-block' },
};
const [, , chosen] = process.argv;

if (chosen) {
  const y = simulateArma(randomStreams('long'), { n, ar: [0.5] });
  const start = performance.now();
  const { estimates } = await createKit().infer(y, { ...REQUESTS[chosen], replicates: 999, seed: 1 });
  const [{ lower, upper }] = estimates;
  const seconds = (performance.now() - start) / 1000;
  console.log(
    JSON.stringify({ width: upper - lower, seconds, megabytes: process.resourceUsage().maxRSS / 1024 }),
  );
} else {
  for (const name of Object.keys(REQUESTS)) {
    const output = execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], {
      encoding: 'utf8',
    });
    const { width, seconds, megabytes } = JSON.parse(output);
    near(`${name}: width over that of theory`, width / ((2 * 1.96 * 2) / Math.sqrt(n)), 1, 0.1);
    atMost(`${name}: peak memory, MB`, megabytes, 400);
    record(`${name}: seconds`, seconds);
  }
}
