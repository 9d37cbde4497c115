import { Estimator, option, requireAtMostOne } from '@lagkit/core';
import { findRoot } from '@lagkit/numerics/optimize';
import { MAX_LAG, requireReach } from '../estimators/checks.js';
import { AUTOREGRESSIVE, prepareAutoregression } from '../estimators/prepare.js';
import { demeanOption } from '../estimators/subset.js';
import { LEAST_VARIANCE } from '../fitting/cell.js';
import type { Fitter } from '../fitting/fitter.js';

/**
 * With g0 = G(0), gp = G(p), and `inner` the sum of the squares at p < t <= n - p over n:
 *
 *   phi(c1, c2) = gp / (c1 first + inner + c2 last),   sigma = g0 - 2 gp phi + inner phi^2
 *
 * The exact maximum likelihood estimate is the root in (-1, 1) of a cubic.
 */
function oneLagFitter(p: number, weights: { c1: number; c2: number } | undefined): Fitter {
  return {
    fit(products, { coefficients, sigma }) {
      const { n } = products;
      const g0 = products.autocovariance(0, 0, 0);
      const gp = products.autocovariance(p, 0, 0);
      const first = g0 - products.window(p, 0, 0, 0, 0) / n;
      const last = g0 - products.window(p, p, p, 0, 0) / n;
      const inner = g0 - first - last;
      const phi = weights
        ? gp / (weights.c1 * first + inner + weights.c2 * last)
        : likeliest(n, p, gp / g0, inner / g0);
      coefficients[0] = phi;
      sigma[0] = g0 - 2 * gp * phi + inner * phi * phi;
      return Number.isFinite(sigma[0]) && Math.abs(sigma[0]) > LEAST_VARIANCE * g0;
    },
  };
}

/** For a series scaled so that g0 = 1. */
function likeliest(n: number, p: number, gp: number, inner: number): number {
  const cubic = (f: number): number =>
    (((n - p) * inner * f - (n - 2 * p) * gp) * f - (n * inner + p)) * f + n * gp;
  return findRoot(cubic, { from: -1, to: 1 }) ?? NaN;
}

const weight = (which: string) =>
  option.number(`The weight of the ${which} squares in the denominator; by default 0.5.`, { min: 0, max: 1 });

export const oneLag = Estimator.define({
  id: 'one-lag',
  summary:
    'An autoregression on one lag. Weights (0.5, 0.5) give Burg, (1, 1) Yule-Walker and (1, 0) least squares.',
  source: 'Trindade (2000)',
  example: 'one-lag(lag=2)',
  options: {
    lag: option.integer('The lag.', { min: 1, max: MAX_LAG }).default(1),
    c1: weight('first lag'),
    c2: weight('last lag'),
    mle: option.boolean('Give the exact Gaussian maximum likelihood estimate instead.').default(false),
    demean: demeanOption.default(true),
  },
  ...AUTOREGRESSIVE,
  accepts: { minLength: 3 },
  prepare(context) {
    const { series, options, settle } = context;
    const { lag, c1 = 0.5, c2 = 0.5, mle, demean } = options;
    requireAtMostOne('one-lag', { mle: mle || undefined, 'the weights c1, c2': options.c1 ?? options.c2 });
    requireReach(series, lag, lag + 1);
    if (!mle) settle({ c1, c2 });
    const fitter = oneLagFitter(lag, mle ? undefined : { c1, c2 });
    return prepareAutoregression(series, { id: 'one-lag', lags: [lag], demean, fitter }, context);
  },
});
