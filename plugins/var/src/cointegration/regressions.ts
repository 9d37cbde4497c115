import { Estimator, InputError, option, type Series } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { schwertLag } from '@lagkit/numerics/systems';
import { DynamicRegression, type Window } from './dynamic.js';
import { FullyModified } from './fully-modified.js';
import {
  COINTEGRATING_REGRESSION,
  fittedTo,
  regressionOptions,
  relationEstimator,
  settleWeights,
  staticFit,
} from './regression-estimator.js';
import type { Roles } from './relation.js';

export const fmols = Estimator.define({
  id: 'fmols',
  summary: 'A cointegrating regression, freed of the bias of least squares by long-run covariances.',
  source: 'Phillips and Hansen (1990); Chang, Park and Song (2006)',
  options: regressionOptions,
  ...COINTEGRATING_REGRESSION,
  prepare(context) {
    const initial = staticFit('fmols', context);
    const { bandwidth, weights } = settleWeights('fmols', context, initial.errors);
    const create = (roles: Roles) => new FullyModified(roles, context.series.length, weights);
    return relationEstimator('fmols', context, initial, create, { bandwidth });
  },
});

/** Rows times regressors: some 80 MB. */
const MOST_VALUES = 1e7;
/** The most leads, and lags, that BIC tries. */
const MOST_TRIED = 12;

/** The window given, with what is left open chosen by BIC on a common sample. Where both are, they are equal. */
function chooseWindow(series: Series, roles: Roles, given: Partial<Window>): Window {
  const n = series.length;
  const windowOf = (size: number): Window => ({ lags: given.lags ?? size, leads: given.leads ?? size });
  const regressorsOf = ({ lags, leads }: Window): number => 1 + roles.regressors.length * (lags + leads + 2);
  const fits = (window: Window, rowsEach: number): boolean =>
    n - 1 - window.lags - window.leads >= rowsEach * regressorsOf(window) &&
    n * regressorsOf(window) <= MOST_VALUES;
  if (!fits(windowOf(0), 1.5)) {
    throw new InputError({
      code: 'LAG_TOO_LARGE',
      message: `dols would have ${regressorsOf(windowOf(0))} regressors for ${n} observations. It needs half as many rows again, and rows x regressors of at most ${MOST_VALUES}.`,
      hint: 'Use fewer leads, lags or columns; or use fmols.',
    });
  }
  let most =
    given.lags === undefined || given.leads === undefined ? Math.min(MOST_TRIED, schwertLag(n) >> 1) : 0;
  while (most > 0 && !fits(windowOf(most), 4)) most--;
  const criteria = Array.from({ length: most + 1 }, (_, size) => {
    const trial = new DynamicRegression(roles, n, windowOf(size), undefined, windowOf(most));
    const { residuals, rows } = fittedTo('dols', series, trial);
    return rows * Math.log(dot(residuals, residuals)) + Math.log(rows) * regressorsOf(windowOf(size));
  });
  return windowOf(criteria.indexOf(Math.min(...criteria)));
}

const count = (what: string) =>
  option.integer(`How many ${what} changes of the regressors to add. By default BIC chooses.`, {
    min: 0,
    max: 100,
  });

export const dols = Estimator.define({
  id: 'dols',
  summary:
    "A cointegrating regression, freed of the bias of least squares by the regressors' past and future changes.",
  source: 'Saikkonen (1991); Stock and Watson (1993); Chang, Park and Song (2006)',
  options: { ...regressionOptions, lags: count('past'), leads: count('future') },
  ...COINTEGRATING_REGRESSION,
  prepare(context) {
    const { series, options, settle } = context;
    const initial = staticFit('dols', context);
    const window = chooseWindow(series, initial.roles, options);
    settle(window);
    const { residuals } = fittedTo(
      'dols',
      series,
      new DynamicRegression(initial.roles, series.length, window),
    );
    const { bandwidth, weights } = settleWeights('dols', context, [residuals]);
    const create = (roles: Roles) => new DynamicRegression(roles, series.length, window, weights);
    return relationEstimator('dols', context, initial, create, { ...window, bandwidth });
  },
});
