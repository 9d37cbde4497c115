// Chapter 5 of Thach (1998): 25 groups of 16 readings. The targets are from an independent program.
import { randomStreams } from '@lagkit/numerics';
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near, record } from './cells.mjs';

const kit = createKit({ workers: 1 });
const exponential = (random) => -Math.log(random.uniform());
const cauchy = (random) => Math.tan(Math.PI * (random.uniform() - 0.5));
const DESIGNS = {
  normal: [
    (random) => 91.7 + Math.sqrt(26.86) * random.normal(),
    (random) => Math.sqrt(52.02) * random.normal(),
    93.7,
  ],
  exponential: [exponential, exponential, 4],
  cauchy: [cauchy, cauchy, 2],
};

function readings(random, [effect, error], sizes = Array(25).fill(16)) {
  const effects = sizes.map(() => effect(random));
  const group = sizes.flatMap((size, i) => Array(size).fill(i));
  return { columns: { group, y: group.map((i) => effects[i] + error(random)) } };
}

for (const [law, method, ...targets] of [
  ['normal', 'normal(', 6.59, 15.81, 0.046],
  ['normal', 'bootstrap(B=20, ', 6.53, 15.45, 0.039],
  ['normal', 'bootstrap(B=20, multipliers=normal, ', 5.87],
  ['normal', 'bootstrap(B=20, multipliers=gamma, ', 5.84],
  ['exponential', 'normal(', 1.31, 5.8, 0.59],
  ['exponential', 'bootstrap(B=20, ', 1.03, 5.28, 0.61],
  ['cauchy', 'bootstrap(B=20, ', 5.58, 17.28, 0.14],
]) {
  const random = randomStreams('exceedance');
  const estimator = `exceedance-${method}threshold=${DESIGNS[law][2]})`;
  const means = [0, 0, 0];
  for (let seed = 0; seed < 1000; seed++) {
    const { estimates } = await kit.fit(readings(random, DESIGNS[law]), { estimator, seed });
    estimates.forEach(({ value }, j) => (means[j] += value / 1000));
  }
  targets.forEach((target, j) =>
    near(`${law}, ${estimator}: ${['E T', 'Var T', 'P(T = 0)'][j]}`, means[j], target, [0.25, 1, 0.02][j]),
  );
}

/** The coverage of each output whose truth is listed, from one set of runs. */
async function coverages(runs, law, sizes, estimator, truths) {
  const held = truths.map(() => 0);
  await coverageStudy({
    runs,
    simulate: (random) => ({ data: readings(random, DESIGNS[law], sizes), truth: () => undefined }),
    async analyse(data, seed) {
      const result = await kit.infer(data, { estimator, seed, replicates: 199 });
      truths.forEach(
        (truth, j) => (held[j] += result.estimates[j].lower <= truth && truth <= result.estimates[j].upper),
      );
      return result;
    },
  });
  return held.map((count) => count / runs);
}

const wild = (h) => `exceedance-bootstrap(threshold=${h}, B=1)`;
near(
  'normal, wild: coverage of E T',
  (await coverages(1000, 'normal', undefined, wild(93.7), [6.57466]))[0],
  0.92,
  0.03,
);
record(
  'exponential, wild: coverage of E T',
  (await coverages(500, 'exponential', undefined, wild(4), [1.465]))[0],
);

for (const [name, sizes] of [
  ['25 groups of 16', undefined],
  ['6 groups of 2 to 12', [2, 2, 3, 5, 8, 12]],
]) {
  const components = await coverages(1000, 'normal', sizes, 'one-way-components', [91.7, 26.86, 52.02]);
  components.forEach((share, j) =>
    atLeast(`${name}, the default: coverage of ${['mu', 'sv', 'se'][j]}`, share, 0.93),
  );
  const estimator = 'exceedance-normal(threshold=93.7, groupSize=16)';
  (await coverages(400, 'normal', sizes, estimator, [6.57466, 16.57941, 0.04604])).forEach((share, j) =>
    atLeast(`${name}, the default: coverage of ${['E T', 'Var T', 'P(T = 0)'][j]}`, share, 0.92),
  );
}
