import type { Driver, Run } from '../contracts/driver.js';
import type { Fit } from '../contracts/estimator.js';
import type { Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import type { OptionSchema } from '../methods/option.js';
import type { Casting } from '../planning/planner.js';
import type { Details, Pipeline, Row } from '../result.js';
import type { Scope } from './scope.js';

export interface Outcome {
  readonly estimates: readonly Row[];
  readonly details?: Details;
  /** Replicates of rows, by the row's name. They last until the run ends. */
  readonly distributions?: readonly { name: string; of: 'estimate' | 'null'; values: Float64Array }[];
}

/** A pipeline's methods, prepared for one series. */
export interface Assembly {
  readonly fit?: Fit;
  readonly resampler?: Resampler;
  readonly driver?: Driver;
  /** Runs in the calling thread only. `original` is the series before the request's transforms. */
  finish(run: Run, original: Series): Outcome | Promise<Outcome>;
}

/** One thing that a kit can be asked to do. */
export interface Verb extends Casting {
  /** What its request takes besides methods. */
  readonly settings: OptionSchema;
  /** Runs in the calling thread, and again in each worker. */
  assemble(scope: Scope, pipeline: Pipeline, series: Series): Assembly;
}
