import type { Domain } from '@lagkit/numerics/likelihood';
import type { ShockLaw } from '@lagkit/numerics/shock-laws';

/** The errors u[t] of the mean equation and their variances h[t]: n of the sample, and then room for a future. */
export interface Track {
  readonly n: number;
  readonly u: Float64Array;
  readonly h: Float64Array;
}

/** The derivatives of the log-likelihood in each u[t], each h[t], and each coefficient of the recursion. */
export interface Slopes {
  readonly u: Float64Array;
  readonly h: Float64Array;
  readonly coefficients: Float64Array;
}

/** A variance equation at work on one track, with the coefficients that it was made with. Nothing here allocates. */
export interface Recursion {
  /** Starts from the averages of the sample's errors, and writes h[0..n]. */
  filter(): void;
  /** Takes in u[t], and writes h[t + 1]. */
  step(t: number): void;
  /**
   * Writes E h[t + 1] from E h[t], where `below` is the part of a shock's variance that lies below zero. Absent where
   * the recursion is not linear in h.
   */
  readonly expect?: (t: number, below: number) => void;
  /** The chain rule backwards through the last `filter`: from the slopes in h, adds to the other two. */
  adjoint(slopes: Slopes): void;
}

/** A model of the variance, on data of unit variance. Its parameters start at index `at` of theta, with omega. */
export interface VarianceEquation {
  readonly names: readonly string[];
  readonly domains: readonly Domain[];
  readonly starts: readonly (readonly number[])[];
  /** Whether h has a kink, or nearly one, where an error is zero. */
  kinked(theta: Float64Array, at: number): boolean;
  readonly coefficientCount: number;
  /** Writes the coefficients in which the recursion is simplest. */
  coefficients(theta: Float64Array, at: number, law: ShockLaw, out: Float64Array): void;
  recursion(coefficients: Float64Array, track: Track): Recursion;
  /** omega for data multiplied by `unit`. */
  omegaIn(unit: number, theta: Float64Array, at: number): number;
  longRun(theta: Float64Array, at: number, law: ShockLaw): LongRun;
}

export interface LongRun {
  /** The total weight of the past, in the equation's own measure of variance. */
  readonly persistence: number;
  /** The mean of h, where it is finite and known. */
  readonly variance?: number;
  /** Set if the errors have no weight at all. */
  readonly ignoresNews?: boolean;
}

export interface Orders {
  /** The lags of the news. */
  readonly arch: number;
  /** The lags of the variance. */
  readonly garch: number;
}

export const repeated = <T>(count: number, value: T): T[] => Array.from({ length: count }, () => value);

/** alpha, or alpha1, alpha2 and so on. */
export const lagNames = (name: string, count: number): string[] =>
  count === 1 ? [name] : repeated(count, name).map((_, i) => `${name}${i + 1}`);

export function total(values: Float64Array, from: number, count: number): number {
  let sum = 0;
  for (let i = from; i < from + count; i++) sum += values[i];
  return sum;
}

export function meanSquare({ n, u }: Track): number {
  let sum = 0;
  for (let t = 0; t < n; t++) sum += u[t] * u[t];
  return sum / n;
}
