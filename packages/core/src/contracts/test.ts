import type { Series } from '../data/series.js';
import { defineRole } from '../methods/method.js';
import type { Details, Row } from '../result.js';
import type { Driver, Run } from './driver.js';
import type { Fit } from './estimator.js';
import type { Resampler } from './resampler.js';

export interface TestOutcome {
  /** One row a statistic, with its `pValue`. */
  readonly estimates: readonly Row[];
  readonly details?: Details;
  /** For a report to draw: the replicates of the first rows' statistics under the null. */
  readonly distributions?: readonly Float64Array[];
}

/** A statistic, and its distribution under the null: from a table, or from replicates that impose the null. */
export interface HypothesisTest extends Driver {
  /** In words that complete "The null hypothesis is that ...". */
  readonly nullHypothesis: string;
  test(run: Run): TestOutcome | Promise<TestOutcome>;
}

export interface TestInput {
  readonly series: Series;
  /** Each is absent only if the test declares that it takes none. */
  readonly fit?: Fit;
  readonly resampler?: Resampler;
}

export const HypothesisTest = defineRole<'test', TestInput, HypothesisTest>('test', {
  gaps: false,
  irregular: false,
  constant: false,
  minLength: 2,
});
