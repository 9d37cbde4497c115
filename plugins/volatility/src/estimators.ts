import { Estimator, option, type Combination, type OptionSchema, type OptionValues } from '@lagkit/core';
import { sharedOptions, volatilityEstimator } from './model/estimator.js';
import type { VarianceEquation } from './variance/equation.js';
import { egarchEquation } from './variance/exponential.js';
import { hyperbolicEquation } from './variance/hyperbolic.js';
import { aparchEquation, garchEquation, gjrEquation } from './variance/power.js';

const orders = {
  arch: option.integer('How many past errors enter the variance.', { min: 1, max: 20 }).default(1),
  garch: option
    .integer('How many past variances enter it; 0 gives an ARCH model.', { min: 0, max: 10 })
    .default(1),
};

const longMemory = {
  truncation: option
    .integer('The last lag of the squared errors. It affects the estimates.', { min: 10, max: 100_000 })
    .default(1000),
  restart: option
    .boolean(
      'Each refit also searches from a distant start. Without that it is faster, but intervals can be far too short.',
    )
    .default(true),
};

const refuses = ({ resampler }: Combination): string | undefined =>
  resampler?.traits.some((trait) => trait === 'linear' || trait === 'wild')
    ? `the replicates of ${resampler.id} do not follow a model of the variance`
    : undefined;

function volatilityModel<Schema extends OptionSchema>(
  about: { readonly id: string; readonly summary: string; readonly source: string; readonly example: string },
  options: Schema,
  equationOf: (options: OptionValues<Schema>) => VarianceEquation,
) {
  return Estimator.define<Schema & typeof sharedOptions>({
    ...about,
    options: { ...options, ...sharedOptions },
    accepts: { minLength: 50 },
    traits: ['timed', 'variance-model', 'volatility'],
    offers: ['standardErrors', 'covariance', 'scores', 'shockModel', 'simulate', 'forecaster'],
    refuses,
    prepare({ series, warn, options: chosen }) {
      const settings = chosen as OptionValues<Schema> & OptionValues<typeof sharedOptions>;
      return volatilityEstimator(about.id, { series, warn, options: settings }, equationOf(settings));
    },
  });
}

export const garch = volatilityModel(
  {
    id: 'garch',
    summary: 'A variance that follows past squared errors and its own past: h = omega + alpha u^2 + beta h.',
    source: 'Engle (1982); Bollerslev (1986)',
    example: 'garch(arch=1, garch=1)',
  },
  orders,
  garchEquation,
);

export const gjr = volatilityModel(
  {
    id: 'gjr',
    summary: 'GARCH in which a negative error has the further weight gamma.',
    source: 'Glosten, Jagannathan and Runkle (1993)',
    example: 'gjr(law=normal)',
  },
  orders,
  gjrEquation,
);

export const aparch = volatilityModel(
  {
    id: 'aparch',
    summary: 'Asymmetric GARCH for an estimated power, delta, of the standard deviation.',
    source: 'Ding, Granger and Engle (1993)',
    example: 'aparch(law=normal)',
  },
  orders,
  aparchEquation,
);

export const egarch = volatilityModel(
  {
    id: 'egarch',
    summary: 'A log variance that follows the size and the sign of past shocks.',
    source: 'Nelson (1991)',
    example: 'egarch(law=normal)',
  },
  orders,
  egarchEquation,
);

export const figarch = volatilityModel(
  {
    id: 'figarch',
    summary:
      'GARCH with long memory: the weights of past squared errors fall like a power of the lag, and sum to 1.',
    source: 'Baillie, Bollerslev and Mikkelsen (1996)',
    example: 'figarch(truncation=100)',
  },
  longMemory,
  (options) => hyperbolicEquation(options.truncation, false),
);

export const hygarch = volatilityModel(
  {
    id: 'hygarch',
    summary: 'FIGARCH with an estimated amplitude, below 1 if the variance is finite.',
    source: 'Davidson (2004)',
    example: 'hygarch(truncation=100)',
  },
  longMemory,
  (options) => hyperbolicEquation(options.truncation, true),
);
