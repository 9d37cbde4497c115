import { InputError, type Sample, type Series, type ShockModel } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { isCausal } from '@lagkit/numerics/autoregression';
import {
  bestOrder,
  blankColumns,
  changesFrom,
  highestOrder,
  orderCriteria,
  rebuildSystem,
  UnrestrictedVar,
} from '@lagkit/numerics/systems';
import { rowsFrom } from '../null-law.js';

const CONSTANT = { terms: 1, season: 0 };
/** Rows times lags: some 400 MB. */
const MOST_VALUES = 5e7;

/** The order that AIC gives the autoregression of those columns' changes. */
export function orderOfChanges({ length: n, columns }: Series, used: readonly number[]): number {
  const changes = used.map((c) => changesFrom(columns[c], 1, new Float64Array(n - 1)));
  const criteria = orderCriteria(changes, highestOrder(n - 1, used.length, CONSTANT), CONSTANT);
  return criteria ? bestOrder(criteria, 'aic') : 0;
}

/**
 * The null model of unit roots with no cointegration: the changes of the `used` columns are an autoregression, fitted
 * with a constant. They are rebuilt without it, from their first values less their mean, and summed from zero.
 */
export function randomWalks(series: Series, used: readonly number[], order: number): ShockModel {
  const n = series.length;
  if (n * order > MOST_VALUES) {
    throw new InputError({
      code: 'MODEL_TOO_LARGE',
      message: `A bootstrap with ${order} lags of ${n} observations is past the limit of ${MOST_VALUES} for their product.`,
      hint: 'Use fewer lags, or pValue=table.',
    });
  }
  const model = new UnrestrictedVar(n - 1, used.length, order, CONSTANT);
  const changes = blankColumns(used.length, n - 1);

  function refit({ columns }: Sample): boolean {
    for (let j = 0; j < used.length; j++) changesFrom(columns[used[j]], 1, changes[j]);
    if (!model.fit(changes)) return false;
    model.deterministic.fill(0);
    for (let j = 0; j < used.length; j++) {
      const drift = mean(changes[j]);
      for (let t = 0; t < order; t++) changes[j][t] -= drift;
    }
    return true;
  }

  if (!refit(series) || (order > 0 && !isCausal(model))) {
    throw new InputError({
      code: 'NOT_CAUSAL',
      message:
        'The autoregression of the changes is singular or explosive, so no bootstrap can be drawn from it.',
      hint: 'The changes may have a unit root themselves: test them, with the diff transform. Or use pValue=table.',
    });
  }
  return {
    columns: used,
    rows: rowsFrom(order + 1, n),
    coefficients: model.regressors,
    armaCoefficients: model.regressors - 1,
    shocks: model.shocks,
    refit,
    rebuild(shocks, into) {
      rebuildSystem(model, shocks, changes);
      for (let j = 0; j < used.length; j++) {
        const y = into.columns[used[j]];
        y[0] = 0;
        for (let t = 1; t < n; t++) y[t] = y[t - 1] + changes[j][t - 1];
      }
    },
  };
}
