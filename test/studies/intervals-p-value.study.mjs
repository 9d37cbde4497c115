// How often bootstrap-p-value rejects a true null at 5%, with the resampler that it is given by default.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atMost } from './cells.mjs';

const RUNS = 1000;
const kit = createKit({ workers: 1 });

for (const [estimator, nullValue] of Object.entries({
  mean: 0,
  median: 0,
  variance: 4 / 3,
  autocorrelation: 0.5,
})) {
  const random = randomStreams(estimator, 'size');
  const test = { id: 'bootstrap-p-value', options: { nullValue } };
  let rejected = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const y = simulateArma(random, { n: 200, ar: [0.5] });
    const [{ pValue }] = (await kit.test(y, { test, estimator, replicates: 199, seed })).estimates;
    if (pValue <= 0.05) rejected++;
  }
  atMost(`${estimator}: size`, rejected / RUNS, 0.08);
}
