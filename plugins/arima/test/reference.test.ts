import { expect, test } from '@jest/globals';
import { arimaMl } from '@lagkit/arima';
import { expectClose, inputPath, readColumns, readReference } from '../../../test/support/index.js';
import { airline, analytic, column, kit, roads, without } from './support.js';

const cases = readReference('time-series-models').cases.filter(({ method }) => method.startsWith('arima-'));

test('there are six reference cases', () => expect(cases).toHaveLength(6));

test.each(cases.map((entry) => [entry.id, entry]))(
  '%s',
  async (_id, { method, data, options, expected, tolerance }) => {
    const { order, seasonal, x, horizon, futureX, missingRows } = options;
    const table = readColumns(inputPath(data));
    const trend = x.includes('trend') && { trend: table.year.map((year) => year - 1920) };
    const columns = { y: without(table[options.y], missingRows ?? []), ...trend };
    const period = seasonal.some(Boolean) ? options.period : undefined;
    const future = trend ? futureX.map((row) => row[1]) : undefined;
    const estimator = { id: method, options: { order, seasonal, period, future } };

    const fit = await kit.fit({ columns }, { estimator });
    expect(fit.warnings).toEqual([]);
    expectClose(column(fit), expected.coef, tolerance);
    expectClose(fit.details.sigma2, expected.sigma2, tolerance);
    if (!horizon) return;
    expectClose(fit.details.logLikelihood, expected.loglik, { abs: tolerance.loglikAbs });
    expectClose(column(fit, 'se'), expected.se, { rel: tolerance.seRel });
    const forecast = await analytic({ columns }, estimator, horizon);
    expectClose(column(forecast), expected.forecast, { rel: tolerance.forecastRel });
    expectClose(column(forecast, 'se'), expected.forecastSe, { rel: tolerance.forecastRel });
  },
);

// From R 4.2.2's arima with kappa = 1e8, which brings its start close to the exact one. That makes its Hessian
// noisy, so the standard errors of the second case are from its fit to the differences.
test.each([
  [
    'gaps in a differenced series, the last value among them',
    { y: without(airline, [20, 21, 60, 133, 144]) },
    { order: [1, 1, 1], seasonal: [0, 1, 1] },
    {
      coef: [0.1245414, -0.5214642, -0.5669974],
      se: [0.317003, 0.2828098, 0.0756096],
      loglik: 233.2636,
      forecast: [6.114904, 6.063569, 6.182325],
      forecastSe: [0.0452655, 0.04781672, 0.05193042],
    },
  ],
  [
    'a regressor, and all four polynomials',
    { y: roads.drivers.map(Math.log), petrol: roads.petrol },
    { order: [1, 0, 1], seasonal: [1, 1, 1], future: [0.12, 0.13] },
    {
      coef: [0.931327, -0.5601626, 0.03791919, -0.8581881, -2.979447],
      se: [0.04482711, 0.09285959, 0.09462685, 0.08510833, 1.360089],
      loglik: 194.8783,
      forecast: [7.253948, 7.083931],
      forecastSe: [0.07865042, 0.08388863],
    },
  ],
])('agrees with R on %s', async (_name, columns, options, expected) => {
  const estimator = arimaMl({ ...options, period: 12 });
  const fit = await kit.fit({ columns }, { estimator });
  expectClose(column(fit), expected.coef, { abs: 1e-4, rel: 1e-4 });
  expectClose(column(fit, 'se'), expected.se, { rel: 0.005 });
  expectClose(fit.details.logLikelihood, expected.loglik, { abs: 1e-3 });
  const forecast = await analytic({ columns }, estimator, expected.forecast.length);
  expectClose(column(forecast), expected.forecast, { rel: 2e-5 });
  expectClose(column(forecast, 'se'), expected.forecastSe, { rel: 1e-4 });
});
