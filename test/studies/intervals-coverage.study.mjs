// The classical intervals for a mean, all from one set of 999 resamples, against an independent prototype.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { near } from './cells.mjs';

const kit = createKit({ workers: 1 });
const interval = ['normal', 'basic', 'percentile', 'bca', 'studentized'];
const skewed = (random) => new Float64Array(20).map(() => -Math.log(random.uniform()) - 1);
const dependent = (random) => simulateArma(random, { n: 200, ar: [0.5] });

for (const [name, simulate, resampler, runs, tolerance, expected] of [
  ['exponential', skewed, 'iid', 4000, 0.02, [0.893, 0.884, 0.898, 0.911, 0.945]],
  ['AR(1)', dependent, 'circular-block(blockLength=10)', 4000, 0.02, [0.913, 0.913, 0.915, 0.913, 0.939]],
  ['AR(1)', dependent, 'iid', 2000, 0.045, [0.72, 0.72, 0.727, 0.724, 0.723]],
]) {
  const random = randomStreams(name, resampler);
  const held = interval.map(() => 0);
  for (let seed = 0; seed < runs; seed++) {
    const [row] = (await kit.infer(simulate(random), { resampler, interval, replicates: 999, seed }))
      .estimates;
    [row, ...row.intervals].forEach(({ lower, upper }, k) => (held[k] += lower <= 0 && upper >= 0));
  }
  interval.forEach((id, k) => near(`${name}, ${resampler}, ${id}`, held[k] / runs, expected[k], tolerance));
}
