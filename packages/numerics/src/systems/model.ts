import { orderOf, type VarModel } from '../autoregression/model.js';

/** The deterministic terms, in this order: a constant, the time 1..n, and centred dummies for all seasons but the last. */
export interface Design {
  /** 0 for neither of the first two, 1 for the constant, 2 for both. */
  readonly terms: number;
  /** The rows in a cycle of seasons; 0 for none. */
  readonly season: number;
}

export const designWidth = ({ terms, season }: Design): number => terms + Math.max(0, season - 1);

/** Term j at row t, both from 0. */
export function designValue({ terms, season }: Design, j: number, t: number): number {
  if (j < terms) return j === 0 ? 1 : t + 1;
  return (t % season === j - terms ? 1 : 0) - 1 / season;
}

/** The terms at `count` rows from `first`, one array a term. */
export const designColumns = (design: Design, first: number, count: number): Float64Array[] =>
  Array.from({ length: designWidth(design) }, (_, j) =>
    new Float64Array(count).map((_, i) => designValue(design, j, first + i)),
  );

/** y[t] = C d[t] + the sum over the lags k of A(k) y[t - k] + u[t], for terms d. Its `mean` is zero. */
export interface SystemModel extends VarModel {
  readonly design: Design;
  /** C, by equation and then term. */
  readonly deterministic: Float64Array;
  /** The u of the sample last fitted, from the first row that has all its lags: one array a column. */
  readonly shocks: readonly Float64Array[];
  /** How many coefficients each equation has had fitted. */
  readonly regressors: number;
  /** How many of those belong to the past, on average; by default one for each column at each lag. */
  readonly laggedRegressors?: number;
  /** Overwrites all the above with the fit to columns of the length that it was made for. False if it is singular. */
  fit(columns: readonly Float64Array[]): boolean;
}

/** (C d[t])[r]. */
export function deterministicPart({ design, deterministic }: SystemModel, r: number, t: number): number {
  const width = designWidth(design);
  let sum = 0;
  for (let j = 0; j < width; j++) sum += deterministic[r * width + j] * designValue(design, j, t);
  return sum;
}

/** Runs the model on from the first p rows of `columns`, and overwrites the rest. */
export function rebuildSystem(
  model: SystemModel,
  shocks: readonly Float64Array[],
  columns: readonly Float64Array[],
): void {
  const { lags, coefficients } = model;
  const d = columns.length;
  const p = orderOf(model);
  for (let t = p; t < columns[0].length; t++) {
    for (let r = 0; r < d; r++) {
      let sum = deterministicPart(model, r, t) + shocks[r][t - p];
      for (let c = 0; c < d; c++) {
        const column = columns[c];
        for (let a = 0; a < lags.length; a++) sum += coefficients[(a * d + r) * d + c] * column[t - lags[a]];
      }
      columns[r][t] = sum;
    }
  }
}

/** `count` arrays of zeros. */
export const blankColumns = (count: number, length: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(length));

/** out[i] = x[first + i]. */
export function levelsFrom(x: Float64Array, first: number, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = x[first + i];
  return out;
}

/** out[i] = x[first + i] - x[first + i - 1]. */
export function changesFrom(x: Float64Array, first: number, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = x[first + i] - x[first + i - 1];
  return out;
}
