import type { MethodSpec } from '../methods/method.js';
import { baseSettings, type BaseRequest } from '../run/request.js';
import { outcomeOf } from '../run/rows.js';
import type { Verb } from '../run/verb.js';
import type { InferRequest } from './infer.js';

export interface FitRequest extends BaseRequest, Pick<InferRequest, 'estimator'> {}

export const fit: Verb = {
  name: 'fit',
  roles: ['estimator'],
  settings: baseSettings,
  assemble(scope, pipeline, series) {
    const fitted = scope.fit(pipeline.estimator as MethodSpec, series);
    return { fit: fitted, finish: () => outcomeOf(series, fitted) };
  },
};
