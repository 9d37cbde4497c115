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
}
