import type { Bootstrap } from '../bootstrap.js';

/** An estimator as a function of the population. Each array has one value for each case. */
export interface TiltingEstimatorCapabilities {
  /**
   * The true value of an output in the population that gives the cases these probabilities: for a variance, the one
   * with divisor n. Writes the influence values there, whose mean under the probabilities is zero.
   */
  population(output: number, probabilities: Float64Array, influence: Float64Array): number;
  /** Writes u such that the output's true value is `value` just when u has mean zero. For a mean, u = x - value. */
  constraint(output: number, value: number, u: Float64Array): void;
}

/** A bootstrap that can draw from the nearest population with a given true value. Its estimates are never moved. */
export interface TiltedBootstrap extends Bootstrap {
  /** Makes `value` the output's true value in the draws that follow. False if no such population is found. */
  tilt(output: number, value: number): boolean;
  /** Goes back to equal weights, as at the start. `truth` is always that of those. */
  untilt(): void;
  nest(): TiltedBootstrap | undefined;
}

export interface TiltingResamplerCapabilities {
  /** Makes a bootstrap of the data, independent of any made before. */
  tilting(): TiltedBootstrap;
}
