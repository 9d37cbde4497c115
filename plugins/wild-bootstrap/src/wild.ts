import {
  capability,
  InputError,
  neighbourCorrelation,
  type Context,
  type Details,
  type Regression,
  type Resampler,
  type ResamplerInput,
} from '@lagkit/core';
import { extent, gather, type Random } from '@lagkit/numerics';

/** What the wild schemes have in common: they keep every observation at its own time. */
export const wildDeclaration = {
  accepts: { gaps: true, irregular: true, minLength: 10 },
  traits: ['wild'],
  needs: { estimator: ['regression'] },
} as const;

export interface Residuals extends Regression {
  /** The slot of each residual. */
  readonly slots: Float64Array;
}

export function noNoise(): InputError {
  return new InputError({
    code: 'NO_NOISE',
    message: 'The fit leaves no noise to resample: the series is smooth to within rounding.',
    hint: 'Check that this is the measured series, and not one already fitted or interpolated.',
  });
}

export function residualsOf({ series, fit }: ResamplerInput): Residuals {
  const regression = capability(fit, 'regression')();
  const size = (values: Float64Array): number => Math.max(...extent(values).map(Math.abs));
  const [low, high] = extent(regression.fitted);
  if (size(regression.residuals) <= 1e-11 * (high - low) + 4 * Number.EPSILON * size(regression.fitted))
    throw noNoise();
  return { ...regression, slots: gather(series.slots, regression.rows) };
}

/** Writes one value for each residual. */
export type DrawNoise = (random: Random, out: Float64Array) => void;

/** Draws that are multiplied, each by its own factor. */
export function scaled(draw: DrawNoise, factors: Float64Array): DrawNoise {
  return (random, out) => {
    draw(random, out);
    for (let i = 0; i < out.length; i++) out[i] *= factors[i];
  };
}

function scatterSum(fitted: Float64Array, noise: Float64Array, rows: Int32Array, y: Float64Array): void {
  for (let i = 0; i < rows.length; i++) y[rows[i]] = fitted[i] + noise[i];
}

/** Replicates that are the fitted values plus drawn noise. Missing values stay missing. */
export function fittedPlusNoise(base: Residuals, draw: DrawNoise, details: Details): Resampler {
  const { column, rows, fitted, residuals, slots, truth } = base;
  const noise = new Float64Array(rows.length);
  const drawNoise = (random: Random): Float64Array => {
    draw(random, noise);
    return noise;
  };
  return {
    drawNoise,
    draw: (random, into) => scatterSum(fitted, drawNoise(random), rows, into.columns[column]),
    truth: truth && (() => truth),
    details: () => ({
      residualAutocorrelation: neighbourCorrelation(residuals, slots).correlation,
      ...details,
    }),
  };
}

/** A law of multipliers with mean 0 and variance 1. */
export interface Multipliers {
  readonly draw: DrawNoise;
  /** A quicker way to `scaled(draw, factors)`, where there is one. */
  times?(factors: Float64Array): DrawNoise;
  /** The variance of the sum of a[i] * multiplier[i]. */
  variance(a: Float64Array): number;
}

/** Above this lag-1 autocorrelation, multiplier schemes cover clearly less than they claim. */
const STRONG_DEPENDENCE = 0.3;

/** Replicates in which each residual is multiplied in its own place. */
export function multiplierResampler(
  base: Residuals,
  multipliers: Multipliers,
  warn: Context<unknown>['warn'],
): Resampler {
  const { residuals, slots } = base;
  const { correlation } = neighbourCorrelation(residuals, slots);
  if (correlation > STRONG_DEPENDENCE) {
    warn(
      'STRONG_AUTOCORRELATION',
      `The residuals have lag-1 autocorrelation ${correlation.toFixed(2)}, and with that this resampler gives limits that are too narrow. Use prewhitened-wild.`,
    );
  }
  return {
    ...fittedPlusNoise(base, multipliers.times?.(residuals) ?? scaled(multipliers.draw, residuals), {}),
    gaussianVariance: (weights) =>
      Math.max(0, multipliers.variance(weights.map((weight, i) => weight * residuals[i]))),
  };
}
