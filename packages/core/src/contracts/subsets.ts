import { gather } from '@lagkit/numerics';
import { profileOf } from '../data/profile.js';
import { seriesOf, type Series } from '../data/series.js';
import { InputError } from '../errors.js';
import type { Combination } from '../methods/method.js';
import type { Fit } from './estimator.js';
import type { Sample } from './sample.js';

export const caseCount = (series: Series, fit: Fit): number => fit.cases?.().length ?? series.length;

/** Why the estimator cannot be given a subset of the rows, for a method's `refuses`. */
export const undeletable = ({ estimator }: Combination): string | undefined =>
  estimator?.traits.includes('timed') && !estimator.offers.includes('cases')
    ? 'its jackknife would delete rows, and that breaks their order in time'
    : undefined;

/** Writes the estimate on the cases of a sample that stand at these positions, without allocating. */
export type SubsetEstimator = (sample: Sample, positions: Int32Array, out: Float64Array) => void;

/** For subsets of one size. An estimator with cases keeps each one's time and lags; any other gets a shorter series. */
export function subsetEstimator(series: Series, fit: Fit, size: number): SubsetEstimator {
  const cases = fit.cases?.();
  if (cases) {
    const subset = { columns: series.columns, rows: new Int32Array(size) };
    return ({ columns, rows = cases }, positions, out) => {
      subset.columns = columns;
      for (let i = 0; i < size; i++) subset.rows[i] = rows[positions[i]];
      fit.estimate(subset, out);
    };
  }
  if (profileOf(series).missing > 0) {
    throw new InputError({
      code: 'GAPS_NOT_SUPPORTED',
      message: 'The jackknife cannot delete rows for this estimator from a series with gaps.',
      hint: 'Use a stretch without gaps, or the percentile or basic interval.',
    });
  }
  const heads = series.columns.map((column) => column.subarray(0, size));
  const estimator = fit.prepareFor(seriesOf(heads, series.names));
  const subset = { columns: heads.map((column) => column.slice()) };
  return ({ columns }, positions, out) => {
    for (let c = 0; c < columns.length; c++) gather(columns[c], positions, subset.columns[c]);
    estimator.estimate(subset, out);
  };
}
