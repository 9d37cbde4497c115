import type { ParameterSpace } from '../inversion/inversion.js';

/** One array for each of r moments, with one value for each of T rows. */
export type MomentColumns = readonly ArrayLike<number>[];

/** How moments are averaged over time. */
export interface Smoothing {
  readonly kernel: 'qs' | 'bartlett' | 'truncated' | 'none';
  /** B, in observations. The kernel `none` has no use for it. */
  readonly bandwidth?: number;
  /** Takes the kernel's constants from sums of its weights, and not from integrals. */
  readonly discrete?: boolean;
}

/** A model given by E g_t(beta) = 0, on one set of data. */
export interface MomentConditions extends ParameterSpace {
  /** All of g at once, smooth in beta; NaN where beta is not admissible. The next call may overwrite the arrays. */
  moments(beta: Float64Array): MomentColumns;
  /** The derivative of g with respect to one parameter. By default it is taken by differences. */
  derivative?(beta: Float64Array, parameter: number): MomentColumns;
  /** Whether g is linear in beta, plus a constant. It then has to be smoothed only once. */
  readonly affine?: boolean;
  /** The smoothing that the estimator itself uses, if any. */
  readonly smoothing?: Smoothing;
}
