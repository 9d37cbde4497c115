import type { Domain } from '../likelihood/domains.js';

/**
 * A family of zero-mean linear processes, as a map between a series and its shocks. With v the error of the best
 * forecast from the past, and sigma^2 F its variance, a shock is v / sqrt(F). There is one for each value that is not
 * missing, after the presample.
 */
export interface LinearProcess {
  readonly domains: readonly Domain[];
  /** How many values at the start are taken as given. */
  readonly presample: number;
  /** Takes new parameters. False if there is no such process. */
  set(theta: Float64Array): boolean;
  /**
   * Writes the shocks of each column, and returns the sum of log F, whose terms go to `logF` if that is given. A row is
   * missing where the first column is NaN.
   */
  whiten(columns: readonly Float64Array[], shocks: readonly Float64Array[], logF?: Float64Array): number;
  /** The inverse: keeps x before `from`, and rewrites the rest from these shocks. Missing values stay missing. */
  colour(x: Float64Array, from: number, shocks: Float64Array): void;
  /** The variances over sigma^2 of the errors in forecasting x from `from` on, after `sums` running sums of them. */
  errorVariances(x: Float64Array, from: number, sums: number, out: Float64Array): void;
}

/**
 * Adds to the variances of forecast errors, from step `first` on, what one shock at that step contributes through its
 * `response`, which is overwritten. With `andLater`, each later shock has the same response.
 */
export function addResponse(
  variances: Float64Array,
  first: number,
  response: Float64Array,
  sums: number,
  andLater: boolean,
): void {
  const count = variances.length - first;
  for (let pass = 0; pass < sums; pass++) for (let m = 1; m < count; m++) response[m] += response[m - 1];
  for (let m = 0, total = 0; m < count; m++) {
    total = (andLater ? total : 0) + response[m] ** 2;
    variances[first + m] += total;
  }
}
