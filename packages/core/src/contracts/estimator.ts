import type { Series } from '../data/series.js';
import { defineRole } from '../methods/method.js';
import type { Details } from '../result.js';
import type { AutoregressionCapabilities } from './capabilities/autoregression.js';
import type { CriterionCapabilities } from './capabilities/criterion.js';
import type { ForecastEstimatorCapabilities } from './capabilities/forecast.js';
import type { InfluenceEstimatorCapabilities } from './capabilities/influence.js';
import type { ModelCapabilities } from './capabilities/model.js';
import type { MomentEstimatorCapabilities } from './capabilities/moments.js';
import type { Regression, RegressionCapabilities } from './capabilities/regression.js';
import type { WorkingModelCapabilities } from './capabilities/working-model.js';
import type { TiltingEstimatorCapabilities } from './capabilities/tilting.js';
import type { SystemCapabilities } from './capabilities/system.js';
import type { Sample } from './sample.js';

/** One entry of an estimator's vector. */
export interface Output {
  readonly name: string;
  /** Its place on the time axis, if it has one. The result's row gets the matching `time`. */
  readonly slot?: number;
  /** How many steps after a shock, for one point of a response. The points of a curve share a name. */
  readonly horizon?: number;
  /** Puts the row under this key of the result's `details`, and keeps it out of a simultaneous band. */
  readonly aside?: string;
  /** Passed on to the row. */
  readonly flags?: readonly string[];
  /** Set where no limits would mean anything, as for a coefficient that the lasso dropped. A flag should say why. */
  readonly withoutLimits?: boolean;
}

/** What an estimator may offer beyond its estimate. Capabilities are plain functions, which use no `this`. */
export type EstimatorCapabilities = RegressionCapabilities &
  AutoregressionCapabilities &
  CriterionCapabilities &
  ForecastEstimatorCapabilities &
  InfluenceEstimatorCapabilities &
  ModelCapabilities &
  WorkingModelCapabilities &
  TiltingEstimatorCapabilities &
  SystemCapabilities &
  MomentEstimatorCapabilities;

/** An estimator prepared for one series. */
export interface Estimator extends Partial<EstimatorCapabilities> {
  readonly outputs: readonly Output[];
  /** Writes one value for each output, without allocating. NaN marks a sample on which it fails. */
  estimate(sample: Sample, out: Float64Array): void;
  /** Points that were asked for but have no value in this series. The result lists them with a null value. */
  readonly undefinedOutputs?: readonly Output[];
  /** Values that the model fixes, so that they have no error. Each row goes before the output of that index. */
  readonly fixedOutputs?: readonly (Output & { readonly value: number; readonly before: number })[];
  /** What the estimate leaves unexplained, for a report, where that is not the residuals of `regression`. */
  residuals?(): Pick<Regression, 'column' | 'rows' | 'residuals'>;
  /** Facts for the result. Only the calling thread asks for them. */
  details?(): Details;
}

/** An estimator with its value on the data. */
export interface Fit extends Estimator {
  readonly value: Float64Array;
  /** The same method, with all that it settled on the data, prepared for another series: a shorter one, say. */
  prepareFor(series: Series): Estimator;
}

export const Estimator = defineRole<'estimator', { readonly series: Series }, Estimator>('estimator', {
  gaps: false,
  irregular: false,
  constant: false,
  columns: [1, 1],
  minLength: 2,
});
