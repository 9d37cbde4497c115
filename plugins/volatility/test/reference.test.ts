import { expect } from '@jest/globals';
import { createKit } from '@lagkit/core';
import sieve from '@lagkit/sieve';
import volatility from '@lagkit/volatility';
import { expectClose, inputPath, readColumns, readReference, testWithInput } from '../../../test/support';

const kit = createKit({ plugins: [volatility, sieve] });
const cases = readReference('time-series-models').cases.filter(({ method }) => /arch$|^gjr$/.test(method));
const ERRORS = { seHessian: 'hessian', seOpg: 'opg', seRobust: 'robust' };

for (const { id, method, data, options, expected, tolerance, published } of cases) {
  testWithInput(data, id, async () => {
    const y = readColumns(inputPath(data))[options.y];
    const estimator = (covariance) => ({
      id: method,
      options: { law: options.law, ar: options.ar, covariance },
    });
    const { estimates, details } = await kit.fit(y, { estimator: estimator('robust') });
    const coef = estimates.map(({ value }) => value);
    expect(estimates.map(({ name }) => name).join(' ')).toBe(options.coefOrder);
    expect(details.converged).toBe(true);
    expectClose(coef, expected.coef, tolerance);
    expectClose(details.logLikelihood, expected.loglik, { abs: tolerance.loglikAbs });
    expectClose(
      [details.volatility.sd[0] ** 2, details.nextSd ** 2],
      [expected.h1, expected.hNext],
      tolerance,
    );

    for (const [key, covariance] of Object.entries(ERRORS).filter(([key]) => expected[key])) {
      const fit =
        covariance === 'robust' ? { estimates } : await kit.fit(y, { estimator: estimator(covariance) });
      const errors = fit.estimates.map(({ se }) => se);
      expectClose(errors, expected[key], { rel: tolerance.seRel }, key);
      if (id === 'garch11-normal') expectClose(errors, published[key], { rel: 1e-5 }, `published ${key}`);
    }
    // To five digits for DEM/GBP, and to the last of the five decimals printed, or nearly, for the Nikkei.
    if (published) expectClose(coef, published.coef, id === 'garch11-normal' ? { rel: 1e-5 } : { abs: 4e-5 });
    if (!expected.sdForecast) return;
    const forecast = await kit.forecast(y, { estimator: method, interval: 'box-jenkins', horizon: 5 });
    expectClose(
      forecast.estimates.map(({ se }) => se),
      expected.sdForecast,
      tolerance,
    );
  });
}
