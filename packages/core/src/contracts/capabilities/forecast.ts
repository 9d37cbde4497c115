import type { Random } from '@lagkit/numerics';
import { continueSeries, errorVariances, psiWeights } from '@lagkit/numerics/autoregression';
import { runningSums } from '../../data/transform.js';
import { InputError, type Fault } from '../../errors.js';
import type { Limits } from '../interval.js';
import type { ResamplerInput } from '../resampler.js';
import type { Sample } from '../sample.js';
import type { AutoregressionCapabilities, AutoregressiveModel } from './autoregression.js';
import type { ProcessCapabilities } from './process.js';

export * from './process.js';

// Every array of future values here is by step and then by column.

/** What is to be forecast. */
export interface Outlook {
  /** The number of steps. */
  readonly horizon: number;
  /** How many times the series was differenced. An error of the original is that many running sums of the model's. */
  readonly differences: number;
}

/** Writes the values that follow `past` under these shocks, which are in the model's own terms. */
export type Continuation = (past: Sample, shocks: Float64Array, out: Float64Array) => void;

/** A model that looks ahead with its current parameters, which start as those of the data. Nothing here allocates. */
export interface Forecaster {
  /** Estimates the parameters afresh from a sample as long as the data. Returns false if it cannot. */
  refit(sample: Sample): boolean;
  /**
   * Writes the forecasts of what follows `past`, and the standard deviations of their errors after the outlook's
   * running sums. For a bootstrap interval, any positive measure of the errors' size will do.
   */
  forecast(past: Sample, out: Float64Array, sd: Float64Array): void;
  /** Absent where there is no model of how shocks arise, as in a nonparametric forecaster. */
  readonly simulate?: Continuation;
  /** Draws shocks for `simulate` from the model's own law, if it has one. */
  readonly drawShocks?: Futures['drawShocks'];
  /** The columns that it forecasts, where it takes the others as given. Future values are then of these alone. */
  readonly columns?: readonly number[];
}

export interface ForecastEstimatorCapabilities extends ProcessCapabilities {
  /** Makes a forecaster, independent of any made before. */
  forecaster(outlook: Outlook): Forecaster;
}

/** What happens after a replicate ends, in the world that it came from. */
export interface Futures {
  drawShocks(random: Random, out: Float64Array): void;
  readonly simulate: Continuation;
}

export interface ForecastResamplerCapabilities {
  futures(outlook: Outlook): Futures;
}

/** What a prediction interval gives for one error. The centres of its law are for those that simulate it. */
export type ErrorLimits = Limits & { readonly mean?: number; readonly median?: number };

/** What a prediction interval knows of the forecasts from the data. */
export interface Prediction extends Outlook {
  /** The standard deviation of each error, with any differencing undone. */
  readonly sd: Float64Array;
  /** Turns errors of the model's forecasts into those of the undifferenced series, in place. */
  accumulate(errors: Float64Array): void;
}

/**
 * The prediction in the input of an interval method for the `forecast` verb. Such a method has the trait `prediction`,
 * and gives limits for the errors, future less forecast. The verb adds the forecasts and undoes the transforms.
 */
export function requirePrediction(id: string, { prediction }: ResamplerInput): Prediction {
  if (prediction) return prediction;
  throw new InputError(predictsOnly(id));
}

export const predictsOnly = (id: string): Fault => ({
  code: 'INCOMPATIBLE_METHODS',
  message: `${id} gives prediction intervals, for use with forecast, and not confidence intervals for an estimate.`,
  hint: 'Use it with kit.forecast or lagkit forecast, or leave the interval out.',
});

/** The `forecaster` capability of any autoregression. */
export function autoregressiveForecaster(
  fitted: AutoregressiveModel,
  refit: AutoregressionCapabilities['refitAutoregression'],
): ForecastEstimatorCapabilities['forecaster'] {
  return ({ horizon, differences }) => {
    const { lags, mean, coefficients, sigma } = fitted;
    const model = { lags, mean: mean.slice(), coefficients: coefficients.slice(), sigma: sigma.slice() };
    const d = mean.length;
    const psi = new Float64Array(horizon * d * d);
    return {
      refit: (sample) => refit(sample, model),
      forecast({ columns }, out, sd) {
        continueSeries(model, columns, out);
        psiWeights(model, horizon, psi);
        runningSums(psi, d * d, differences);
        errorVariances(psi, model.sigma, d, sd);
        for (let i = 0; i < sd.length; i++) sd[i] = Math.sqrt(sd[i]);
      },
      simulate: ({ columns }, shocks, out) => void continueSeries(model, columns, out, shocks),
    };
  };
}
