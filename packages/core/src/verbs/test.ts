import type { ShockModel } from '../contracts/capabilities/model.js';
import type { Fit } from '../contracts/estimator.js';
import { Resampler } from '../contracts/resampler.js';
import { HypothesisTest } from '../contracts/test.js';
import type { MethodInput, MethodSpec } from '../methods/method.js';
import { resamplingSettings, type ResamplingRequest } from '../run/request.js';
import type { Verb } from '../run/verb.js';
import type { InferRequest } from './infer.js';

export interface TestRequest extends ResamplingRequest, Pick<InferRequest, 'estimator' | 'resampler'> {
  readonly test: MethodInput<'test'>;
}

/** A test's null model as a fit: it has shocks to resample, and estimates nothing. */
function nullFit(shockModel: () => ShockModel): Fit {
  const fit: Fit = {
    outputs: [],
    value: new Float64Array(0),
    estimate() {},
    prepareFor: () => fit,
    shockModel,
  };
  return fit;
}

export const test: Verb = {
  name: 'test',
  roles: ['test', 'estimator', 'resampler'],
  borrowsFrom: 'infer',
  settings: resamplingSettings,
  assemble(scope, pipeline, series) {
    const fit = pipeline.estimator && scope.fit(pipeline.estimator, series);
    const resampler =
      fit && pipeline.resampler && scope.prepare(Resampler, pipeline.resampler, { series, fit });
    const { resampler: scheme } = pipeline;
    let ownFit: Fit | undefined;
    const resamplerFor =
      scheme && !fit
        ? (model: () => ShockModel) =>
            scope.prepare(Resampler, scheme, { series, fit: (ownFit = nullFit(model)) })
        : undefined;
    const driver = scope.prepare(HypothesisTest, pipeline.test as MethodSpec, {
      series,
      fit,
      resampler,
      resamplerFor,
    });
    for (const assumption of driver.examines ?? []) scope.assumed.delete(assumption);
    return {
      fit: fit ?? ownFit,
      resampler,
      driver,
      async finish(run) {
        const { estimates, details, distributions } = await driver.test(run);
        return {
          estimates,
          details: { nullHypothesis: driver.nullHypothesis, ...details },
          distributions: distributions?.map((values, j) => ({ name: estimates[j].name, of: 'null', values })),
        };
      },
    };
  },
};
