import type { Products } from './products.js';

/** The four recursive estimators differ only in their rule for the reflection matrix A. */
export const RULES = ['yule-walker', 'burg', 'vieira-morf', 'nuttall-strand'] as const;
export type Rule = (typeof RULES)[number];

/** An error variance below this share of the series' own is rounding: the series is perfectly predictable. */
export const LEAST_VARIANCE = 1e-14;

/**
 * A cell holds the forward and the backward model on m lags, in one flat store. Each half is an error covariance
 * (U, or V) followed by m coefficient matrices, by ascending lag (or lead). This is the length of a half.
 */
export const halfSize = (m: number, d: number): number => (m + 1) * d * d;

/**
 * One step of the recursion of Trindade (2000). It writes at `at` the cell for `lags`, from the forward model without
 * the last lag (at `left`) and the backward model on the same points without the first (at `right`):
 *
 *   B = V A' U^-1,   U <- U - A V A',   V <- V - B U B'
 *   Phi[a] <- Phi[a] - A Psi[m - a],   Psi[a] <- Psi[a] - B Phi[m - a],   Phi[m] = A,   Psi[m] = B
 *
 * If a matrix is singular it returns false and sets U and V to NaN, so that every cell built on this one fails too.
 */
export type Step = (
  products: Products,
  lags: readonly number[],
  store: Float64Array,
  left: number,
  right: number,
  at: number,
) => boolean;

/** Writes the cell of no lags, whose U and V are both G(0). */
export function startCell(products: Products, store: Float64Array, at: number): void {
  const { d } = products;
  for (let r = 0; r < d; r++) {
    for (let c = 0; c < d; c++)
      store[at + r * d + c] = store[at + (d + r) * d + c] = products.autocovariance(0, r, c);
  }
}
