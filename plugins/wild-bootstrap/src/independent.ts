import {
  capability,
  once,
  option,
  Resampler,
  shockResampler,
  type ShockModel,
  type ShockScheme,
} from '@lagkit/core';
import { dot, MULTIPLIER_LAWS } from '@lagkit/numerics';
import { fittedPlusNoise, residualsOf, scaled, wildDeclaration, type DrawNoise } from './wild.js';

/** Each row of a model's shocks times one multiplier. */
function multiplied({ shocks, rows }: ShockModel, law: DrawNoise): ShockScheme {
  const multipliers = new Float64Array(rows.length);
  return {
    draw(random, out) {
      law(random, multipliers);
      for (let j = 0; j < shocks.length; j++)
        for (let t = 0; t < rows.length; t++) out[j][t] = shocks[j][t] * multipliers[t];
    },
  };
}

const standardError = (influence: Float64Array): number =>
  Math.sqrt(dot(influence, influence)) / influence.length;

export const wild = Resampler.define({
  ...wildDeclaration,
  id: 'wild',
  summary:
    'Residuals times independent multipliers: for errors that are uncorrelated but of changing variance.',
  source: 'Wu (1986); Liu (1988); Mammen (1993)',
  example: 'wild(multipliers=mammen)',
  options: {
    multipliers: option
      .choice('The law of the multipliers.', ['rademacher', 'mammen', 'normal'])
      .default('rademacher'),
  },
  assumes: ['independence'],
  needs: {},
  offers: ({ multipliers }) => [
    'standardError',
    'redraw',
    ...(multipliers === 'normal' ? (['gaussianVariance'] as const) : []),
  ],
  refuses({ estimator }) {
    if (estimator?.traits.includes('variance-model'))
      return 'multiplied shocks keep their sizes in place, so they show nothing of the error in a model of the variance';
    return estimator && !estimator.offers.includes('regression') && !estimator.offers.includes('shockModel')
      ? 'it needs "regression" or "shockModel" from the estimator'
      : undefined;
  },
  prepare({ options, series, fit }) {
    const law = MULTIPLIER_LAWS[options.multipliers];
    // A model rebuilds the series, so that each replicate has lags of its own.
    const throughModel = fit.shockModel && shockResampler(fit.shockModel, (model) => multiplied(model, law));
    const base = once(() => residualsOf({ series, fit }));
    // The methods that ask for these two need the same of the estimator: a model for one, a regression for the other.
    const redraw: Resampler['redraw'] = (random, from, into) =>
      capability(throughModel, 'redraw')(random, from, into);
    const gaussianVariance = (weights: Float64Array): number =>
      weights.reduce((sum, weight, i) => sum + (weight * base().residuals[i]) ** 2, 0);
    return {
      ...(fit.regression
        ? fittedPlusNoise(base(), scaled(law, base().residuals), {})
        : { draw: capability(throughModel, 'draw') }),
      standardError,
      redraw,
      gaussianVariance: options.multipliers === 'normal' ? gaussianVariance : undefined,
    };
  },
});
