/** The values that an estimator works on: the series itself, or one replicate of it. */
export interface Sample {
  /** One array for each column of the series, with NaN where a value is missing. */
  readonly columns: readonly Float64Array[];
  /**
   * Given only to an estimator that offers `cases`: the sample is just these rows of `columns`, in this order and
   * of any number, each with its own time and its own lags.
   */
  readonly rows?: Int32Array;
  /**
   * One for each case of the sample, where the resampler draws weights. Only its `evaluate` reads them, and an
   * estimator that offers `outcomes` or has the trait `signed-weights`.
   */
  readonly weights?: Float64Array;
}
