import { option, Resampler } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { fittedPlusNoise, residualsOf, wildDeclaration, type DrawNoise } from './wild.js';

/** The law on two points with mean 0 and variance 1 whose upper point is `high`. */
function twoPoint(high: number): DrawNoise {
  const chance = 1 / (1 + high * high);
  return (random, out) => {
    random.fillUniform(out);
    for (let i = 0; i < out.length; i++) out[i] = out[i] < chance ? high : -1 / high;
  };
}

/** Rademacher's signs keep the fourth moment of each residual, and Mammen's golden ratio keeps the third. */
const LAWS = {
  rademacher: twoPoint(1),
  mammen: twoPoint((1 + Math.sqrt(5)) / 2),
  normal: (random, out) => random.fillNormal(out),
} satisfies Record<string, DrawNoise>;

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
  offers: ({ multipliers }) =>
    multipliers === 'normal' ? ['standardError', 'gaussianVariance'] : ['standardError'],
  prepare({ options, series, fit }) {
    const base = residualsOf({ series, fit });
    const { residuals } = base;
    const gaussianVariance = (weights: Float64Array): number =>
      weights.reduce((sum, weight, i) => sum + (weight * residuals[i]) ** 2, 0);
    return {
      ...fittedPlusNoise(base, LAWS[options.multipliers], {}, residuals),
      standardError: (influence) => Math.sqrt(dot(influence, influence)) / influence.length,
      gaussianVariance: options.multipliers === 'normal' ? gaussianVariance : undefined,
    };
  },
});
