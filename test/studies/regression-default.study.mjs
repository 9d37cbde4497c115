// The default interval for a slope on 200 rows, beside the usual one from a HAC standard error.
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit, ols } from 'lagkit';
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

const { pointwise } = await coverageStudy({
  runs: RUNS,
  seed: 'forecast',
  simulate(random) {
    const x = simulateArma(random, { n: 53, ar: [0.5] });
    let last = 0;
    const y = x.map((value) => (last = 0.7 * last + value + random.normal()));
    const future = [...x.subarray(50)];
    return {
      data: { columns: { y: y.slice(0, 50), x: x.slice(0, 50) }, future },
      truth: (_, h) => y[50 + h],
    };
  },
  analyse: ({ columns, future }, seed) =>
    kit.forecast({ columns }, { estimator: ols({ regressors: ['x', 'y@1'], future }), horizon: 3, seed }),
});
atLeast('ols forecasts from 50 rows, 1 to 3 steps: coverage', pointwise, 0.93);
