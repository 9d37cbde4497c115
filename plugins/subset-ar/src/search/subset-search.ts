import { Estimator, InputError, once, option, type MethodSpec } from '@lagkit/core';
import {
  MAX_COLUMNS,
  MAX_SCATTERED_LAGS,
  requireIndependentColumns,
  sortedLags,
} from '../estimators/checks.js';
import { defaultRule, METHODS, planOf, requireRecursionFits, type Fitting } from '../estimators/methods.js';
import { AUTOREGRESSIVE, prepareAutoregression } from '../estimators/prepare.js';
import { demeanOption, lagList } from '../estimators/subset.js';
import { searchLags, withFindings } from './search.js';

/** The search runs inside the estimators' recursion, so it takes its settings from one of this plugin's. */
function fittingOf({ id, options }: MethodSpec, demean: boolean): Fitting {
  const method = METHODS.find((name) => id === `subset-${name}`);
  if (!method || options.lags !== undefined || options.order !== undefined) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: method
        ? `subset-search chooses the lags, so its estimator ${id} cannot be given any.`
        : `subset-search cannot search with ${id}.`,
      hint: method
        ? 'Use maxLag and forced to say which lags may be tried.'
        : `Use one of: ${METHODS.map((name) => `subset-${name}`).join(', ')}.`,
    });
  }
  const recursion = options.recursion === 'folded' ? 'folded' : 'lattice';
  return { method, recursion, demean: demean && options.demean !== false };
}

export const subsetSearch = Estimator.define({
  id: 'subset-search',
  summary: 'The AR or VAR whose lags are best by AICC, among all subsets or stepwise.',
  source: 'Trindade (2000); Brockwell and Davis (1991)',
  example: 'subset-search(maxLag=6)',
  options: {
    maxLag: option.integer('The highest lag to try. By default 12, or 13 for monthly data; less if short.', {
      min: 1,
      max: 400,
    }),
    estimator: option.method(
      'How to fit each subset. By default subset-burg, or subset-vieira-morf for several columns.',
      Estimator,
    ),
    criterion: option.choice('What to minimise. BIC keeps fewer lags.', ['aicc', 'bic']).default('aicc'),
    strategy: option.choice('By default exhaustive, unless that is slow and maxLag was left out.', [
      'exhaustive',
      'stepwise',
    ]),
    maxSize: option.integer('The most lags in a model. A stepwise search adds at most 24 by default.', {
      min: 0,
      max: MAX_SCATTERED_LAGS,
    }),
    forced: lagList('Lags that every model must have. They may lie beyond maxLag.'),
    refit: option
      .integer('Fit this many of the best again by maximum likelihood, and rank those.', { min: 0, max: 100 })
      .default(0),
    keep: option.integer('How many of the best to list.', { min: 1, max: 1000 }).default(5),
    demean: demeanOption.default(true),
    chosen: lagList('The lags that won. A result records them, so that a replay fits the same model.'),
  },
  ...AUTOREGRESSIVE,
  accepts: { columns: [1, MAX_COLUMNS], minLength: 3 },
  prepare(context) {
    const { series, options, settle } = context;
    const { estimator = { id: `subset-${defaultRule(series.columns.length)}`, options: {} } } = options;
    const fitting = fittingOf(estimator, options.demean);
    requireRecursionFits(fitting, series);
    requireIndependentColumns(series, fitting.demean);
    const forced = sortedLags('subset-search', options.forced ?? []);
    const findings = once(() => searchLags(series, fitting, { ...options, forced }));
    const lags = sortedLags('subset-search', options.chosen ?? findings().best[0].lags);
    settle({ chosen: lags });
    const plan = planOf(options.refit > 0 ? { ...fitting, method: 'mle' } : fitting, lags, series);
    return withFindings(prepareAutoregression(series, plan, context), findings, context);
  },
});
