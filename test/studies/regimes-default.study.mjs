// The coverage of 95% intervals for the parameters of two-regime models, and of their prediction intervals.
import { createKit } from 'lagkit';
import { forecastCells, parameterCells } from './designs/model-coverage.mjs';
import { simulateRegimes } from './designs/volatility.mjs';

const design = (estimator, n, series, model, rest) => ({
  name: `${estimator}, n = ${n}`,
  estimator,
  series,
  truth: [...model.stay, ...model.mu, ...rest],
  simulate: (random) => simulateRegimes(random, n, model),
});
const levels = { stay: [0.8, 0.95], mu: [-1, 1], sd: [1, 1] };
const variances = { stay: [0.95, 0.95], mu: [0, 0], sd: [1, 2.5] };

const kit = createKit({ workers: 1 });
for (const cell of [
  design('markov-regression', 200, 80, levels, [1]),
  design('markov-regression(switchingVariance=true)', 200, 80, variances, [1, 6.25]),
  design('hamilton-ar', 200, 60, { ...levels, mu: [-1.5, 1.5], ar: 0.3 }, [0.3, 1]),
])
  await parameterCells(kit, cell);
await forecastCells(kit, {
  ...design('markov-regression(starts=4)', 205, 400, levels, [1]),
  name: 'forecasts',
});
await kit.close();
