import { choleskyInPlace } from '../linalg/cholesky.js';
import { dot, subtractMultiple } from '../moments.js';
import { laggedGram, residualSum } from './lagged-gram.js';

/** The longest lag that leaves twice as many rows as regressors, with 0, 1 or 2 deterministic terms. */
export const longestLag = (n: number, terms: number): number => Math.floor((n - 3 - 2 * terms) / 3);

/** The numbers of lagged changes to choose among. */
export interface LagChoice {
  readonly fewest: number;
  readonly most: number;
  /** What the criterion T log(RSS) charges for each; by default 2, which is AIC. */
  readonly penalty?: number;
}

export interface DickeyFuller {
  /** The t-ratio of y[t - 1], or NaN if the regression is singular or exact. A `lag` given replaces the choice. */
  statistic(y: Float64Array, lag?: number): number;
  /** The following describe the latest series. */
  lag: number;
  /** The coefficient of y[t - 1], and RSS over its degrees of freedom. */
  slope: number;
  variance: number;
  /** y[t - 1] and y[t] - y[t - 1], each less its fit on the deterministic terms. */
  readonly levels: Float64Array;
  readonly changes: Float64Array;
}

/**
 * The augmented Dickey-Fuller regression of y[t] - y[t - 1] on y[t - 1], `count` deterministic terms and lagged changes,
 * for series of length n. A criterion chooses among `fewest` to `most` lags on the rows that all share; the choice is then
 * fitted on all the rows that it can use.
 */
export function dickeyFuller(
  n: number,
  count: number,
  { fewest, most, penalty = 2 }: LagChoice,
): DickeyFuller {
  // The constant and the centred trend are orthogonal.
  const ones = new Float64Array(n - 1).fill(1);
  const terms = [ones, ones.map((_, t) => t - (n - 2) / 2)].slice(0, count);
  const [levels, changes] = [new Float64Array(n - 1), new Float64Array(n - 1)];
  const fixed = [...terms, levels];
  const none: Float64Array[] = [];
  const factor = new Float64Array((fixed.length + most + 1) ** 2);

  function chooseLag(): number {
    const size = fixed.length + most + 1;
    if (!choleskyInPlace(laggedGram(changes, most, fixed, none, factor), size)) return NaN;
    let [best, least] = [fewest, Infinity];
    for (let k = fewest; k <= most; k++) {
      const criterion = (n - 1 - most) * Math.log(residualSum(factor, size, fixed.length + k)) + penalty * k;
      if (criterion < least) [best, least] = [k, criterion];
    }
    return best;
  }

  const test: DickeyFuller = {
    lag: fewest,
    slope: NaN,
    variance: NaN,
    levels,
    changes,
    statistic(y, given) {
      test.slope = test.variance = NaN;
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
      const lag = (test.lag = given ?? (fewest === most ? most : chooseLag()));
      const k = fixed.length + lag;
      if (Number.isNaN(lag) || !choleskyInPlace(laggedGram(changes, lag, none, fixed, factor), k + 1))
        return NaN;
      // With y[t - 1] the last regressor, the response's row ends with its projection on it and the residual's length.
      const last = (k + 1) ** 2 - 1;
      test.slope = factor[last - 1] / factor[last - k - 2];
      test.variance = factor[last] ** 2 / (n - 1 - lag - k);
      return (factor[last - 1] / factor[last]) * Math.sqrt(n - 1 - lag - k);
    },
  };
  return test;
}
