// Ten thousand series of 500 points on this machine's threads, and the memory held as the batch goes on.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, atMost, record } from './harness.mjs';

const COUNT = 10_000;
const random = randomStreams('batch');
function* stations() {
  for (let k = 0; k < COUNT; k++) yield { name: `s${k}`, data: simulateArma(random, { n: 500, ar: [0.5] }) };
}

const kit = createKit();
const start = performance.now();
const peaks = [0, 0];
let done = 0;
let held = 0;
for await (const { estimates } of kit.batch(stations(), { seed: 1 })) {
  if (estimates[0].lower < 0 && 0 < estimates[0].upper) held++;
  const half = ++done <= COUNT / 2 ? 0 : 1;
  if (done % 20 === 0) peaks[half] = Math.max(peaks[half], process.memoryUsage.rss() / 2 ** 20);
}
await kit.close();

record('seconds for the default interval of the mean of each', (performance.now() - start) / 1000);
atLeast('coverage', held / COUNT, 0.93);
record('peak MB in the first 5000 series', peaks[0]);
atMost('peak MB in the last 5000, relative to that', peaks[1] / peaks[0], 1.15);
