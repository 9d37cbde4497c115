import { InputError, type Series } from '@lagkit/core';
import { orderOf } from '@lagkit/numerics/autoregression';
import { RULES, type Rule } from '../fitting/cell.js';
import type { Fitter } from '../fitting/fitter.js';
import { fullBurgFitter } from '../fitting/full-burg.js';
import { leastSquaresFitter } from '../fitting/least-squares.js';
import { maximumLikelihoodFitter } from '../fitting/maximum-likelihood.js';
import { recursiveFitter, type Recursion } from '../fitting/recursion.js';
import { profileWork } from '../model/likelihood.js';
import { requireFewLags, requireReach, tooLarge } from './checks.js';
import type { Plan } from './fitted-model.js';

export const METHODS = [...RULES, 'least-squares', 'mle'] as const;

/** How to fit, whatever the lags. */
export interface Fitting {
  readonly method: (typeof METHODS)[number];
  readonly demean: boolean;
  readonly recursion?: Recursion;
}

/** About half a minute. */
const MAX_MLE_WORK = 2e10;

export const isRule = (method: Fitting['method']): method is Rule => RULES.some((rule) => rule === method);

/** The rule that stands in while lags are chosen. For several series Burg's covariance can be indefinite. */
export const defaultRule = (d: number): Rule => (d === 1 ? 'burg' : 'vieira-morf');

/** Roughly the multiplications that a fit on m lags takes. */
export function fitWork(method: Fitting['method'], m: number, order: number, d: number): number {
  if (method === 'least-squares') return (m * d + d) ** 3;
  const recursion = (m < order ? m / 4 : 1) * m * (d ** 6 / 6 + (m + 10) ** 2 * d ** 3) + 2000 * m ** 2;
  if (method !== 'mle') return recursion;
  const evaluation = d === 1 ? 2 * order ** 2 + 2000 : (d * d * (order + 1)) ** 3 / 3;
  return 4 * (recursion + profileWork(order, d)) + 30 * (m + 1) * d * d * evaluation;
}

/** The observations that must remain after the highest lag. */
export const spareRows = (method: Fitting['method'], m: number, d: number): number =>
  isRule(method) ? d + 1 : Math.max(d + 1, (m + 1) * d);

export function fitterOf({ method, recursion }: Fitting, lags: readonly number[], d: number): Fitter {
  if (method === 'mle') return maximumLikelihoodFitter(lags, d);
  if (method === 'least-squares') return leastSquaresFitter(lags, d);
  const general = recursiveFitter(method, lags, d, recursion);
  const isFull = d === 1 && orderOf({ lags }) === lags.length;
  return isFull && (method === 'burg' || method === 'nuttall-strand')
    ? fullBurgFitter(lags.length, general)
    : general;
}

export function requireRecursionFits({ recursion }: Fitting, { columns }: Series): void {
  if (recursion !== 'folded' || columns.length === 1) return;
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: `The folded recursion takes one column, but the data have ${columns.length}.`,
    hint: 'Leave the recursion out, to use the lattice.',
  });
}

/** The plan for these lags, if the series can bear them. */
export function planOf(fitting: Fitting, lags: readonly number[], series: Series): Plan {
  const { method, demean } = fitting;
  const d = series.columns.length;
  const order = orderOf({ lags });
  requireReach(series, order, spareRows(method, lags.length, d));
  requireFewLags(lags);
  if (method === 'mle' && fitWork(method, lags.length, order, d) > MAX_MLE_WORK) {
    throw tooLarge(
      `The exact likelihood of ${lags.length * d * d} coefficients up to lag ${order} would take too long to maximise.`,
      `Use subset-${defaultRule(d)}, which comes close without iterating, or a smaller model.`,
    );
  }
  return { id: `subset-${method}`, lags, demean, fitter: fitterOf(fitting, lags, d) };
}
