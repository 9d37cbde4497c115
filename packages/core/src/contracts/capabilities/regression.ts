import type { Random } from '@lagkit/numerics';

/** A fit of the form y = fitted + residual, on the rows where y is observed. */
export interface Regression {
  /** The column that holds y. */
  readonly column: number;
  /** The rows of the series that the other arrays refer to, ascending. */
  readonly rows: Int32Array;
  readonly fitted: Float64Array;
  readonly residuals: Float64Array;
  /** The true value of what is estimated, when y has these fitted values as its mean. By default the estimate. */
  readonly truth?: Float64Array;
  /** Columns that span what the fit can absorb, and so cannot be seen in the residuals. */
  design(): Float64Array[];
}

export interface RegressionCapabilities {
  /** Fitted values and residuals, to resample around. */
  regression(): Regression;
  /** For an estimator linear in y: writes the weight of each of the regression's rows in one output. */
  linearWeights(output: number, weights: Float64Array): void;
  /** A fast path: the estimate when y is the regression's fitted values plus this noise, without laying y out. */
  estimateNoise(noise: Float64Array, out: Float64Array): void;
}

export interface NoiseCapabilities {
  /** The noise that `draw` would add to the fitted values from the same stream. It lasts until the next call. */
  drawNoise(random: Random): Float64Array;
  /** For replicates that are the fitted values plus Gaussian noise: the variance of a weighted sum of that noise. */
  gaussianVariance(weights: Float64Array): number;
}
