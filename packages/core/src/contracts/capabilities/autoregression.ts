import type { Sample } from '../sample.js';

/** x[t] - mean = the sum over the lags k of Phi(k) (x[t - k] - mean), plus noise of covariance sigma. */
export interface AutoregressiveModel {
  /** Ascending; none for white noise. */
  readonly lags: readonly number[];
  /** One for each column. */
  readonly mean: Float64Array;
  /** By lag, then equation, then regressor. */
  readonly coefficients: Float64Array;
  /** By rows. */
  readonly sigma: Float64Array;
}

export interface AutoregressionCapabilities {
  /** The model fitted to the data. */
  autoregression(): AutoregressiveModel;
  /** Fits the same lags to a sample, without allocating. Returns false if it cannot. */
  refitAutoregression(sample: Sample, into: AutoregressiveModel): boolean;
  /**
   * For a fit on the lags 1..p whose recursion passes through every lower order: writes log det sigma of the orders
   * 0..p on a sample, without allocating. NaN marks an order whose sigma is not positive definite.
   */
  nestedAutoregressions(sample: Sample, logDeterminants: Float64Array): void;
}
