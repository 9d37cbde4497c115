import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import sieve from '@lagkit/sieve';
import plugin from '@lagkit/var';
import { expectClose, testWithInput } from '../../../test/support/index.js';
import { casesFor } from '../../../test/support/system-cases.js';

const kit = createKit({ plugins: [plugin, sieve, diagnostics] });
const cases = (...methods) => casesFor('time-series-models', ...methods);

/** One field of the row that a function of two labels names, for every pair of them. */
const grid = ({ estimates }, field, rows, columns, nameOf, horizon?) =>
  rows.map((a) =>
    columns.map((b) => estimates.find((row) => row.name === nameOf(a, b) && row.horizon === horizon)[field]),
  );

async function forecasts(data, estimator, horizon) {
  const result = await kit.forecast(data, { estimator, horizon, interval: 'box-jenkins' });
  const steps = Array.from({ length: horizon }, (_, h) =>
    result.estimates.filter((row) => row.horizon === h + 1),
  );
  return {
    forecast: steps.map((rows) => rows.map(({ value }) => value)),
    forecastSe: steps.map((rows) => rows.map(({ se }) => se)),
  };
}

test('var2', async () => {
  const [{ load, expected, tolerance }] = cases('var');
  const data = load();
  const names = Object.keys(data.columns);
  const estimator = 'var(p=2)';
  const fit = await kit.fit(data, { estimator });
  const terms = ['constant', ...[1, 2].flatMap((lag) => names.map((name) => `${name}, lag ${lag}`))];
  const [coef, se] = ['value', 'se'].map((field) =>
    grid(fit, field, terms, names, (term, y) => `${y} ~ ${term}`),
  );
  const responses = await kit.fit(data, { estimator: `impulse-response(estimator=${estimator})` });
  const shares = await kit.fit(data, { estimator: `variance-decomposition(estimator=${estimator})` });
  const at = (result, horizon) =>
    grid(result, 'value', names, names, (to, from) => `${from} -> ${to}`, horizon);
  const statistic = async (test) => (await kit.test(data, { estimator, test })).estimates[0].value;
  const { orderCriteria: criteria } = (await kit.fit(data, { estimator: 'var(maxLag=8)' })).details;
  const figures = {
    coef,
    se,
    sigma: fit.details.sigma,
    loglik: fit.details.logLikelihood,
    orthIrf: [0, 1, 4].map((horizon) => at(responses, horizon)),
    fevd8: at(shares, 8),
    ...(await forecasts(data, estimator, 4)),
    grangerWald: await statistic('granger-causality(cause=gcons, effect=ggdp)'),
    aicBicHq: criteria.map(({ aic, bic, hq }) => [aic, bic, hq]),
    portmanteau10: await statistic('portmanteau(lags=10)'),
  };
  expectClose(figures, expected, tolerance);
});

for (const { id, data: input, load, options, expected, tolerance } of cases('vecm')) {
  testWithInput(input, id, async () => {
    const data = load();
    const names = Object.keys(data.columns);
    const estimator = { id: 'vecm', options };
    const fit = await kit.fit(data, { estimator });
    const column = (start, field) =>
      fit.estimates.filter(({ name }) => name.startsWith(start)).map((row) => [row[field]]);
    const figures = {
      ...fit.details,
      beta: [[1], ...column('beta', 'value')],
      alpha: column('alpha', 'value'),
      gamma1: grid(fit, 'value', names, names, (y, x) => `diff(${y}) ~ diff(${x}), lag 1`),
      loglik: fit.details.logLikelihood,
      seAlpha: column('alpha', 'se'),
      seBetaFree: column('beta', 'se'),
      ...(await forecasts(data, estimator, 3)),
    };
    expectClose(figures, expected, tolerance);
    expect(fit.details.relations.map((row) => [row['beta 1']])).toEqual(figures.beta);
  });
}

for (const { id, method, load, options, expected, tolerance } of cases('fmols', 'dols')) {
  test(id, async () => {
    const { estimates, details } = await kit.fit(load(), { estimator: { id: method, options } });
    const [coef, se] = ['value', 'se'].map((field) => estimates.map((row) => row[field]));
    expectClose({ coef, se, n: details.observations }, expected, tolerance);
  });
}
