// Table 4.1 of Thach (1998): 95% intervals for the slope from 20 pairs. The targets are from an independent program.
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near } from './cells.mjs';

const kit = createKit({ workers: 1 });
const SD = Math.sqrt(0.48);

const design = (name, value) => (random) => {
  const exact = new Float64Array(20).map(() => 1.5 + 7 * random.uniform());
  const x = exact.map((each) => each + SD * random.normal());
  const y = exact.map((each) => 1 + 2 * each + SD * random.normal());
  return { data: { columns: { y, x } }, truth: (row) => (row.name === name ? value : undefined) };
};
const study = (runs, simulate, request) =>
  coverageStudy({
    runs,
    simulate,
    analyse: (data, seed) => kit.infer(data, { estimator: 'deming', seed, ...request }),
  });
const bootstrapT = (resampler) => ({ resampler, interval: 'studentized', replicates: 399 });

for (const [name, request, percent, length] of [
  ['normal', { interval: 'student-interval(degrees=normal)' }, 90.95, 0.629],
  [
    'jackknife and Student',
    { estimator: 'deming(variance=jackknife)', interval: 'student-interval' },
    95.4,
    0.768,
  ],
  ['residual', bootstrapT('deming-residual'), 95.1, 0.784],
  ['residual, printed', bootstrapT('deming-residual(studentise=printed)'), 89.7, 0.631],
  ['linearised', bootstrapT('deming-linearised'), 94, 0.858],
  ['linearised, jackknife', bootstrapT('deming-linearised(variance=jackknife)'), 91.45, 0.761],
  ['wild', bootstrapT('deming-wild'), 91.33, 0.665],
  ['pairs', bootstrapT('iid'), 94.65, 0.806],
]) {
  const { coverage, width } = await study(4000, design('x', 2), request);
  near(`${name}: coverage %`, 100 * coverage, percent, 1.5);
  near(`${name}: median length`, width, length, 0.04 * length);
}
const intercept = await study(2000, design('intercept', 1), { replicates: 399 });
atLeast('the default, for the intercept: coverage', intercept.coverage, 0.935);
