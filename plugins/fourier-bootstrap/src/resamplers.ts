import { InputError, option, Resampler, type Context, type ResamplerInput } from '@lagkit/core';
import { centred, mean } from '@lagkit/numerics';
import { augmentedNoise } from './noise/augmented.js';
import { hidalgoNoise, toggleNoise } from './noise/comparators.js';
import { FOURIER_DATA, type Noise } from './noise/noise.js';
import { correctionOption } from './noise/surface.js';
import { wildNoise } from './noise/wild.js';
import { linearBlindSpots, outOfReach, requireMovement } from './reach.js';
import { requireResiduals } from './regression/least-squares.js';

type Input = ResamplerInput & Pick<Context<{ readonly surrogates?: boolean }>, 'options' | 'warn' | 'random'>;

/** What stays fixed in a column from `firstRow` on, and the centred residuals about it. */
function partsOf({ series, fit }: Input) {
  const regression = fit.regression?.();
  if (!regression) {
    return series.columns.map((values, column) => {
      const fitted = new Float64Array(series.length).fill(mean(values));
      return { column, firstRow: 0, fitted, residuals: centred(values) };
    });
  }
  const { column, rows, fitted, residuals } = regression;
  requireResiduals(residuals, series.columns[column], series.names[column]);
  return [{ column, firstRow: rows[0], fitted, residuals: centred(residuals) }];
}

/** A replicate is the fitted values, or each column's mean, plus noise drawn from the residuals. */
function aroundFit(id: string, input: Input, noiseOf: (residuals: Float64Array[]) => Noise): Resampler {
  const { series, fit, options, warn } = input;
  const parts = partsOf(input);
  const noise = noiseOf(parts.map(({ residuals }) => residuals));
  const drawn = parts.map(({ residuals }) => residuals.slice());
  const truth = fit.regression?.().truth;
  const resampler: Resampler = {
    draw(random, into) {
      noise.draw(random, drawn);
      for (let j = 0; j < parts.length; j++) {
        const { column, firstRow, fitted } = parts[j];
        const y = into.columns[column];
        const u = drawn[j];
        for (let t = 0; t < u.length; t++) y[firstRow + t] = fitted[t] + u[t];
      }
    },
    ...(truth && { truth: () => truth }),
    details: () => noise.details ?? {},
  };

  const { linearWeights } = fit;
  if (options.surrogates) {
    warn(
      'SURROGATES',
      `The replicates are surrogates with the periodogram of the data. The limits show how the statistic varies among those, and are not a confidence interval.`,
    );
  } else if (linearWeights) {
    const weights = new Float64Array(drawn[0].length);
    const weightsOf = (j: number): Float64Array => (linearWeights(j, weights), weights);
    const names = fit.outputs.map(({ name }) => name);
    return { ...resampler, blindTo: linearBlindSpots(id, noise, names, weightsOf, warn) };
  } else {
    requireMovement(id, series, fit, resampler, input.random());
    warn(
      'LINEAR_STATISTICS_ONLY',
      `${id} is right only for a statistic that is linear in the values${noise.movesMean ? '' : ' and blind to their mean'}. For an autocorrelation, a variance or a quantile its interval is wrong.`,
    );
  }
  return resampler;
}

function only(id: string, residuals: readonly Float64Array[]): Float64Array {
  if (residuals.length === 1) return residuals[0];
  throw new InputError({
    code: 'WRONG_COLUMN_COUNT',
    message: `${id} resamples one series, or the residuals of one regression, but here there are ${residuals.length}.`,
    hint: 'Use fwb or afb, which keep the relations between columns.',
  });
}

const shared = { accepts: FOURIER_DATA, assumes: ['stationarity'], traits: ['wild'] } as const;
const symmetric = option
  .boolean(
    'Gives each frequency and its mirror image one sign, so that phases turn by halves and not quarters.',
  )
  .default(false);

export const fwb = Resampler.define({
  ...shared,
  id: 'fwb',
  summary:
    'The Fourier wild bootstrap: random signs on the Fourier coefficients of the residuals, so no block length. For slopes.',
  source: 'Davidson and Chehab (2019)',
  options: {
    symmetric,
    surrogates: option
      .boolean(
        'Allows any estimator, to see how it varies among series with this periodogram. That is no confidence interval.',
      )
      .default(false),
  },
  refuses: (combination, { surrogates }) =>
    outOfReach(surrogates && combination.estimator?.id !== 'mean' ? {} : combination, false),
  prepare: (context) =>
    aroundFit('fwb', context, (residuals) => wildNoise(residuals, context.options.symmetric)),
});

export const afb = Resampler.define({
  ...shared,
  id: 'afb',
  summary:
    'The augmented Fourier bootstrap: fwb plus a random level. For means and intercepts as well as slopes.',
  source: "Davidson and Chehab (2019); the guard on the correction is lagkit's own",
  options: { symmetric, correction: correctionOption },
  refuses: (combination) => outOfReach(combination, true),
  prepare: (context) =>
    aroundFit('afb', { ...context, options: {} }, (residuals) =>
      augmentedNoise(residuals, context.options, context.warn),
    ),
});

export const tftWild = Resampler.define({
  ...shared,
  id: 'tft-wild',
  summary:
    'The time frequency toggle: random Fourier coefficients with the variances of a smoothed spectrum. For slopes.',
  source: 'After Kirch and Politis (2011)',
  options: {
    variant: option
      .choice("Normal coefficients, or ones drawn from the residuals' own.", ['gaussian', 'residual'])
      .default('gaussian'),
  },
  refuses: (combination) => outOfReach(combination, false),
  prepare: (context) =>
    aroundFit('tft-wild', { ...context, options: {} }, (residuals) =>
      toggleNoise(only('tft-wild', residuals), context.options.variant),
    ),
});

export const hidalgoResidual = Resampler.define({
  ...shared,
  id: 'hidalgo-residual',
  summary:
    "Residuals drawn with replacement, then filtered by the modulus of the data's Fourier coefficients. For slopes.",
  source: 'After Hidalgo (2003)',
  refuses: (combination) => outOfReach(combination, false),
  prepare: (context) =>
    aroundFit('hidalgo-residual', { ...context, options: {} }, (residuals) =>
      hidalgoNoise(only('hidalgo-residual', residuals)),
    ),
});
