// GARCH(1,1) on the 1974 DEM/GBP returns, with standard errors, against R's fGarch.
import { createKit } from 'lagkit';
import { examplePath, readColumns } from '../support/data.mjs';
import { atLeast, near, peer, record, timed } from './harness.mjs';

const REPLICATES = 999;
const y = Float64Array.from(readColumns(examplePath('dem2gbp')).ret);
const kit = createKit();

const ours = await timed(() => kit.fit(y, { estimator: 'garch' }), { warmUps: 100, runs: 51 });
const r = peer('garch.R', { y });
ours.result.estimates.forEach(({ name, value }, j) => near(`${name} over R's`, value / r.coef[j], 1, 1e-4));
record('the fit, seconds', ours.seconds);
record('fGarch::garchFit, seconds', r.seconds);
atLeast('times as fast as fGarch', r.seconds / ours.seconds, 10);

const refits = await timed(() => kit.infer(y, { estimator: 'garch', replicates: REPLICATES, seed: 1 }));
near('failed refits', refits.result.details.failedReplicates, 0, 0);
record(`${REPLICATES} refits on threads, seconds`, refits.seconds);
record(`${REPLICATES} refits by fGarch on one thread, seconds, from the time of 50`, REPLICATES * r.refit);
atLeast('times as fast as fGarch, refitting', (REPLICATES * r.refit) / refits.seconds, 10);
await kit.close();
