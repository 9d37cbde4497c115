/**
 * The weighted, penalised least-squares problem that a fit solves at its estimate b. With M = G'G + P, new residuals
 * r* move the estimate by about M^-1 G' r*, so a bootstrap need not refit.
 */
export interface WorkingModel {
  /** The outputs, by index, that the columns of G belong to. */
  readonly active: readonly number[];
  /** The columns of G: those of X, times the roots of any weights. A constant comes first. */
  readonly design: readonly Float64Array[];
  /** The Pearson residuals r, neither scaled by the dispersion nor corrected for leverage. */
  readonly residuals: Float64Array;
  /** The diagonal of P, if there is a penalty. */
  readonly penalty?: Float64Array;
  /** The variance of r, if the model states one. */
  readonly dispersion?: number;
  /** The response and the regressors before any weighting. */
  readonly response: Float64Array;
  readonly regressors: readonly Float64Array[];
  /** Whether the regressors hold a lag of the response. */
  readonly laggedResponse: boolean;
}

export interface WorkingModelCapabilities {
  workingModel(): WorkingModel;
  /**
   * Twice the log-likelihood that is lost when one output is held at a value and the others are fitted again. For a
   * quasi-likelihood, the rise in deviance over the dispersion. NaN if that fit fails.
   */
  likelihoodRatio(output: number, value: number): number;
}
