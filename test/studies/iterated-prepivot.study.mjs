// The six intervals of Lee and Young (2003) for the mean of 15 exponential values, against an independent prototype.
// A limit misses when the root at the true mean is above 0.95 or below 0.05, so no search is needed.
import { createKit } from 'lagkit';
import { near } from './cells.mjs';
import { averages, exponential, sampleOf, toleranceOf } from './designs/iterated.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 2000;
const MISSES = {
  percentile: { plain: [0.037, 0.135], uniform: [0.042, 0.058], weighted: [0.048, 0.1] },
  inverse: { plain: [0.054, 0.106], uniform: [0.05, 0.062], weighted: [0.05, 0.1] },
};

for (const [root, expected] of Object.entries(MISSES)) {
  const found = await averages('exponential', RUNS, sampleOf(15, exponential), async (data, seed) => {
    const roots = {};
    for (const weighting of ['uniform', 'weighted']) {
      const { estimates, details } = await kit.test(data, {
        estimator: 'mean',
        resampler: root === 'percentile' && weighting === 'uniform' ? 'iid' : 'tilted-iid',
        test: `prepivot(nullValue=1, root=${root}, weighting=${weighting}, inner=99, assumeIndependent=true)`,
        replicates: 199,
        seed,
      });
      Object.assign(roots, { plain: estimates[0].value, [weighting]: details.tested[0].prepivoted });
    }
    return Object.fromEntries(
      Object.entries(roots).flatMap(([name, value]) => [
        [`${name} lower`, value > 0.95],
        [`${name} upper`, value < 0.05],
      ]),
    );
  });
  for (const [name, [lower, upper]] of Object.entries(expected)) {
    near(
      `${root} root, ${name}: the lower limit misses`,
      found[`${name} lower`],
      lower,
      toleranceOf(lower, RUNS, 4000),
    );
    near(
      `${root} root, ${name}: the upper limit misses`,
      found[`${name} upper`],
      upper,
      toleranceOf(upper, RUNS, 4000),
    );
  }
}
