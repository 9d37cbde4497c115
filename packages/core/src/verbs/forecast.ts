import type { ErrorLimits, Prediction } from '../contracts/capabilities/forecast.js';
import { capability } from '../contracts/capability.js';
import type { Fit } from '../contracts/estimator.js';
import { IntervalMethod } from '../contracts/interval.js';
import { Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import { timeAt } from '../data/time.js';
import { restorationOf, runningSums, type Restoration } from '../data/transform.js';
import { InputError, RunError } from '../errors.js';
import type { MethodInput, MethodSpec } from '../methods/method.js';
import { option } from '../methods/option.js';
import type { Pipeline, Row } from '../result.js';
import { resamplingSettings } from '../run/request.js';
import type { Verb } from '../run/verb.js';
import { counted, show } from '../wording.js';
import type { InferRequest } from './infer.js';

export interface ForecastRequest extends Omit<InferRequest, 'estimator'> {
  /** The model to forecast from. By default an autoregression of an order chosen from the data. */
  readonly estimator?: MethodInput<'estimator'>;
  /** The number of steps ahead; by default 10. */
  readonly horizon?: number;
}

export const forecast: Verb = {
  name: 'forecast',
  roles: ['estimator', 'interval', 'resampler'],
  settings: {
    ...resamplingSettings,
    horizon: option.integer('How many steps to look ahead.', { min: 1, max: 10_000 }).default(10),
    maxFailures: resamplingSettings.maxFailures.default(0.1),
  },
  unfit(role, { id, offers, traits }) {
    const code = 'INCOMPATIBLE_METHODS';
    if (role === 'estimator' && !offers.includes('forecaster')) {
      const hint =
        'Leave the estimator out, or choose one whose description lists "forecaster" among what it offers.';
      return { code, message: `${id} cannot forecast.`, hint };
    }
    if (role !== 'interval' || traits.includes('prediction')) return undefined;
    const message = `${id} gives confidence intervals for an estimate, not prediction intervals for future values.`;
    return { code, message, hint: 'Leave the interval out, to get one that suits forecasts.' };
  },
  assemble(scope, pipeline, series) {
    const interval = pipeline.interval as MethodSpec;
    const restoration = restorationOf([pipeline.transform ?? []].flat());
    const fit = scope.fit(pipeline.estimator as MethodSpec, series);
    const { path, prediction, explained } = predict(pipeline, series, fit, restoration.differences);
    const input = { series, fit, prediction };
    const resampler = pipeline.resampler && scope.prepare(Resampler, pipeline.resampler, input);
    const driver = scope.prepare(IntervalMethod, interval, { ...input, resampler });
    if (restoration.curved)
      scope.notes.add('Forecasts are on the original scale, where they are typical values and not means.');
    else if (restoration.differences > 0)
      scope.notes.add('Forecasts are of the original series, not of its differences.');
    if (prediction.horizon > series.length) {
      scope.warn(
        'LONG_HORIZON',
        `The horizon of ${prediction.horizon} steps is longer than the ${series.length} observations, which cannot show how the series behaves over such a span.`,
      );
    }
    return {
      fit,
      resampler,
      driver,
      async finish(run, original) {
        const { limits, details } = await driver.infer(run);
        const forecasts = restoration.undifference(explained(original), path);
        const estimates = Array.from(forecasts, (value, i) => ({
          ...placeOf(explained(original), i),
          ...around(value, prediction.sd[i], limits[i], restoration),
        }));
        requireSound(estimates, interval.id);
        return { estimates, details };
      },
    };
  },
};

/** The model's forecasts from the data, on its own scale, and what interval methods are told of them. */
function predict(
  { estimator, transform = [], horizon = 1 }: Pipeline,
  series: Series,
  fit: Fit,
  differences: number,
): { path: Float64Array; prediction: Prediction; explained(data: Series): Series } {
  const forecaster = capability(fit, 'forecaster')({ horizon, differences });
  const kept = forecaster.columns ?? series.names.map((_, j) => j);
  const explained = (data: Series): Series => ({
    ...data,
    names: kept.map((j) => data.names[j]),
    columns: kept.map((j) => data.columns[j]),
  });
  const d = kept.length;
  if (d < series.columns.length && transform.length > 0) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `${estimator?.id} takes some columns as given, and a transform would not reach their future values.`,
      hint: 'Transform the columns in the data themselves, or pass only the one to forecast.',
    });
  }
  const path = new Float64Array(horizon * d);
  const sd = new Float64Array(horizon * d);
  forecaster.forecast(series, path, sd);
  const bad = sd.findIndex((value, i) => !(value > 0 && Number.isFinite(value + path[i])));
  if (bad >= 0) {
    throw new InputError({
      code: 'DEGENERATE_FORECAST',
      message: `${estimator?.id} gives no finite forecast with a positive variance for ${show(series.names[kept[bad % d]])}, ${counted(Math.floor(bad / d) + 1, 'step')} ahead.`,
      hint: 'The model is explosive, fits exactly, or has an indefinite covariance. Try fewer lags, another estimator, or the diff transform.',
    });
  }
  const accumulate = (errors: Float64Array): void => runningSums(errors, d, differences);
  return { path, explained, prediction: { horizon, differences, sd, accumulate } };
}

/** Which column and which future time an entry belongs to. */
function placeOf({ names, slots, length, time }: Series, entry: number) {
  const horizon = Math.floor(entry / names.length) + 1;
  const slot = slots[length - 1] + horizon;
  return { name: names[entry % names.length], horizon, slot, time: time ? timeAt(time, slot) : slot };
}

/** A forecast with the limits of its error put around it, on the original scale. */
function around(
  value: number,
  sd: number,
  errors: ErrorLimits | undefined,
  { curved, toOriginal }: Restoration,
) {
  const { lower = NaN, upper = NaN, flags, mean, median } = errors ?? {};
  return {
    value: toOriginal(value),
    ...(!curved && { se: sd }),
    lower: toOriginal(value + lower),
    upper: toOriginal(value + upper),
    ...(mean !== undefined && !curved && { mean: value + mean }),
    ...(median !== undefined && { median: toOriginal(value + median) }),
    ...(flags && { flags }),
  };
}

function requireSound(rows: readonly (Row & { horizon: number })[], interval: string): void {
  for (const { name, horizon, value, lower, upper } of rows) {
    const what = `${show(name)}, ${counted(horizon, 'step')} ahead`;
    if (!Number.isFinite(value)) {
      throw new InputError({
        code: 'DEGENERATE_FORECAST',
        message: `The forecast of ${what}, is too large to hold on the original scale.`,
        hint: 'Use a shorter horizon.',
      });
    }
    if (!(Number(lower) <= Number(upper))) {
      throw new RunError({
        code: 'METHOD_FAILED',
        message: `${interval} gave no valid limits for ${what}.`,
        hint: 'Try another interval method, and report this one to its author.',
      });
    }
  }
}
