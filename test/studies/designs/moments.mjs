import { createKit, definePlugin, Estimator, isLagkitError, option } from '@lagkit/core';
import gel from '@lagkit/gel';
import movingAverage from '@lagkit/moving-average-bootstrap';
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';

export const exponential = (random) => -Math.log(random.uniform());

/** x = m e with unit exponential e, and m = omega + beta1 x[t-1] + beta2 m[t-1]. */
export function simulateAcd(random, n, [omega, beta1, beta2]) {
  let m = omega / (1 - beta1 - beta2);
  return new Float64Array(200 + n)
    .map(() => {
      const x = m * exponential(random);
      m = omega + beta1 * x + beta2 * m;
      return x;
    })
    .slice(200);
}

export const IV_ROLES = 'response=y, regressors=x, instruments=[z1, z2, z3]';

/** y = 1 + 2x + e, where x moves with e, and e and the three instruments are AR(1) series. */
export function simulateIv(random, n, phi = 0.5) {
  const [z1, z2, z3, e, v] = Array.from({ length: 5 }, () => simulateArma(random, { n, ar: [phi] }));
  const x = v.map((noise, t) => 0.6 * (z1[t] + z2[t] + z3[t]) + 0.5 * e[t] + noise);
  return { columns: { y: x.map((value, t) => 1 + 2 * value + e[t]), x, z1, z2, z3 } };
}

let latest;

/** Fits once, so that every test of a simulated series can share the fit. */
const shared = Estimator.define({
  id: 'shared',
  summary: 'The estimator given, or else the last one.',
  source: 'This study',
  accepts: { columns: [1, Infinity] },
  offers: ['momentConditions'],
  traits: ['gel'],
  options: { estimator: option.method('The estimator.', Estimator) },
  prepare: ({ series, options, fitWith }) =>
    options.estimator ? (latest = fitWith(options.estimator, series)) : latest,
});
const kit = createKit({ plugins: [gel, movingAverage, definePlugin({ name: 'study', methods: [shared] })] });

const METHODS = {
  paper: { test: 'fmb-test', resampler: 'fmb(variant=paper)' },
  centred: { test: 'fmb-test', resampler: 'fmb(variant=centred)' },
  matched: { test: 'fmb-test', resampler: 'fmb(variant=matched)' },
  default: { test: 'fmb-test', resampler: 'fmb' },
  S: { test: 'gel-score' },
  W: { test: 'gel-wald' },
  LR: { test: 'gel-lr' },
};

export const LEVELS = [0.99, 0.95, 0.9, 0.75];

/** For each method, how often its joint region holds `beta0` at each of the levels. A failed fit is a miss for all. */
export async function jointCoverage({ runs, simulate, estimator, beta0, methods }) {
  const random = randomStreams('moments');
  const coverage = Object.fromEntries(methods.map((method) => [method, LEVELS.map(() => 0)]));
  const shares = { failed: 0, onBound: 0 };
  for (let seed = 0; seed < runs; seed++) {
    random.seek(seed);
    const data = simulate(random);
    const fit = await kit.fit(data, { estimator: shared({ estimator }) }).catch((error) => {
      if (!isLagkitError(error) || error.name !== 'InputError') throw error;
    });
    if (fit?.warnings.some(({ code }) => code === 'ESTIMATE_AT_BOUNDARY')) shares.onBound += 1 / runs;
    if (!fit) shares.failed += 1 / runs;
    for (const method of fit ? methods : []) {
      const { test, resampler } = METHODS[method];
      const { estimates } = await kit.test(data, {
        estimator: shared,
        test: { id: test, options: { beta0 } },
        resampler,
        seed,
      });
      LEVELS.forEach((level, i) => (coverage[method][i] += (estimates[0].pValue > 1 - level + 1e-9) / runs));
    }
  }
  return { coverage, ...shares };
}
