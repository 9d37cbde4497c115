// The default interval for a slope on 200 rows, beside the usual one from a HAC standard error.
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';
import { archShocks, endogenous, onRow, STATIC } from './designs/regression.mjs';

const kit = createKit({ workers: 1 });
const [N, RUNS] = [200, 1000];
const USUAL = { interval: 'hac-wald(bandwidth=newey-west-integer-lag, prewhite=false)' };

async function cell(label, estimator, name, truth, columnsOf) {
  const coverageOf = async (request) => {
    const study = await coverageStudy({
      runs: RUNS,
      seed: label,
      simulate: (random) => ({ data: { columns: columnsOf(random) }, truth: () => truth }),
      analyse: onRow(name, (data, seed) => kit.infer(data, { estimator, seed, ...request })),
    });
    return study.coverage;
  };
  atLeast(`${label}: coverage`, await coverageOf({ replicates: 99 }), 0.92);
  record(`${label}: coverage of Newey-West`, await coverageOf(USUAL));
}

for (const [name, design] of Object.entries(STATIC))
  await cell(`ols, ${name}`, 'ols', 'x', 1, (random) => design(random, N));

const autoregression = (phi, shock) => (random) => ({
  y: simulateArma(random, { n: N, ar: [phi], shock: shock?.() }),
});
await cell('ols on y@1, AR 0.9', 'ols(regressors=y@1)', 'y@1', 0.9, autoregression(0.9));
await cell(
  'ols on y@1, ARCH',
  'ols(regressors=y@1)',
  'y@1',
  0.5,
  autoregression(0.5, () => archShocks(0.5, 0.5)),
);
await cell('ols on y@4, AR 0.7', 'ols(regressors=y@4)', 'y@4', 0.7 ** 4, autoregression(0.7));

for (const id of ['tsls', 'linear-gmm'])
  for (const phi of [0, 0.7])
    await cell(`${id}, AR ${phi}`, `${id}(regressors=x, instruments=[z,w])`, 'x', 1, (random) =>
      endogenous(random, N, phi),
    );
