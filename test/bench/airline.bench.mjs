import { arimaMl, createKit } from 'lagkit';
import { examplePath, readColumns } from '../support/data.mjs';
import { atLeast, atMost, peer, record, timed } from './harness.mjs';

const y = readColumns(examplePath('air-passengers')).lpass;
const estimator = arimaMl({ order: [0, 1, 1], seasonal: [0, 1, 1], period: 12 });
const replicates = 999;
const kit = createKit();

const fit = await timed(() => kit.fit(y, { estimator }), { warmUps: 10, runs: 21 });
const r = peer('airline.R', { refits: 50 });
const gaps = fit.result.estimates.map(({ value }, j) => Math.abs(value - r.coef[j]));
atMost("largest gap to R's coefficients", Math.max(...gaps), 1e-4);
record('lagkit, seconds a fit with standard errors', fit.seconds);
record('R arima, seconds', r.seconds);
atLeast('times as fast as R', r.seconds / fit.seconds, 1);

// Every replicate has its standard errors too, as R's refits do. R's total is projected from 50.
const bootstrap = await timed(() => kit.infer(y, { estimator, replicates, seed: 1 }));
record(`lagkit, seconds for ${replicates} refits`, bootstrap.seconds);
atMost('warnings, such as of failed refits', bootstrap.result.warnings.length, 0);
atLeast("times as fast as R's projected refits", (r.refitSeconds * replicates) / bootstrap.seconds, 10);
await kit.close();
