// Stationary noises, and the true values of the plain statistics on each.
import {
  autocovariances,
  centred,
  mean,
  median,
  quantileSorted,
  randomStreams,
  select,
  variance,
} from '@lagkit/numerics';
import { coverageStudy, simulateArma } from '@lagkit/testkit';

/** GARCH(1, 1) shocks of variance 1, with alpha = 0.1 and beta = 0.85. */
function garch() {
  let h = 1;
  return (random) => {
    const shock = Math.sqrt(h) * random.normal();
    h = 0.05 + 0.1 * shock * shock + 0.85 * h;
    return shock;
  };
}
const exponential = () => (random) => -Math.log(random.uniform()) - 1;

/** All shocks have variance 1. */
export const NOISES = {
  'iid normal': {},
  'AR 0.5': { phi: 0.5 },
  'AR 0.9': { phi: 0.9 },
  'MA -0.5': { theta: -0.5 },
  'AR 0.5, exponential': { phi: 0.5, shocks: exponential },
  'AR 0.7, GARCH': { phi: 0.7, shocks: garch },
};

/** The level, in standard deviations: the Sharpe ratio. */
const LEVEL = 0.3;

/** A design: `draw` gives a series, with this share of its values missing at random, and `truth` its values. */
export function designOf({ phi = 0, theta = 0, shocks }, { n = 200, missing = 0 } = {}) {
  const g0 = (1 + theta ** 2) / (1 - phi ** 2);
  const level = LEVEL * Math.sqrt(g0);
  const complete = (random, length) =>
    simulateArma(random, { n: length, ar: [phi], ma: [theta], shock: shocks?.() }).map(
      (noise) => level + noise,
    );
  return {
    draw: (random) =>
      complete(random, n).map((value) => (missing && random.uniform() < missing ? NaN : value)),
    truth: {
      mean: level,
      median: shocks === exponential ? median(complete(randomStreams('median'), 1_000_000)) : level,
      variance: g0,
      autocorrelation: phi + theta / (1 + theta ** 2),
      'sharpe-ratio': LEVEL,
      'linear-trend': 0,
    },
  };
}

/** Statistics as a user would write them, of which lagkit knows nothing. */
export const FUNCTIONS = {
  mean: (x) => mean(x),
  median: (x) => select(x, x.length / 2) / 2 + select(x, x.length / 2 - 1) / 2,
  variance: (x) => variance(x),
  autocorrelation(x) {
    const [g0, g1] = autocovariances(centred(x), 1);
    return g1 / g0;
  },
};

/**
 * The coverage of a request's last output on a design, and its median width over that of the interval that knows the
 * estimator's law, which the same runs supply.
 */
export async function coverageOf(kit, { draw }, truth, request, runs) {
  const values = [];
  const { coverage, width } = await coverageStudy({
    runs,
    simulate: (random) => ({ data: draw(random), truth: () => truth }),
    async analyse(y, seed) {
      const row = (await kit.infer(y, { replicates: 199, seed, ...request })).estimates.at(-1);
      values.push(row.value);
      return { estimates: [row] };
    },
  });
  const sorted = Float64Array.from(values).sort();
  return { coverage, width: width / (quantileSorted(sorted, 0.975) - quantileSorted(sorted, 0.025)) };
}
