import {
  counted,
  InputError,
  rolesOf,
  show,
  type ProcessDesign,
  type Regressor,
  type Series,
} from '@lagkit/core';
import { badOption, isDifferenced, type ArimaOptions } from './options.js';

/** The part of a design that does not depend on the ARMA orders. */
export interface Regression extends Pick<
  ProcessDesign,
  'column' | 'firstRow' | 'level' | 'regressors' | 'requireFuture'
> {
  /** The rows after the first on which a term is missing. */
  readonly gaps: readonly number[];
}

function levelOf(options: ArimaOptions): ProcessDesign['level'] {
  if (!isDifferenced(options)) return options.intercept === false ? 0 : 'fitted';
  if (!options.intercept) return 'differenced';
  throw badOption(
    'Differencing removes an intercept, so none can be fitted.',
    'For a drift, use trend=true.',
  );
}

/** y = X beta + the ARIMA process, from the first complete row on. */
export function regressionOf(series: Series, options: ArimaOptions): Regression {
  const { response, regressors: terms, firstRow: longestLag } = rolesOf(series, options);
  const own = [response, ...terms].find(({ column, lag }) => column === response.column && lag > 0);
  if (own) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${show(own.name)} is a lag of the response, which an ARIMA model takes through its AR order.`,
      hint: 'Raise p in order=[p,d,q]. For a regression on lags of the response, use ols.',
    });
  }
  const isComplete = (row: number): boolean =>
    [response, ...terms].every(({ column, lag }) => !Number.isNaN(series.columns[column][row - lag]));
  let firstRow = longestLag;
  while (firstRow < series.length && !isComplete(firstRow)) firstRow++;
  const gaps: number[] = [];
  for (let row = firstRow; row < series.length; row++) if (!isComplete(row)) gaps.push(row);

  const given = [...new Set(terms.map(({ column }) => column))];
  const names = given.map((j) => show(series.names[j])).join(', ');
  const { future = [] } = options;
  if (future.some((step) => step.length !== given.length)) {
    throw badOption(
      `Each step of future must have ${counted(given.length, 'value')}, one for each column among the regressors.`,
      given.length > 0 ? `Give them in this order: ${names}.` : 'Leave future out.',
    );
  }
  const regressors = terms.map(({ name, column, lag }): Regressor => {
    const later = future.map((step) => step[given.indexOf(column)]);
    return {
      name,
      write({ columns }, out) {
        const x = columns[column];
        for (let t = 0, row = firstRow - lag; t < out.length; t++, row++)
          out[t] = row < x.length ? x[row] : later[row - x.length];
      },
    };
  });
  const trend: Regressor = {
    name: isDifferenced(options) ? 'drift' : 'trend',
    write(_sample, out) {
      for (let t = 0; t < out.length; t++) out[t] = firstRow + t + 1;
    },
  };

  const requireFuture = (horizon: number): void => {
    const needed = horizon - Math.min(...terms.map(({ lag }) => lag));
    if (future.length >= needed) return;
    throw new InputError({
      code: 'MISSING_OPTION',
      message: `A forecast ${counted(horizon, 'step')} ahead needs the next ${counted(needed, 'value')} of ${names}, and future has ${future.length}.`,
      hint: 'Give them as future=[...], shorten the horizon, or pass only the column to forecast.',
    });
  };
  return {
    column: response.column,
    firstRow,
    level: levelOf(options),
    regressors: options.trend ? [trend, ...regressors] : regressors,
    requireFuture,
    gaps,
  };
}
