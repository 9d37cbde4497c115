import { InputError, option, requireAtMostOne, Resampler } from '@lagkit/core';
import {
  autoregressiveMultipliers,
  autoregressiveSigns,
  bartlettMultipliers,
  movingAverageMultipliers,
} from './multipliers.js';
import { defaultEll, ellOf, gammaOf, reachOptions } from './reach.js';
import { multiplierResampler, residualsOf, wildDeclaration } from './wild.js';

export const awb = Resampler.define({
  ...wildDeclaration,
  id: 'awb',
  summary: 'The autoregressive wild bootstrap: residuals times AR(1) multipliers.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  example: 'awb(gamma=0.5)',
  options: {
    ...reachOptions,
    shocks: option
      .choice('What drives the multipliers. Signs need equally spaced times.', ['normal', 'rademacher'])
      .default('normal'),
  },
  offers: ({ shocks }) => (shocks === 'normal' ? ['gaussianVariance'] : []),
  prepare({ options, series, fit, settle, warn }) {
    requireAtMostOne('awb', { gamma: options.gamma, ell: options.ell });
    if (options.shocks === 'rademacher' && !series.regular) {
      throw new InputError({
        code: 'IRREGULAR_NOT_SUPPORTED',
        message:
          'awb with Rademacher shocks needs equally spaced times, and those of this series are irregular.',
        hint: 'Use shocks=normal.',
      });
    }
    const base = residualsOf({ series, fit });
    const gamma = options.gamma ?? gammaOf(options.ell ?? defaultEll(base.rows.length));
    settle({ gamma, ell: undefined });
    const gaussian = autoregressiveMultipliers(base.slots, gamma);
    if (options.shocks === 'normal') return multiplierResampler(base, gaussian, warn);
    const signs = { draw: autoregressiveSigns(base.slots, gamma), variance: gaussian.variance };
    return multiplierResampler(base, signs, warn);
  },
});

export const dwb = Resampler.define({
  ...wildDeclaration,
  id: 'dwb',
  summary:
    'The dependent wild bootstrap: residuals times multipliers whose correlation falls in a straight line.',
  source: 'Shao (2010)',
  example: 'dwb(ell=5)',
  options: reachOptions,
  offers: ['gaussianVariance'],
  prepare({ options, series, fit, settle, warn }) {
    requireAtMostOne('dwb', { gamma: options.gamma, ell: options.ell });
    const base = residualsOf({ series, fit });
    const ell =
      options.ell ?? (options.gamma === undefined ? defaultEll(base.rows.length) : ellOf(options.gamma));
    settle({ ell, gamma: undefined });
    return multiplierResampler(base, bartlettMultipliers(base.slots, ell), warn);
  },
});

export const maWild = Resampler.define({
  ...wildDeclaration,
  id: 'ma-wild',
  summary: 'A wild bootstrap whose multipliers are a tapered moving average.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  example: 'ma-wild(ell=8)',
  accepts: { ...wildDeclaration.accepts, irregular: false },
  options: {
    ell: option.integer('The length of the average, in slots. By default 1.75 N^(1/3) for N observations.', {
      min: 1,
      max: 2000,
    }),
    r: option.number('The power in the weights 1 - (j / ell)^r.', { min: 0.01 }).default(1),
  },
  offers: ['gaussianVariance'],
  prepare({ options, series, fit, settle, warn }) {
    const base = residualsOf({ series, fit });
    const ell = options.ell ?? Math.round(defaultEll(base.rows.length));
    settle({ ell });
    return multiplierResampler(base, movingAverageMultipliers(base.slots, ell, options.r), warn);
  },
});
