import { InputError, option, Resampler } from '@lagkit/core';
import { autocovariances, centred, levinsonDurbin, orderByAic } from '@lagkit/numerics';
import { fittedPlusNoise, residualsOf, wildDeclaration, type DrawNoise } from './wild.js';

/** The sum of coefficients[j] * x[t + (j + 1) * direction], with zeros beyond the ends. */
function predict(x: Float64Array, t: number, coefficients: Float64Array, direction: 1 | -1): number {
  const reach = Math.min(coefficients.length, direction < 0 ? t : x.length - 1 - t);
  let sum = 0;
  for (let j = 0; j < reach; j++) sum += coefficients[j] * x[t + (j + 1) * direction];
  return sum;
}

export const swb = Resampler.define({
  ...wildDeclaration,
  id: 'swb',
  summary:
    'The sieve wild bootstrap: multiplies the innovations of an autoregression fitted to the residuals.',
  source: 'Cavaliere and Taylor (2009); Friedrich, Smeekes and Urbain (2020)',
  accepts: { minLength: wildDeclaration.accepts.minLength },
  assumes: ['stationarity'],
  options: {
    order: option.integer("The autoregression's order. By default chosen by AIC.", { min: 0, max: 1000 }),
  },
  offers: ['gaussianVariance'],
  prepare({ options, series, fit, settle }) {
    const base = residualsOf({ series, fit });
    const z = centred(base.residuals);
    const n = z.length;
    const highest = options.order ?? Math.min(n - 1, Math.floor(10 * Math.log10(n)));
    if (highest >= n) {
      throw new InputError({
        code: 'TOO_SHORT',
        message: `Order ${highest} needs at least ${highest + 1} observations, but the series has ${n}.`,
        hint: 'Lower the order, or leave it out to have it chosen.',
      });
    }
    const fits = levinsonDurbin(autocovariances(z, highest));
    const order =
      options.order ??
      orderByAic(
        fits.map(({ variance }) => variance),
        n,
      );
    settle({ order });
    const { coefficients } = fits[order];
    const innovations = z.map((value, t) => value - predict(z, t, coefficients, -1));

    const drawNoise: DrawNoise = (random, out) => {
      random.fillNormal(out);
      for (let t = 0; t < n; t++) out[t] = innovations[t] * out[t] + predict(out, t, coefficients, -1);
    };
    return {
      ...fittedPlusNoise(base, drawNoise, { noiseModel: { ar: Array.from(coefficients) } }),
      gaussianVariance(weights) {
        // The filter, run backwards over the weights, gives each innovation's loading.
        const loadings = weights.slice();
        let total = 0;
        for (let t = n - 1; t >= 0; t--) {
          loadings[t] += predict(loadings, t, coefficients, 1);
          total += (loadings[t] * innovations[t]) ** 2;
        }
        return total;
      },
    };
  },
});
