// The one-lag saddlepoint against simulation: its quantiles, and the coverage of its interval beside Wald's.
import { createKit } from '@lagkit/core';
import subsetAr, { oneLag, oneLagDistribution, varModel } from '@lagkit/subset-ar';
import { near, record } from './cells.mjs';

const [n, lag] = [30, 2];
const kit = createKit({ plugins: [subsetAr] });
const estimator = oneLag({ lag, demean: false });
const modelOf = (phi) => varModel({ lags: [lag], coefficients: [phi], sigma: 1 });

const ESTIMATES = 50_000;
const SPACING = 200;
const law = oneLagDistribution({ n, lag, phi: 0.9 });
const [low, high] = [0.05, 0.95].map(law.quantile);
const [long] = modelOf(0.9).simulate(ESTIMATES * SPACING, { seed: 'quantiles' });
let enclosed = 0;
for (let start = 0; start < long.length; start += SPACING) {
  let [products, squares] = [0, 0];
  for (let t = start + lag; t < start + n; t++) {
    products += long[t] * long[t - lag];
    squares += (long[t] ** 2 + long[t - lag] ** 2) / 2;
  }
  if (products / squares > low && products / squares < high) enclosed++;
}
near('share of Burg estimates between the 5% and 95% quantiles', enclosed / ESTIMATES, 0.902, 0.005);

const SERIES = 2000;
for (const phi of [0.5, 0.9, 0.97]) {
  const model = modelOf(phi);
  const covered = { 'one-lag-saddlepoint-interval': 0, 'subset-wald': 0 };
  for (let trial = 0; trial < SERIES; trial++) {
    const [x] = model.simulate(n, { seed: `${phi} ${trial}` });
    for (const interval of Object.keys(covered)) {
      const [{ lower, upper }] = (await kit.infer(x, { estimator, interval })).estimates;
      if (lower <= phi && phi <= upper) covered[interval]++;
    }
  }
  near(`phi ${phi}, saddlepoint coverage`, covered['one-lag-saddlepoint-interval'] / SERIES, 0.95, 0.015);
  record(`phi ${phi}, Wald coverage`, covered['subset-wald'] / SERIES);
}
