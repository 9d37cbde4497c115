import {
  Estimator,
  InputError,
  option,
  roleOptions,
  rolesOf,
  show,
  suggest,
  type Combination,
  type Roles,
  type Series,
} from '@lagkit/core';
import { regimeEstimator, sharedOptions } from './model/estimator.js';

const shared = {
  traits: ['timed', 'regimes'],
  offers: ['standardErrors', 'covariance', 'scores', 'shockModel', 'simulate', 'forecaster'],
  refuses: ({ resampler }: Combination) =>
    resampler?.traits.some((trait) => trait === 'linear' || trait === 'wild')
      ? `the replicates of ${resampler.id} do not keep the regimes`
      : undefined,
} as const;

/** The roles, with lags 1 to `order` of the response after the other regressors. */
function withOwnLags(series: Series, options: Parameters<typeof rolesOf>[1], order: number): Roles {
  const roles = rolesOf(series, options);
  if (order === 0) return roles;
  const regressors = [...roles.regressors.map(({ name }) => name), `${roles.response.name}@1..${order}`];
  return rolesOf(series, { ...options, regressors });
}

function requireSwitching(switching: readonly string[], names: readonly string[], variance: boolean): void {
  const unknown = switching.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${show(unknown)} is to switch, but is not a term of the regression.`,
      hint: suggest(unknown, names, 'terms'),
    });
  }
  if (switching.length > 0 || variance) return;
  throw new InputError({
    code: 'BAD_ROLES',
    message: 'Nothing differs between the regimes.',
    hint: 'Name a term in switching, or set switchingVariance=true.',
  });
}

export const markovRegression = Estimator.define({
  id: 'markov-regression',
  summary: 'A regression whose coefficients and variance switch with a hidden Markov chain of regimes.',
  source: 'Goldfeld and Quandt (1973); Hamilton (1989)',
  example: 'markov-regression(regimes=2)',
  options: {
    response: roleOptions.response,
    regressors: roleOptions.regressors,
    intercept: roleOptions.intercept,
    ar: option
      .integer('How many lags of the response to add to the regressors.', { min: 0, max: 24 })
      .default(0),
    switching: option
      .text('The terms whose coefficients switch, such as intercept, x or y@1. By default all.')
      .list({ min: 0, max: 100 }),
    ...sharedOptions,
  },
  accepts: { columns: [1, Infinity], minLength: 30 },
  ...shared,
  prepare(context) {
    const { series, options } = context;
    const roles = withOwnLags(series, options, options.ar);
    const names = [...(roles.intercept ? ['intercept'] : []), ...roles.regressors.map(({ name }) => name)];
    const { switching = names } = options;
    requireSwitching(switching, names, options.switchingVariance);
    const slopes = names.map((name) => ({ name, switches: switching.includes(name) }));
    const level = roles.intercept ? slopes.shift() : undefined;
    return regimeEstimator(context, { id: 'markov-regression', roles, level, slopes, depth: 0 });
  },
});

export const hamiltonAr = Estimator.define({
  id: 'hamilton-ar',
  summary: 'An autoregression about a mean that switches with a hidden Markov chain of regimes.',
  source: 'Hamilton (1989)',
  example: 'hamilton-ar(ar=1)',
  options: {
    ar: option.integer('The order of the autoregression.', { min: 0, max: 9 }).default(1),
    ...sharedOptions,
  },
  accepts: { minLength: 30 },
  ...shared,
  prepare(context) {
    const { ar } = context.options;
    const roles = withOwnLags(context.series, {}, ar);
    const slopes = roles.regressors.map(({ lag }) => ({ name: `ar${lag}`, switches: false }));
    const level = { name: 'mu', switches: true };
    return regimeEstimator(context, { id: 'hamilton-ar', roles, level, slopes, depth: ar });
  },
});
