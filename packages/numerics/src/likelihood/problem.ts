import type { Domain } from './domains.js';

/**
 * A likelihood in its natural parameters, theta. Standardise the data first, so that the parameters without a bound
 * are of order 1 and the fit does not depend on units.
 */
export interface LikelihoodProblem {
  /** Where the parameters may lie: consecutive blocks of theta. */
  readonly domains: readonly Domain[];
  /** The number of terms in the log-likelihood. */
  readonly observations: number;
  /**
   * The log-likelihood; NaN or -Infinity where there is none. If `terms` is given, each observation's term is
   * written there: only scores, and the `opg` and `robust` covariances, ask for them. It must not keep theta.
   */
  logLikelihood(theta: Float64Array, terms?: Float64Array): number;
  /** Writes the derivatives of the log-likelihood. By default they are taken by central differences. */
  readonly gradient?: (theta: Float64Array, out: Float64Array) => void;
  /** Parameters in which the terms have kinks. Their curvature is measured over a standard error, not at a point. */
  rough?(theta: Float64Array): readonly number[];
}

export interface LikelihoodMaximum {
  readonly theta: Float64Array;
  /** -Infinity if no start had a likelihood. */
  readonly logLikelihood: number;
  readonly converged: boolean;
  /** The entries of theta that ended on the edge of their domain. */
  readonly onBound: readonly number[];
  /** For warm starts: its columns are steps of about one standard error in the unconstrained coordinates. */
  readonly axes: Float64Array;
}
