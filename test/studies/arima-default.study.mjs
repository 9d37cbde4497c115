// The coverage of 95% intervals at n = 100, averaged over the coefficients: the default, and estimate +- 1.96 se.
import { runningSums } from '@lagkit/core';
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';

const N = 100;
const kit = createKit({ workers: 1 });
const skewed = (random) => -Math.log(random.uniform()) - 1;
const airline = [-0.4, ...Array(10).fill(0), -0.6, 0.24];

/** Undoes a difference and a seasonal one. */
function integrated(w) {
  runningSums(w, 12, 1);
  runningSums(w, 1, 1);
  return w;
}

const DESIGNS = [
  ['AR(1), 0.5, skewed shocks', { ar: [0.5], shock: skewed }, 'arima-ml', [0.5, 0]],
  ['AR(1), 0.9', { ar: [0.9] }, 'arima-ml', [0.9, 0]],
  ['ARMA(1,1), 0.7 and 0.3', { ar: [0.7], ma: [0.3] }, 'arima-ml(order=[1,0,1])', [0.7, 0.3, 0]],
  ['MA(1), -0.8', { ma: [-0.8] }, 'arima-ml(order=[0,0,1])', [-0.8, 0]],
  [
    'airline',
    { ma: airline },
    'arima-ml(order=[0,1,1], seasonal=[0,1,1], period=12)',
    [-0.4, -0.6],
    integrated,
  ],
  ['AR(2) by arima-css', { ar: [1, -0.3] }, 'arima-css(order=[2,0,0])', [1, -0.3, 0]],
  [
    'AR(1), 0.5, order chosen',
    { ar: [0.5] },
    'order-selection(order=[2,0,0])',
    { ar1: 0.5, ar2: 0, mean: 0 },
  ],
];

const SERIES = 400;
const floor = Number((0.95 - 3 * Math.sqrt((0.95 * 0.05) / SERIES)).toFixed(3));
for (const [name, design, estimator, truth, finish = (x) => x] of DESIGNS) {
  let [byDefault, byWald, rows, refused, rowsOnBound, coveredOnBound] = [0, 0, 0, 0, 0, 0];
  for (let seed = 0; seed < SERIES; seed++) {
    const y = finish(simulateArma(randomStreams(`${name} ${seed}`), { n: N, ...design }));
    const { estimates = [] } = await kit.infer(y, { estimator, replicates: 99, seed }).catch((error) => {
      if (!error.code) throw error;
      return { refused: refused++ };
    });
    const onBound = estimates.some(({ flags }) => flags?.includes('on-bound'));
    estimates.forEach(({ name: output, value, se, lower, upper }, j) => {
      const target = truth[j] ?? truth[output];
      const covered = lower <= target && target <= upper;
      byDefault += covered;
      rowsOnBound += onBound;
      coveredOnBound += onBound && covered;
      byWald += Math.abs(value - target) <= 1.96 * se;
      rows++;
    });
  }
  atLeast(`${name}, default`, byDefault / rows, floor);
  record(`${name}, 1.96 se`, byWald / rows);
  if (rowsOnBound > 0) {
    record(`${name}, share of fits on a bound`, rowsOnBound / rows);
    record(`${name}, default among those`, coveredOnBound / rowsOnBound);
    record(`${name}, default among the rest`, (byDefault - coveredOnBound) / (rows - rowsOnBound));
  }
  if (refused > 0) record(`${name}, series refused`, refused);
}
await kit.close();
