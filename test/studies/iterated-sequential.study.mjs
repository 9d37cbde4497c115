// Tables 2 and 3 of Lee and Young (1996): 90% intervals from 1000 replicates, in 800 runs where they had 1600.
// The last two rows are held to an independent prototype, since the printed ones do not follow from divisor n - 1.
import { createKit } from 'lagkit';
import { near, record } from './cells.mjs';
import {
  averages,
  holds,
  laplace,
  lognormal,
  normal,
  pairsOf,
  percentileOf,
  sampleOf,
  toleranceOf,
} from './designs/iterated.mjs';

const kit = createKit({ workers: 1 });
const [RUNS, FULL_RUNS] = [800, 400];
const shifted = (random) => 1 + random.normal();
const folded = (random) => Math.abs(random.normal());

for (const [name, estimator, simulate, truth, inner, [percentile, sequential, draws, full]] of [
  ['ratio, N(1, 1)', 'ratio', pairsOf(10, shifted), 1, 500, [0.862, 0.89, 89.6]],
  ['ratio, |N(0, 1)|', 'ratio', pairsOf(10, folded), 1, 500, [0.855, 0.912, 102]],
  ['variance, Laplace', 'variance', sampleOf(20, laplace), 2, 150, [0.723, 0.822, 46.08]],
  [
    'variance, lognormal',
    'variance',
    sampleOf(20, lognormal),
    Math.E * (Math.E - 1),
    150,
    [0.476, 0.547, 51.07, 0.579],
  ],
  ['variance, normal', 'variance', sampleOf(20, normal), 1, 150, [0.808, 0.894, 42.69, 0.907]],
]) {
  const infer = (id, data, seed) => {
    const interval = `${id}(inner=${inner}, assumeIndependent=true)`;
    return kit.infer(data, { estimator, resampler: 'iid', interval, level: 0.9, seed });
  };
  const found = await averages(name, RUNS, simulate, async (data, seed) => {
    const result = await infer('sequential-iterated', data, seed);
    return {
      percentile: holds(percentileOf(result), truth),
      sequential: holds(result.estimates[0], truth),
      draws: result.details.meanInnerDraws,
      outside: result.warnings.some(({ code }) => code === 'OUTSIDE_TESTED_LEVELS'),
    };
  });
  near(`${name}: percentile`, found.percentile, percentile, toleranceOf(percentile, RUNS, 1600));
  near(`${name}: sequential-iterated`, found.sequential, sequential, toleranceOf(sequential, RUNS, 1600));
  near(`${name}: mean inner draws`, found.draws, draws, 0.03 * Math.SQRT2 * draws);
  record(`${name}: share outside the tested levels`, found.outside);
  if (!full) continue;
  const { held } = await averages(name, FULL_RUNS, simulate, async (data, seed) => ({
    held: holds((await infer('iterated-percentile', data, seed)).estimates[0], truth),
  }));
  near(`${name}: iterated-percentile`, held, full, toleranceOf(full, FULL_RUNS, 1600));
}
