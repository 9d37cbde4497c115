// The default intervals of a tail quantile and of a correlation, on 200 values.
import { quantileSorted, randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { record } from './cells.mjs';
import { coverageOf, designOf, NOISES } from './designs/statistics.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 300;

for (const [name, noise] of Object.entries(NOISES)) {
  const design = designOf(noise);
  const long = designOf(noise, { n: 500_000 }).draw(randomStreams('quantile'));
  const pair = {
    draw(random) {
      const x = design.draw(random);
      return { columns: { x, y: design.draw(random).map((other, t) => other + x[t]) } };
    },
  };
  for (const [estimator, data, truth] of [
    ['quantile(tau=0.9)', design, quantileSorted(long.sort(), 0.9)],
    ['correlation', pair, Math.SQRT1_2],
  ]) {
    const { coverage, width } = await coverageOf(kit, data, truth, { estimator }, RUNS);
    record(`${estimator}, ${name}: coverage`, coverage);
    record(`${estimator}, ${name}: relative width`, width);
  }
}
