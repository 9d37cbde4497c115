import { Resampler } from '../contracts/resampler.js';
import { HypothesisTest } from '../contracts/test.js';
import type { MethodInput, MethodSpec } from '../methods/method.js';
import { resamplingSettings, type ResamplingRequest } from '../run/request.js';
import type { Verb } from '../run/verb.js';
import type { InferRequest } from './infer.js';

export interface TestRequest extends ResamplingRequest, Pick<InferRequest, 'estimator' | 'resampler'> {
  readonly test: MethodInput<'test'>;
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
    const driver = scope.prepare(HypothesisTest, pipeline.test as MethodSpec, { series, fit, resampler });
    for (const assumption of driver.examines ?? []) scope.assumed.delete(assumption);
    return {
      fit,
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
