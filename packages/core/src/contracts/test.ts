import type { Tail } from '@lagkit/numerics';
import type { Series } from '../data/series.js';
import { InputError } from '../errors.js';
import { defineRole, type Assumption } from '../methods/method.js';
import { option } from '../methods/option.js';
import type { Details, Row } from '../result.js';
import { counted, show } from '../wording.js';
import type { ShockModel } from './capabilities/model.js';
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
  /** Assumptions that are its very null hypothesis, so that data which contradict them earn no warning. */
  readonly examines?: readonly Assumption[];
  test(run: Run): TestOutcome | Promise<TestOutcome>;
}

export interface TestInput {
  readonly series: Series;
  /** Each is absent only if the test declares that it takes none. */
  readonly fit?: Fit;
  readonly resampler?: Resampler;
  /**
   * Given, in place of `resampler`, to a test that takes no estimator: prepares the pipeline's resampler on a model of
   * the test's own, which obeys its null. Such a test refuses any resampler that does not offer `redraw`.
   */
  readonly resamplerFor?: (shockModel: () => ShockModel) => Resampler;
}

export const HypothesisTest = defineRole<'test', TestInput, HypothesisTest>('test', {
  gaps: false,
  irregular: false,
  constant: false,
  minLength: 2,
});

export const nullValueOption = option
  .number('The value under the null: one for all that is tested, or one for each.')
  .or(option.number('').list())
  .default(0);

/** One null value for each name, and the words that complete "... is": "at most 3" against the tail `greater`. */
export function nullValuesFor(
  names: readonly string[],
  given: number | readonly number[],
  alternative?: Tail,
): { nulls: readonly number[]; words: string } {
  const relation = alternative === 'greater' ? 'at most ' : alternative === 'less' ? 'at least ' : '';
  if (typeof given === 'number') return { nulls: names.map(() => given), words: `${relation}${given}` };
  if (given.length === names.length)
    return { nulls: given, words: `${relation}${given.join(', ')}${given.length > 1 ? ' in turn' : ''}` };
  throw new InputError({
    code: 'BAD_OPTION',
    message: `nullValue lists ${counted(given.length, 'number')}, but what is tested is ${show(names)}.`,
    hint: 'Give one number for all, or one for each.',
  });
}
