// The conditional bootstrap on the design of Booth, Hall and Wood (1992): rows (log x, x), with x exponential.
import { mean, randomStreams, variance } from '@lagkit/numerics';
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { hasInput, inputPath, readColumns } from '../support/data.mjs';
import { atLeast, atMost, near, record } from './cells.mjs';

const kit = createKit({ workers: 1 });
const MEAN_LOG = -0.5772156649;
const ANY_ORDER = 'assumeIndependent=true';

/** With `balanced`, x is divided by its mean, so that the second estimate is exactly its true value. */
const logExponentialPairs = (n, balanced) => (random) => {
  const raw = new Float64Array(n).map(() => -Math.log(random.uniform()));
  const scale = balanced ? mean(raw) : 1;
  const x = raw.map((value) => value / scale);
  return { data: { columns: { logx: x.map(Math.log), x } }, truth: () => MEAN_LOG };
};

const study = (runs, simulate, request) =>
  coverageStudy({
    runs,
    simulate,
    analyse: (data, seed) => kit.infer(data, { level: 0.9, seed, ...request }),
  });

const requestOf = (method, theta2) => ({
  interval: `conditional-${method}(theta2=${theta2}, ${ANY_ORDER})`,
  replicates: method === 'pivotal' ? 500 : undefined,
});

// Table 2: how often the truth lies below each limit. The targets are from an independent program.
for (const [method, n, L, U, slack] of [
  ['pivotal', 10, 13.6, 98.1, 3],
  ['pivotal', 30, 7.9, 97.4, 3],
  ['pivotal', 50, 6.7, 96.8, 3],
  ['saddlepoint', 10, 26.9, 97.1, 5],
  ['saddlepoint', 30, 17.3, 98.1, 5],
  ['normal', 10, 22.7, 99.4, 5],
  ['normal', 30, 14.6, 98.8, 3],
  ['normal', 50, 12.9, 98.4, 3],
]) {
  const { below, above } = await study(2000, logExponentialPairs(n, true), requestOf(method, 'estimate'));
  near(`${method}, n = ${n}: % below the lower limit`, 100 * below, L, slack);
  near(`${method}, n = ${n}: % below the upper limit`, 100 * (1 - above), U, 2);
}

for (const [theta2, target] of [
  ['estimate', 0.709],
  [1, 0.904],
]) {
  const { coverage } = await study(1000, logExponentialPairs(50, false), requestOf('pivotal', theta2));
  near(`ordinary samples of 50, theta2 = ${theta2}: coverage`, coverage, target, 0.05);
}

const random = randomStreams('size');
let rejections = 0;
for (let seed = 0; seed < 1000; seed++) {
  const test = `conditional-pivotal(theta2=1, nullValue=${MEAN_LOG}, ${ANY_ORDER})`;
  const { estimates } = await kit.test(logExponentialPairs(50, false)(random).data, {
    test,
    seed,
    replicates: 500,
  });
  if (estimates[0].pValue <= 0.1) rejections++;
}
near('ordinary samples of 50: size of the 10% test', rejections / 1000, 0.1, 0.03);

function autoregressivePairs(random) {
  const x = simulateArma(random, { n: 200, ar: [0.5] });
  const y = simulateArma(random, { n: 200, ar: [0.5] }).map((own, t) => own + x[t]);
  return { data: { columns: { y, x } }, truth: () => 0 };
}
for (const interval of ['conditional-pivotal(theta2=0)', 'conditional-cdf(y=0)']) {
  const request = { interval, resampler: 'circular-block', replicates: 999 };
  record(
    `AR(0.5), n = 200, blocks, ${interval}: coverage`,
    (await study(500, autoregressivePairs, request)).coverage,
  );
}
const byDefault = await study(300, autoregressivePairs, {
  estimator: 'column-means',
  level: 0.95,
  replicates: 199,
});
atLeast('AR(0.5), n = 200, the 95% default for column-means: coverage', byDefault.pointwise, 0.92);

const INPUT = 'data/conditional-bootstrap-logexp.csv';
if (hasInput(INPUT)) {
  const { logx, x } = readColumns(inputPath(INPUT));
  const data = { columns: { logx, x } };

  const spreadOf = async (importance) => {
    const interval = `conditional-pivotal(theta2=estimate, side=lower, importance=${importance})`;
    const limits = new Float64Array(300);
    for (let seed = 0; seed < limits.length; seed++)
      limits[seed] = (await kit.infer(data, { interval, seed, replicates: 1000 })).estimates[0].lower;
    return Math.sqrt(variance(limits));
  };
  atMost(
    'simulation error with importance over without',
    (await spreadOf(true)) / (await spreadOf(false)),
    0.85,
  );

  // Against the sums over all 6435 resamples of the first 8 rows.
  const eight = { columns: { logx: logx.slice(0, 8), x: x.slice(0, 8) } };
  const { estimates, details } = await kit.infer(eight, { interval: 'conditional-normal(theta2=estimate)' });
  const [first, second] = estimates;
  for (const [u, w, p] of [
    [1.645, 0, 0.87682],
    [-1.645, 0, 0.11509],
    [1, 0.5, 0.76551],
  ]) {
    const theta2 = second.value - w * second.se;
    const nullValue = first.value - details.unconditionalSe * details.rho * w - first.se * u;
    for (const importance of [false, true]) {
      const options = { theta2, nullValue, importance, bandwidth: 0.3, alternative: 'less' };
      const request = { test: { id: 'conditional-pivotal', options }, replicates: 200_000, seed: 1 };
      near(
        `p(${u}, ${w}), importance ${importance}`,
        (await kit.test(eight, request)).estimates[0].pValue,
        p,
        0.01,
      );
    }
  }

  // Table 3's experiment: the share of resamples in a window that fall below the saddlepoint's quantiles.
  const level = [0.99, 0.9, 0.6];
  const [row] = (await kit.infer(data, { interval: 'conditional-saddlepoint(theta2=1)', level })).estimates;
  const quantiles = [row, ...row.intervals]
    .flatMap(({ lower, upper }) => [lower, upper])
    .sort((a, b) => a - b);
  const options = { y: 1, x: quantiles, kernel: 'uniform', bandwidth: 0.1 };
  const request = {
    interval: { id: 'conditional-cdf', options },
    resampler: 'iid',
    replicates: 1e6,
    seed: 1,
  };
  const { probabilities } = (await kit.infer(data, request)).details;
  [0.0052, 0.0516, 0.2029, 0.7968, 0.9479, 0.9944].forEach((share, i) =>
    near(`share below saddlepoint quantile ${i + 1} of 6`, probabilities[i].p, share, 0.007),
  );
} else console.log(`  skipped: the cells that need ../shared/${INPUT}`);
