/** The values that an estimator works on: the series itself, or one replicate of it. */
export interface Sample {
  /** One array for each column of the series, with NaN where a value is missing. */
  readonly columns: readonly Float64Array[];
}
