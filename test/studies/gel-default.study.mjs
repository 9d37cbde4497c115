// The variants and bandwidths of the fast moving-average bootstrap.
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near, record } from './cells.mjs';
import { exponential, IV_ROLES, jointCoverage, simulateAcd, simulateIv } from './designs/moments.mjs';

const kit = createKit({ workers: 1 });

// The targets are those of an independent prototype. A truth above the interval is an S below its lower quantile.
// For CUE, LR is the square of the uncentred S.
const TAILS = [
  ['normal quantiles', { estimator: 'gel(type=CUE, bandwidth=3)', interval: 'gel-lr(grid=0)' }, 0.045, 0.011],
  ['paper', { interval: 'fmb-interval(grid=0)', resampler: 'fmb(variant=paper)' }, 0.037, 0.016],
  ['matched', { interval: 'fmb-interval(grid=0)' }, 0.03, 0.02],
];
for (const [name, request, over, under] of TAILS) {
  const { above, below } = await coverageStudy({
    runs: 4000,
    simulate: (random) => ({ data: new Float64Array(100).map(() => exponential(random)), truth: () => 1 }),
    analyse: (x, seed) => kit.infer(x, { estimator: 'm-estimator(bandwidth=3)', seed, ...request }),
  });
  near(`mean of 100 exponentials, ${name}: truth above`, above, over, 0.01);
  near(`mean of 100 exponentials, ${name}: truth below`, below, under, 0.01);
}

const meanOfAr = (phi) => ({
  simulate: (random) => simulateArma(random, { n: 200, ar: [phi] }),
  beta0: [0],
  options: [],
});
const DESIGNS = {
  'mean, independent': meanOfAr(0),
  'mean, AR 0.5': meanOfAr(0.5),
  'mean, AR 0.8': meanOfAr(0.8),
  'IV, AR 0.5': { simulate: (random) => simulateIv(random, 200), beta0: [1, 2], options: [IV_ROLES] },
  ACD: {
    simulate: (random) => simulateAcd(random, 250, [1, 0.25, 0.25]),
    beta0: [0.25, 0.25],
    options: ['model=acd(omega=1, maxPersistence=0.98)'],
  },
};
for (const [name, { options, ...design }] of Object.entries(DESIGNS)) {
  const study = async (more, methods) =>
    (await jointCoverage({ ...design, runs: 1000, estimator: `gel(${[...options, ...more]})`, methods }))
      .coverage;
  const usual = await study([], ['default', 'paper', 'LR']);
  atLeast(`${name}: the default at 0.95`, usual.default[1], 0.92);
  record(`${name}: paper at 0.95`, usual.paper[1]);
  record(`${name}: LR at 0.95`, usual.LR[1]);
  if (name.includes('AR'))
    record(
      `${name}: cube-root bandwidth at 0.95`,
      (await study(['bandwidth=cube-root'], ['default'])).default[1],
    );
}
