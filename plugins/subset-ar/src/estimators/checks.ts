import { counted, InputError, show, type Series } from '@lagkit/core';
import { orderOf } from '@lagkit/numerics/autoregression';
import { choleskyInPlace } from '@lagkit/numerics/linalg';
import { Products } from '../fitting/products.js';

export const MAX_COLUMNS = 20;
export const MAX_LAG = 2000;
/** For several series: the side of the companion matrix, which is the columns times the highest lag. */
const MAX_STATE = 240;
export const MAX_LAGS = 500;
/** The recursion's work on lags with gaps between them grows as the fourth power of their number. */
export const MAX_SCATTERED_LAGS = 100;

export const tooLarge = (message: string, hint: string): InputError =>
  new InputError({ code: 'MODEL_TOO_LARGE', message, hint });

/** Sorted, and refused if one is repeated. */
export function sortedLags(owner: string, lags: readonly number[]): number[] {
  const sorted = lags.toSorted((a, b) => a - b);
  const repeated = sorted.find((lag, a) => lag === sorted[a + 1]);
  if (repeated === undefined) return sorted;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `The lags of ${owner} name ${repeated} more than once.`,
    hint: 'List each lag once.',
  });
}

/** Refuses a highest lag that leaves fewer than `spare` observations, or makes a model too large to analyse. */
export function requireReach(series: Series, order: number, spare = series.columns.length + 1): void {
  const d = series.columns.length;
  const { length: n } = series;
  if (n < order + spare) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `A model of ${counted(d, 'column')} that reaches lag ${order} needs at least ${order + spare} observations here, but the series has ${n}.`,
      hint: 'Use fewer or lower lags, or supply a longer series.',
      details: { observations: n, needed: order + spare },
    });
  }
  requireSmallState(order, d);
}

export function requireSmallState(order: number, d: number): void {
  if (d > 1 && d * order > MAX_STATE) {
    throw tooLarge(
      `Lag ${order} is too high for ${d} columns: their product may not exceed ${MAX_STATE}.`,
      `Use lags up to ${Math.floor(MAX_STATE / d)}, or fewer columns.`,
    );
  }
}

export function requireFewLags(lags: readonly number[]): void {
  if (lags.length <= MAX_SCATTERED_LAGS || orderOf({ lags }) === lags.length) return;
  throw tooLarge(
    `There are ${lags.length} lags with gaps between them, and the limit is ${MAX_SCATTERED_LAGS}.`,
    `Use fewer, or all the lags up to an order of at most ${MAX_LAGS}.`,
  );
}

/** Refuses a column that the earlier ones determine, whatever their units. */
export function requireIndependentColumns(series: Series, demean: boolean): void {
  const { names, columns } = series;
  if (columns.length === 1) return;
  const products = new Products([], columns.length, demean).load(columns);
  for (let k = 2; k <= columns.length; k++) {
    const leading = new Float64Array(k * k).map((_, i) =>
      products.autocovariance(0, Math.floor(i / k), i % k),
    );
    if (choleskyInPlace(leading, k, 1e-12)) continue;
    throw new InputError({
      code: 'COLLINEAR_COLUMNS',
      message: `Column ${show(names[k - 1])} is, up to rounding, a linear combination of ${show(names.slice(0, k - 1))}.`,
      hint: 'Leave it out: it adds nothing that a model could use.',
      details: { column: names[k - 1] },
    });
  }
}

export const singularFit = (id: string, lags: readonly number[], { names }: Series): InputError =>
  new InputError({
    code: 'SINGULAR_FIT',
    message: `${id} cannot fit lags ${show(lags)} to ${show(names)}: the lagged values are collinear, or predict the series with no error.`,
    hint: 'Use fewer lags. A line, an exact cycle, or a column that is another one delayed has no noise to model.',
  });
