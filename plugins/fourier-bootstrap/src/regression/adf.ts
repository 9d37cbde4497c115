import { dot, subtractMultiple } from '@lagkit/numerics';
import { choleskyInPlace } from '@lagkit/numerics/linalg';
import { laggedGram, residualSum } from './lagged-gram.js';

export const DETERMINISTIC = ['none', 'constant', 'trend'] as const;
export type Deterministic = (typeof DETERMINISTIC)[number];

/** The deterministic columns for `count` differences. They are orthogonal. */
export function deterministicTerms(deterministic: Deterministic, count: number): Float64Array[] {
  const ones = new Float64Array(count).fill(1);
  return [ones, ones.map((_, t) => t - (count - 1) / 2)].slice(0, DETERMINISTIC.indexOf(deterministic));
}

/** The longest lag that leaves twice as many rows as regressors. */
export const longestLag = (n: number, deterministic: Deterministic): number =>
  Math.floor((n - 3 - 2 * DETERMINISTIC.indexOf(deterministic)) / 3);

export interface DickeyFuller {
  /** The t-ratio of y[t - 1], or NaN if the regression is singular or exact. */
  statistic(y: Float64Array): number;
  /** The following describe the latest series. */
  lag: number;
  /** y[t - 1] and y[t] - y[t - 1], each less its fit on the deterministic terms. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
}

/**
 * The augmented Dickey-Fuller regression of y[t] - y[t - 1] on y[t - 1], the deterministic terms and lagged changes,
 * for series of length n. AIC chooses among `fewest` to `most` lags on the rows that all share; the choice is then
 * fitted on all the rows that it can use.
 */
export function dickeyFuller(
  n: number,
  deterministic: Deterministic,
  fewest: number,
  most: number,
): DickeyFuller {
  const terms = deterministicTerms(deterministic, n - 1);
  const [levels, changes] = [new Float64Array(n - 1), new Float64Array(n - 1)];
  const fixed = [...terms, levels];
  const none: Float64Array[] = [];
  const factor = new Float64Array((fixed.length + most + 1) ** 2);

  function chooseLag(): number {
    const size = fixed.length + most + 1;
    if (!choleskyInPlace(laggedGram(changes, most, fixed, none, factor), size)) return NaN;
    let [best, least] = [fewest, Infinity];
    for (let k = fewest; k <= most; k++) {
      const aic = (n - 1 - most) * Math.log(residualSum(factor, size, fixed.length + k)) + 2 * k;
      if (aic < least) [best, least] = [k, aic];
    }
    return best;
  }

  const test: DickeyFuller = {
    lag: fewest,
    levels,
    changes,
    statistic(y) {
      const origin = terms.length > 0 ? y[0] : 0;
      for (let t = 0; t < n - 1; t++) {
        levels[t] = y[t] - origin;
        changes[t] = y[t + 1] - y[t];
      }
      // This changes no t-ratio, and keeps a steep trend from swamping the cross-products.
      for (const term of terms) {
        subtractMultiple(levels, dot(levels, term) / dot(term, term), term);
        subtractMultiple(changes, dot(changes, term) / dot(term, term), term);
      }
      const lag = (test.lag = fewest === most ? most : chooseLag());
      const k = fixed.length + lag;
      if (Number.isNaN(lag) || !choleskyInPlace(laggedGram(changes, lag, none, fixed, factor), k + 1))
        return NaN;
      // With y[t - 1] the last regressor, the response's row ends with its projection on it and the residual's length.
      const last = (k + 1) ** 2 - 1;
      return (factor[last - 1] / factor[last]) * Math.sqrt(n - 1 - lag - k);
    },
  };
  return test;
}
