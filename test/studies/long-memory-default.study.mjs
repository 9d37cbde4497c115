// The coverage of 95% intervals for d, by default and as estimate +- 1.96 se, with 150 values and an unknown mean.
import { randomStreams } from '@lagkit/numerics';
import { fractionalDifference } from '@lagkit/numerics/arma';
import { simulateArma } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';

const [N, SERIES, D] = [150, 300, 0.3];
const floor = Number((0.95 - 3 * Math.sqrt((0.95 * 0.05) / SERIES)).toFixed(3));
const kit = createKit({ workers: 1 });

// An AR part that the estimator leaves out biases it, which no interval allows for. Those cells have no target.
const CELLS = [
  ...['arfima-ml', 'arfima-css', 'arfima-whittle', 'gph', 'local-whittle'].map((id) => [id, 0, true]),
  ['arfima-whittle(p=1)', -0.3, true],
  ['gph', 0.5, false],
  ['local-whittle', 0.5, false],
];

for (const [estimator, ar, judged] of CELLS) {
  let [byDefault, byWald, bias, refused] = [0, 0, 0, 0];
  for (let seed = 0; seed < SERIES; seed++) {
    // After so long a start, what the shocks before it would have added is all but constant.
    const y = fractionalDifference(simulateArma(randomStreams(seed), { n: 4096, ar: [ar] }), -D).slice(-N);
    const result = await kit.infer(y, { estimator, replicates: 59, seed }).catch((error) => {
      if (!error.code) throw error;
      refused++;
    });
    // A series that is refused counts as not covered.
    if (!result) continue;
    const [{ value, se, lower, upper }] = result.estimates;
    byDefault += lower <= D && D <= upper;
    byWald += Math.abs(value - D) <= 1.96 * se;
    bias += value - D;
  }
  const name = `${estimator}, AR coefficient ${ar}`;
  if (judged) atLeast(`${name}, default`, byDefault / SERIES, floor);
  else record(`${name}, default`, byDefault / SERIES);
  record(`${name}, 1.96 se`, byWald / SERIES);
  record(`${name}, bias`, bias / (SERIES - refused));
  if (refused > 0) record(`${name}, series refused`, refused);
}
await kit.close();
