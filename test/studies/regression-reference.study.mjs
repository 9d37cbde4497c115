// The Monte Carlo cells of the time-series reference that concern residual resampling and its tests.
import { randomStreams } from '@lagkit/numerics';
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { readReference } from '../support/data.mjs';
import { near } from './cells.mjs';
import { archShocks, onRow } from './designs/regression.mjs';

const kit = createKit({ workers: 1 });
const RUNS = 2000;
const caseOf = (id) => readReference('time-series-tests').cases.find((each) => each.id === id);

function judge({ id, options, expected }, cell, rate) {
  const p = expected[cell];
  near(`${id}, ${cell}`, rate, p, 3.5 * Math.sqrt(p * (1 - p) * (1 / options.R + 1 / RUNS)));
}

async function coverageCells(reference, name, truth, simulate, requests) {
  for (const [cell, request] of Object.entries(requests)) {
    const { coverage } = await coverageStudy({
      runs: RUNS,
      seed: reference.id,
      simulate: (random) => ({ data: { columns: { y: simulate(random) } }, truth: () => truth }),
      analyse: onRow(name, (data, seed) => kit.infer(data, { seed, ...request })),
    });
    judge(reference, cell, coverage);
  }
}

const arch = caseOf('mc-wild-arch');
const symmetric = { interval: 'symmetric-studentized', replicates: arch.options.B };
const estimator = 'ols(regressors=y@1, cov=classical)';
await coverageCells(
  arch,
  'y@1',
  0.5,
  (random) => simulateArma(random, { n: arch.options.n + 1, ar: [0.5], shock: archShocks(0.5, 0.5) }),
  {
    iidClassical: { estimator, resampler: 'iid-residual', ...symmetric },
    wildRecursiveHC0: { estimator, resampler: 'wild', ...symmetric },
    asymptoticHC0: { estimator, interval: 'hac-wald(lag=0, prewhite=false, adjust=false)' },
  },
);

const ofMean = caseOf('mc-mean-coverage');
const { phi, n, blockLength, B } = ofMean.options;
const basic = (resampler) => ({ estimator: 'mean', resampler, interval: 'basic', replicates: B });
await coverageCells(ofMean, 'mean', 0, (random) => simulateArma(random, { n, ar: [phi] }), {
  iid: basic('iid'),
  moving: basic(`moving-block(blockLength=${blockLength})`),
  circular: basic(`circular-block(blockLength=${blockLength})`),
  stationary: basic(`stationary(blockLength=${blockLength})`),
  sieve: basic('sieve'),
});

const double = caseOf('mc-fast-double');
const random = randomStreams(double.id);
const rejections = { asymptotic: 0, bootstrap: 0, fastDouble: 0 };
for (let run = 0; run < RUNS; run++) {
  random.seek(run);
  const y = simulateArma(random, { n: double.options.n + 1, ar: [0.9] });
  const request = { test: 'breusch-godfrey(pValue=fast-double)', estimator, resampler: 'iid-residual' };
  const { estimates, details } = await kit.test(
    { columns: { y } },
    { ...request, replicates: double.options.B, seed: run },
  );
  rejections.asymptotic += details.tabulatedPValue < 0.05;
  rejections.bootstrap += details.singleBootstrapPValue < 0.05;
  rejections.fastDouble += estimates[0].pValue < 0.05;
}
for (const [cell, count] of Object.entries(rejections)) judge(double, cell, count / RUNS);
