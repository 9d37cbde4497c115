// How often the tests for unit roots, stationarity and cointegration reject at 5%, by their tables and by the bootstrap.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma, warpSpeedStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { readReference } from '../support/data.mjs';
import { atLeast, atMost, near, record } from './cells.mjs';
import { cointegrated, walk } from './designs/systems.mjs';

const kit = createKit({ workers: 1 });

/** The bootstrap's rate, and the table's on the same series. */
async function rates(seed, runs, test, resampler, simulate, byTable = (p) => p <= 0.05) {
  let rejected = 0;
  const study = await warpSpeedStudy({
    runs,
    seed,
    simulate,
    tail: /kpss|rescaled|lo-rs|johansen/.test(test) ? 'greater' : 'less',
    async test(data, settings) {
      const result = await kit.test(data, { test, resampler, ...settings });
      if (byTable([result.details.tabulatedPValue].flat()[0], result.estimates[0].value)) rejected++;
      return result;
    },
  });
  return { ...study, table: rejected / study.runs };
}

const RUNS = 4000;
/** MacKinnon's 5% point for 98 rows. */
const CRITICAL = -2.8915;
for (const { id, options, expected } of readReference('time-series-tests').cases) {
  if (!id.startsWith('mc-unit-root')) continue;
  const { rho, s0, n, R } = options;
  const simulate = (random) => {
    let y = 0;
    return Array.from({ length: n }, (_, t) => (y = rho * y + (t < 20 ? s0 : 1) * random.normal()));
  };
  const slack = (p) => 3.5 * Math.sqrt(p * (1 - p) * (1 / R + 1 / RUNS));
  for (const [name, resampler] of Object.entries({ iid: 'iid-residual', wild: 'wild' })) {
    const { rejection, table } = await rates(
      id,
      RUNS,
      'adf(lags=1)',
      resampler,
      simulate,
      (_, t) => t < CRITICAL,
    );
    if (name === 'iid') near(`${id}: table`, table, expected.asymptotic, slack(expected.asymptotic));
    near(`${id}: ${name}`, rejection, expected[name], 2 * slack(expected[name]));
  }
}

const walks = (random, n, names) => ({
  columns: Object.fromEntries([...names].map((name) => [name, walk(random, n)])),
});
const ar = (phi) => (random) => simulateArma(random, { n: 100, ar: [phi] });
/** The test, the design, and the most that the bootstrap may reject. A short autoregression only roughly imitates an MA. */
const NULLS = [
  ...['adf', 'df-gls', 'phillips-perron'].flatMap((test) => [
    [test, 'a random walk', (random) => walk(random, 100)],
    [test, 'MA(-0.5) changes', (random) => walk(random, 100, [-0.5]), 0.1],
  ]),
  ...['kpss', 'rescaled-variance', 'lo-rs', 'rescaled-variance(deterministic=ct)'].map((test) => [
    test,
    'AR(0.7)',
    ar(0.7),
  ]),
  ['residual-cointegration', 'three walks', (random) => walks(random, 100, 'abc')],
  ['johansen(order=2, case=2, rank=0)', 'four walks of 50', (random) => walks(random, 50, 'abcd')],
  ['johansen(order=2, case=2, rank=1)', 'a tied pair', (random) => cointegrated(random, 100)],
];
for (const [test, design, simulate, most = 0.08] of NULLS) {
  const { rejection, table, failed } = await rates(design, 2000, test, 'wild', simulate);
  if (!test.includes('=ct')) record(`${test} on ${design}: table`, table);
  atMost(`${test} on ${design}: wild${failed ? `, ${failed} refused` : ''}`, rejection, most);
}

// The bounded null model must leave some power. Its statistic is no pivot, so this is a full bootstrap.
let rejected = 0;
const random = randomStreams('power');
for (let seed = 0; seed < 300; seed++) {
  const { estimates } = await kit.test(walk(random, 200), {
    test: 'kpss',
    resampler: 'wild',
    replicates: 99,
    seed,
  });
  if (estimates[0].pValue <= 0.05) rejected++;
}
atLeast('kpss on a random walk of 200: wild', rejected / 300, 0.3);
