import { option, Resampler } from '@lagkit/core';
import { fittedPlusNoise, noNoise, residualsOf, wildDeclaration, type DrawNoise } from '../wild.js';
import { ArmaFilter, gapsOf } from './arma-filter.js';
import { FAMILIES, noisePosterior, type FamilyName } from './noise-posterior.js';
import { restrictedLikelihood } from './restricted-likelihood.js';

const NAMES = Object.keys(FAMILIES) as FamilyName[];
/** Each model keeps three numbers an observation, so long series, whose model is well known, get fewer. */
const MOST_MODELS = 48;
const MOST_VALUES = 1_000_000;
/** Irregular times are rounded to this many steps a slot. */
const IRREGULAR_STEPS = 3;

export const prewhitenedWild = Resampler.define({
  ...wildDeclaration,
  id: 'prewhitened-wild',
  summary:
    "Multiplies the innovations of an ARMA model of the residuals, and allows for that model's uncertainty.",
  source: "lagkit's own",
  options: {
    noise: option.choice('The families of noise models to average over.', NAMES).list().default(NAMES),
  },
  prepare({ options, series, fit, random }) {
    const base = residualsOf({ series, fit });
    const { residuals, slots } = base;
    const n = residuals.length;
    const gaps = gapsOf(slots, series.regular ? 1 : IRREGULAR_STEPS);
    const count = Math.max(1, Math.min(MOST_MODELS, Math.floor(MOST_VALUES / n)));
    const misfit = restrictedLikelihood(residuals, base.design(), gaps);
    const posterior = noisePosterior(misfit, [...new Set(options.noise)], count, random());
    if (!posterior) throw noNoise();

    const ones = new Float64Array(n).fill(1);
    const models = posterior.draws.map((model) => {
      const filter = new ArmaFilter(gaps).tune(model);
      const innovations = new Float64Array(n);
      filter.whiten(residuals, ones, innovations);
      return { filter, innovations };
    });
    const drawNoise: DrawNoise = (stream, out) => {
      const { filter, innovations } = models[stream.index(models.length)];
      stream.fillNormal(out);
      filter.colour(out, innovations);
    };
    const { ar1, ar2, ma } = posterior.mode;
    const noiseModel = {
      family: posterior.family,
      ar: ar2 === 0 ? [ar1] : [ar1, ar2],
      ma: ma === 0 ? [] : [ma],
    };
    return fittedPlusNoise(base, drawNoise, { noiseModel });
  },
});
