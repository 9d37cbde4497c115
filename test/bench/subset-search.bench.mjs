import { createKit } from '@lagkit/core';
import subsetAr, { subsetSearch, varModel } from '@lagkit/subset-ar';
import { atLeast, atMost, near, peer, record, timed } from './harness.mjs';

const model = varModel({ lags: [1, 2, 12, 13], coefficients: [0.5, -0.2, 0.4, -0.2], sigma: 1 });
const kit = createKit({ plugins: [subsetAr] });
const [y] = model.simulate(1000, { seed: 'bench' });
const search = (x) => () => kit.fit(x, { estimator: subsetSearch({ maxLag: 16 }) });

const ours = await timed(search(y));
const { tried, cells } = ours.result.details.search;
near('subsets tried, less 65,536', tried - 65_536, 0, 0);
atMost('lattice cells a subset', cells / tried, 1);
atMost('peak memory of the process, MB', process.resourceUsage().maxRSS / 1024, 300);
record('lagkit, seconds', ours.seconds);
const longer = await timed(search(model.simulate(10_000, { seed: 'bench' })[0]));
atMost('time at ten times the length, relative', longer.seconds / ours.seconds, 2);

// R has no subset Burg. Its nearest search fits each subset by arima, so a few are timed and the total is projected.
const r = peer('subset_search.R', { y, maxLag: 16, best: ours.result.details.lags, subsets: 2 });
near(
  "-2 log likelihood of the best subset, less that of R's maximum",
  ours.result.details.m2LogLikML - r.m2LogLik,
  0,
  0.1,
);
record('R arima, seconds a subset', r.seconds);
atLeast("times as fast as R's projected search", (r.seconds * tried) / ours.seconds, 1000);
