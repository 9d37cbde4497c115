import type { Details } from '@lagkit/core';

/** What a method takes to be the law of T2, the quadratic form of one target at the true value. */
export interface Law {
  /** R2, at the level of the run. */
  readonly radius2: number;
  /** The standard error of sqrt(R2) from simulation alone. */
  readonly radiusError?: number;
  /** For one contrast, its variance over c' M^-1 c. */
  readonly variance: number;
  /** The p-value of a value of T2. */
  readonly tail?: (statistic: number) => number;
  readonly facts?: Details;
}
