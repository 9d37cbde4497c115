// 90% intervals for the mean of 60 values of a Gaussian AR(0.5), against an independent prototype. A second level does
// not repair a resampler that ignores the dependence, and does help one that models it.
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { near } from './cells.mjs';
import { averages, holds, percentileOf, toleranceOf } from './designs/iterated.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 500;
const simulate = (random) => simulateArma(random, { n: 60, ar: [0.5] });

for (const [resampler, plain, iterated] of [
  ['iid', 0.66, 0.669],
  ['sieve(order=1, burnIn=30)', 0.848, 0.881],
]) {
  const found = await averages('AR(1)', RUNS, simulate, async (data, seed) => {
    const interval = 'iterated-percentile(inner=99, assumeIndependent=true)';
    const result = await kit.infer(data, { resampler, interval, level: 0.9, replicates: 199, seed });
    return { plain: holds(percentileOf(result), 0), iterated: holds(result.estimates[0], 0) };
  });
  near(`${resampler}: percentile`, found.plain, plain, toleranceOf(plain, RUNS, 1000));
  near(`${resampler}: iterated-percentile`, found.iterated, iterated, toleranceOf(iterated, RUNS, 1000));
}
