// The coverage of 95% prediction intervals 1 and 12 steps ahead, from 60 values of an ARMA(1,1) with 0.7 and 0.3.
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';

const [N, HORIZON, SERIES, FUTURES] = [60, 12, 150, 100];
const kit = createKit({ workers: 1 });
const LAWS = { normal: (random) => random.normal(), skewed: (random) => -Math.log(random.uniform()) - 1 };
const REQUESTS = {
  default: { replicates: 399 },
  'forecast-simulated': { interval: 'forecast-simulated', replicates: 999 },
  'box-jenkins': { interval: 'box-jenkins' },
};

/** Paths that share their first N values. */
function pathsOf(law, random) {
  const past = Array.from({ length: 100 + N }, () => law(random));
  return Array.from({ length: FUTURES }, () => {
    let t = 0;
    return simulateArma(random, {
      n: N + HORIZON,
      burnIn: 100,
      ar: [0.7],
      ma: [0.3],
      shock: () => past[t++] ?? law(random),
    });
  });
}

for (const [name, law] of Object.entries(LAWS)) {
  for (const [method, request] of Object.entries(REQUESTS)) {
    const covered = new Float64Array(HORIZON);
    for (let seed = 0; seed < SERIES; seed++) {
      const paths = pathsOf(law, randomStreams(`${name} ${seed}`));
      const settings = { estimator: 'arima-ml(order=[1,0,1])', horizon: HORIZON, seed, ...request };
      (await kit.forecast(paths[0].slice(0, N), settings)).estimates.forEach(({ lower, upper }, h) => {
        covered[h] += paths.filter((path) => lower <= path[N + h] && path[N + h] <= upper).length;
      });
    }
    for (const step of [1, HORIZON]) {
      const cell = [`${name} shocks, ${method}, step ${step}`, covered[step - 1] / (SERIES * FUTURES)];
      if (method === 'default') atLeast(...cell, 0.93);
      else record(...cell);
    }
  }
}
await kit.close();
