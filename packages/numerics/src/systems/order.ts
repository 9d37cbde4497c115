import { choleskyInPlace, choleskyLogDeterminant } from '../linalg/cholesky.js';
import { designWidth, type Design } from './model.js';
import { UnrestrictedVar } from './unrestricted.js';

export const ORDER_CRITERIA = ['aic', 'bic', 'hq'] as const;
export type OrderCriterion = (typeof ORDER_CRITERIA)[number];
export type OrderCriteria = Readonly<Record<'order' | OrderCriterion, number>>;

/** What a criterion charges for each coefficient, with this many rows. */
export const penaltyOf = (criterion: OrderCriterion, rows: number): number =>
  criterion === 'aic' ? 2 : criterion === 'bic' ? Math.log(rows) : 2 * Math.log(Math.log(rows));

/** The usual bound on the lags to try, 12 (n / 100)^(1/4) (Schwert 1989). */
export const schwertLag = (n: number): number => Math.floor(12 * (n / 100) ** 0.25);

/** Rows times regressors squared: a second or two. */
const MOST_WORK = 1e9;

/** That bound, lowered until each coefficient of an equation has four rows, and the search is quick. */
export function highestOrder(n: number, d: number, design: Design): number {
  const width = designWidth(design);
  const room = Math.min((n - 4 * width) / (4 * d + 1), (Math.sqrt(MOST_WORK / n) - width) / d);
  return Math.max(0, Math.min(schwertLag(n), Math.floor(room)));
}

/**
 * log det(U'U / T) + penalty (coefficients) / T for the VARs of order 0..most, all on the T rows of the largest and
 * from its QR. Undefined if that one is singular.
 */
export function orderCriteria(
  columns: readonly Float64Array[],
  most: number,
  design: Design,
): OrderCriteria[] | undefined {
  const d = columns.length;
  const rows = columns[0].length - most;
  const largest = new UnrestrictedVar(columns[0].length, d, most, design);
  const { regression, sigma } = largest;
  if (!largest.load(columns) || !regression.project() || !regression.covariance(rows, sigma))
    return undefined;

  const table: OrderCriteria[] = [];
  for (let order = most; order >= 0; order--) {
    const regressors = designWidth(design) + order * d;
    const factor = sigma.slice();
    if (!choleskyInPlace(factor, d)) return undefined;
    const [aic, bic, hq] = ORDER_CRITERIA.map(
      (criterion) => choleskyLogDeterminant(factor, d) + (penaltyOf(criterion, rows) * d * regressors) / rows,
    );
    table.unshift({ order, aic, bic, hq });
    // Dropping a regressor returns its coordinates to the residuals.
    const along = regression.coefficients;
    for (let j = regressors - d; order > 0 && j < regressors; j++)
      for (let i = 0; i < d * d; i++) sigma[i] += (along[Math.floor(i / d)][j] * along[i % d][j]) / rows;
  }
  return table;
}

/** The order that a criterion puts first; the lowest of any that tie. */
export const bestOrder = (table: readonly OrderCriteria[], criterion: OrderCriterion): number =>
  table.reduce((best, row) => (row[criterion] < best[criterion] ? row : best)).order;
