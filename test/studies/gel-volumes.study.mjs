// The application of La Vecchia, Moor and Scaillet (2023): an ACD model of five stocks' daily volumes. Each projection
// is checked against a random search of the region, which shares none of its optimisation.
import { definePlugin, IntervalMethod } from '@lagkit/core';
import { mean, randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { hasInput, readReference } from '../support/data.mjs';
import { volumeOf, VOLUMES } from '../support/volumes.mjs';
import { atMost, near, record } from './cells.mjs';

if (!hasInput(VOLUMES)) {
  console.log(`  skipped: needs ../shared/${VOLUMES}`);
  process.exit();
}

let score;
const spy = IntervalMethod.define({
  id: 'spy',
  summary: 'Keeps the statistic Q.',
  source: 'This study',
  traits: ['moment-rows'],
  prepare({ fit, resampler }) {
    ({ score } = resampler.resampledMoments().moments);
    return { infer: () => ({ limits: fit.outputs.map(() => ({})) }) };
  },
});
const kit = createKit({ workers: 1, plugins: [definePlugin({ name: 'spy', methods: [spy] })] });
const random = randomStreams('volumes');

/** Points of the region, drawn with extra weight near the edges of the triangle. */
function searchRegion(level, critical) {
  return Array.from({ length: 20_000 }, (_, i) => {
    const gap = i % 2 ? 1e-4 + 0.9999 * random.uniform() : 1e-4 ** random.uniform();
    const share = random.uniform() ** (i % 3 ? 1 : 6);
    return Float64Array.of(
      level * gap * Math.exp(0.15 * random.normal()),
      (1 - gap) * share,
      (1 - gap) * (1 - share),
    );
  }).filter((beta) => score(beta).value <= critical);
}

const { expected, tolerance } = readReference('gel').cases.find(({ id }) => id === 'table-5-estimates');
for (const { ticker, year, published } of expected) {
  const x = volumeOf({ ticker, year });
  const infer = (interval) =>
    kit.infer(x, { estimator: 'gel(model=acd, bandwidth=3)', resampler: 'fmb', interval, seed: 1 });
  const [joint, slices] = [
    await infer('fmb-region(grid=0)'),
    await infer('fmb-region(limits=slice, grid=0)'),
  ];
  published.forEach((value, j) => {
    const name = `${ticker} ${year}, beta${j + 1}`;
    near(name, joint.estimates[j + 1].value, value, tolerance.publishedAbs);
    const width = ({ estimates }) => estimates[j + 1].upper - estimates[j + 1].lower;
    record(`${name}: width of the slice`, width(slices));
    record(`${name}: width of the projection`, width(joint));
  });

  await infer('spy');
  const region = searchRegion(mean(x), joint.details.criticalValue);
  const strays = (partsOf) =>
    region.filter((beta) =>
      joint.estimates.some((row, j) => !partsOf(row).some(([from, to]) => from <= beta[j] && beta[j] <= to)),
    ).length;
  const whole = ({ lower, upper }) => [[lower, upper]];
  const found = `${ticker} ${year}: of ${region.length} points found in the region`;
  atMost(`${found}, outside the limits`, strays(whole), 0);
  // A set whose search did not converge says that it may be too small.
  const inGaps = strays((row) => row.pieces ?? whole(row));
  if (joint.warnings.some(({ code }) => code === 'NO_CONVERGENCE'))
    record(`${found}, between pieces, with a warning`, inGaps);
  else atMost(`${found}, between pieces`, inGaps, 0);
}
