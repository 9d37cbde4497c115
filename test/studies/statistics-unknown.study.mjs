// The defaults with less to go on: for a user's function, and with three values in ten missing.
import { createKit } from 'lagkit';
import { record } from './cells.mjs';
import { coverageOf, designOf, FUNCTIONS, NOISES } from './designs/statistics.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 300;

async function study(label, estimators, options) {
  const designs = Object.entries(NOISES).map(([name, noise]) => [name, designOf(noise, options)]);
  for (const [id, estimator] of Object.entries(estimators)) {
    for (const [name, design] of designs) {
      const { coverage, width } = await coverageOf(kit, design, design.truth[id], { estimator }, RUNS);
      record(`${id} ${label}, ${name}: coverage`, coverage);
      record(`${id} ${label}, ${name}: relative width`, width);
    }
  }
}

await study('as a function', FUNCTIONS);
await study('with gaps', { mean: 'mean', median: 'median', variance: 'variance' }, { missing: 0.3 });
