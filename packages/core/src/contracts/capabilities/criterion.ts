import type { Sample } from '../sample.js';

/** The values that one parameter can take. */
export interface ParameterAxis {
  readonly lower: number;
  readonly upper: number;
  /** About a standard error: the first step of a search. */
  readonly scale: number;
  /** For an angle: values this far apart are the same. */
  readonly period?: number;
  /** Values at which a search must look, where the profile has more than one peak. */
  readonly landmarks?: readonly number[];
}

/**
 * The criterion that an estimator maximises over its outputs: B = (1/r) sum of w_i b_i over the r cases of a sample,
 * where w are the sample's weights, or 1.
 */
export interface Objective {
  /** n^lambda (max B - B at the truth) has a limit law. It is 1 for a smooth criterion. */
  readonly lambda?: number;
  /** n^tau (estimate - truth) has a limit law. By default 1/2. */
  readonly tau?: number;
  /** Whether resamples of all n cases would imitate the estimate's error. */
  readonly regular: boolean;
  /** The size of a typical b_i, against which ties are judged. */
  readonly unit: number;
  /** The regressors at the cases, if there are any. */
  readonly regressors?: readonly Float64Array[];
  /** Set if a search may miss the maximum. */
  readonly approximate?: boolean;
  /** Takes the sample that the calls below refer to, until the next `load` or `estimate`. */
  load(sample: Sample): void;
  maximum(): number;
  /** The maximum with the `held` outputs fixed at their entries of `values`; -Infinity outside the parameter space. */
  profile(held: readonly number[], values: Float64Array): number;
  axis(output: number): ParameterAxis;
  /** For a criterion that moves in steps: the ascending, disjoint ranges in which an output's profile reaches `floor`. */
  valuesAbove?(output: number, floor: number): [lower: number, upper: number][];
}

export interface CriterionCapabilities {
  criterion(): Objective;
  /** The group of each case, from 0, where the sizes of the groups are fixed by design. */
  strata(): Int32Array;
  /** Visits each distinct resample that has these numbers of cases from the strata, drawn with replacement. */
  outcomes(sizes: readonly number[], visit: (sample: Sample, probability: number) => void): void;
}
