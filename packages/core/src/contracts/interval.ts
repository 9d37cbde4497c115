import type { Series } from '../data/series.js';
import { defineRole } from '../methods/method.js';
import type { Details, Row } from '../result.js';
import type { Driver, Run } from './driver.js';
import type { Fit } from './estimator.js';
import type { Resampler } from './resampler.js';

/** What an interval method adds to one output's row. A limit may be infinite. */
export type Limits = Omit<Row, 'name' | 'value' | 'slot' | 'time' | 'intervals'> & {
  /** Replaces the estimate, where the method knows more than the estimator did. */
  readonly value?: number;
};

export interface Inference {
  /** One for each of the estimator's outputs. */
  readonly limits: readonly Limits[];
  readonly details?: Details;
  /** For a report to draw: the replicates of each output's estimate. */
  readonly distributions?: readonly Float64Array[];
}

export interface IntervalMethod extends Driver {
  /** Called once for each level, so it must leave the replicates as it found them. */
  infer(run: Run): Inference | Promise<Inference>;
}

export interface IntervalInput {
  readonly series: Series;
  readonly fit: Fit;
  /** Absent only if the method declares that it takes none. */
  readonly resampler?: Resampler;
}

export const IntervalMethod = defineRole<'interval', IntervalInput, IntervalMethod>('interval');
