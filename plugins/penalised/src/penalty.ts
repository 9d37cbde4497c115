import type { Gram } from './gram.js';

/** Writes the slopes for one lambda, without allocating. They come in as a starting point. False if there are none. */
export type Shrinker = (lambda: number, slopes: Float64Array) => boolean;

/** One kind of penalised regression. */
export interface Penalty {
  readonly id: string;
  shrinker(gram: Gram): Shrinker;
  /** The lambdas for cross-validation to try, descending. */
  candidates(gram: Gram): number[];
  /** For a penalty that drops terms: the fit whose zeros say which. */
  selector?(gram: Gram): Shrinker;
  /** The entry of P for a slope b with this scale, such that b is a ridge fit: (X'X + P)^-1 X'y. */
  curvature(lambda: number, scale: number, b: number): number;
  /** Whether the penalty is straight near the estimate, so that it shifts the fit without damping its response to y. */
  readonly straight: boolean;
}

/** 51 values from `top` down, evenly spaced in the logarithm. */
export const descending = (top: number, decades: number): number[] =>
  Array.from({ length: 51 }, (_, i) => top * 10 ** ((-decades * i) / 50));
