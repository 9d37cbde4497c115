import { predictsOnly } from '../contracts/capabilities/forecast.js';
import type { StatisticFunction } from '../contracts/function-estimator.js';
import { IntervalMethod } from '../contracts/interval.js';
import { Resampler } from '../contracts/resampler.js';
import type { MethodInput, MethodSpec } from '../methods/method.js';
import type { Pipeline } from '../result.js';
import { resamplingSettings, type ResamplingRequest } from '../run/request.js';
import { outcomeOf } from '../run/rows.js';
import type { Verb } from '../run/verb.js';

export interface InferRequest
  extends Omit<ResamplingRequest, 'level'>, Pick<Pipeline, 'otherLevels' | 'otherIntervals'> {
  readonly estimator?: MethodInput<'estimator'> | StatisticFunction;
  readonly resampler?: MethodInput<'resampler'>;
  /** Several methods share one set of resamples. The first gives each row's limits, and the rest its `intervals`. */
  readonly interval?: MethodInput<'interval'> | readonly MethodInput<'interval'>[];
  /** Strictly between 0 and 1; by default 0.95. Several are treated as several methods are. */
  readonly level?: number | readonly number[];
}

export const infer: Verb = {
  name: 'infer',
  roles: ['estimator', 'interval', 'resampler'],
  settings: resamplingSettings,
  unfit: (_role, { id, traits }) => (traits.includes('prediction') ? predictsOnly(id) : undefined),
  assemble(scope, pipeline, series) {
    const fit = scope.fit(pipeline.estimator as MethodSpec, series);
    const resampler = pipeline.resampler && scope.prepare(Resampler, pipeline.resampler, { series, fit });
    const driver = scope.prepare(IntervalMethod, pipeline.interval as MethodSpec, { series, fit, resampler });
    return {
      fit,
      resampler,
      driver,
      finish: async (run) => outcomeOf(series, fit, await driver.infer(run), resampler?.blindTo),
    };
  },
};
