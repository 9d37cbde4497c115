import { capability, createSample, type IntervalInput, type Prediction, type Replicator } from '@lagkit/core';

export interface ErrorOptions {
  /** Which model continues a replicate: the one that generated it, or the one refitted to it. */
  readonly future: 'fitted' | 'refitted';
  /** Whether each error is divided by the standard deviation that its own replicate gives it. */
  readonly studentized: boolean;
}

/** A replicate whose errors have this share of the data's standard deviation is constant but for rounding. */
const NO_SPREAD = 1e-9;

/**
 * The errors that the forecaster makes in the resampler's world. Each replicate is refitted, forecast from its own
 * end and then continued; an error is the future less the forecast.
 */
export function errorReplicator(
  { series, fit, resampler }: IntervalInput,
  prediction: Prediction,
  { future, studentized }: ErrorOptions,
): Replicator {
  const futures = capability(resampler, 'futures')(prediction);
  const forecaster = capability(fit, 'forecaster')(prediction);
  const simulate = future === 'fitted' ? futures.simulate : capability(forecaster, 'simulate');
  const world = resampler as NonNullable<typeof resampler>;
  const sample = createSample(world, series);
  const width = prediction.sd.length;
  const [shocks, forecasts, sd] = [0, 1, 2].map(() => new Float64Array(width));
  return {
    width,
    replicate(random, errors) {
      world.draw(random, sample);
      futures.drawShocks(random, shocks);
      if (!forecaster.refit(sample)) return void errors.fill(NaN);
      forecaster.forecast(sample, forecasts, sd);
      simulate(sample, shocks, errors);
      for (let i = 0; i < width; i++) errors[i] -= forecasts[i];
      prediction.accumulate(errors);
      for (let i = 0; i < width; i++) {
        if (!(sd[i] > NO_SPREAD * prediction.sd[i])) errors[i] = NaN;
        else if (studentized) errors[i] /= sd[i];
      }
    },
  };
}
