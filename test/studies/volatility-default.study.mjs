// The coverage of 95% intervals for the parameters of the GARCH family, and of its prediction intervals.
import { createKit } from 'lagkit';
import { forecastCells, parameterCells } from './designs/model-coverage.mjs';
import { aparch, egarch, gjr, hygarch, normal, simulateVariance, student } from './designs/volatility.mjs';

const design = (estimator, n, shocks, series, truth, next) => ({
  name: `${estimator}, n = ${n}, ${shocks} shocks`,
  estimator,
  series,
  truth: [0, ...truth],
  simulate: (random) => simulateVariance(random, n, shocks === 'normal' ? normal : student(5), next()),
});
const [usual, garch] = [[0.05, 0.1, 0.85], () => gjr(0.05, 0.1, 0, 0.85)];
const long = (amplitude) => () => hygarch(0.05, 0.2, 0.5, 0.4, amplitude, 100);

const kit = createKit({ workers: 1 });
for (const cell of [
  design('garch', 250, 'normal', 300, usual, garch),
  design('garch', 1000, 't(5)', 200, usual, garch),
  design('garch(law=t)', 1000, 't(5)', 60, [...usual, 5], garch),
  design('gjr', 1000, 'normal', 150, [0.05, 0.03, 0.12, 0.85], () => gjr(0.05, 0.03, 0.12, 0.85)),
  design('aparch', 1000, 'normal', 40, [0.05, 0.1, 0.4, 0.85, 1.5], () => aparch(0.05, 0.1, 0.4, 0.85, 1.5)),
  design('egarch', 1000, 'normal', 60, [0, 0.2, -0.1, 0.95], () => egarch(0, 0.2, -0.1, 0.95)),
  design('figarch(truncation=100)', 900, 'normal', 40, [0.05, 0.2, 0.5, 0.4], long(1)),
  design('hygarch(truncation=100)', 900, 'normal', 30, [0.05, 0.2, 0.5, 0.4, 0.9], long(0.9)),
])
  await parameterCells(kit, cell);
await forecastCells(kit, { ...design('garch', 1005, 't(5)', 1000, usual, garch), name: 'garch forecasts' });
await kit.close();
