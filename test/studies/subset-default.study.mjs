// The coverage of 95% intervals for subset coefficients at n = 100, averaged over the coefficients.
import { varModel } from '@lagkit/subset-ar';
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';

const SERIES = 400;
const scalar = (lags, coefficients) => ({ lags, coefficients, sigma: 1 });
const pair = {
  lags: [2],
  coefficients: [
    [
      [0.547, -0.3],
      [0.7, -0.457],
    ],
  ],
  sigma: [
    [1, 0],
    [0, 1],
  ],
};

// The last is fitted on too few lags, so its true value is that of the best predictor on them.
const DESIGNS = [
  ['AR(1), 0.9', scalar([1], [0.9]), 'subset-burg', [1]],
  ['lags 1, 12, 13', scalar([1, 12, 13], [0.5, 0.6, -0.3]), 'subset-burg', [1, 12, 13]],
  ['two series, lag 2', pair, 'subset-vieira-morf', [2]],
  ['AR(2) fitted on lag 1', scalar([1, 2], [0.2, 0.6]), 'subset-burg', [1]],
];

const kit = createKit({ workers: 1 });
for (const [name, parameters, id, lags] of DESIGNS) {
  const model = varModel(parameters);
  const truth = model.predictor(lags).coefficients.flat(2);
  const share = (rows) =>
    rows.filter(({ lower, upper }, j) => lower <= truth[j] && truth[j] <= upper).length / rows.length;
  let [byDefault, byWald] = [0, 0];
  for (let seed = 0; seed < SERIES; seed++) {
    const data = { columns: { ...model.simulate(100, { seed: `${name} ${seed}` }) } };
    const estimator = { id, options: { lags } };
    byDefault += share((await kit.infer(data, { estimator, replicates: 199, seed })).estimates);
    byWald += share((await kit.infer(data, { estimator, interval: 'subset-wald' })).estimates);
  }
  atLeast(`${name}, default`, byDefault / SERIES, 0.92);
  record(`${name}, subset-wald`, byWald / SERIES);
}
await kit.close();
