import {
  Estimator,
  option,
  requireAtMostOne,
  type Context,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { lagsUpTo } from '@lagkit/numerics/autoregression';
import type { Rule } from '../fitting/cell.js';
import { searchLags, withFindings } from '../search/search.js';
import { MAX_LAG, MAX_LAGS, requireIndependentColumns, sortedLags } from './checks.js';
import { defaultRule, planOf, requireRecursionFits, type Fitting } from './methods.js';
import { AUTOREGRESSIVE, prepareAutoregression } from './prepare.js';

export const lagList = (description: string) =>
  option.integer(description, { min: 1, max: MAX_LAG }).list({ min: 0, max: MAX_LAGS });

export const demeanOption = option.boolean('Subtract the mean first. If false, the mean is known to be 0.');

const options = {
  lags: lagList('The lags in the model; none is white noise. With no lags or order, AICC chooses them.'),
  order: option.integer('Short for the lags 1 to this.', { min: 0, max: MAX_LAGS }),
  demean: demeanOption.default(true),
};

const recursion = option
  .choice(
    'How the backward models are found. The two differ slightly on lags with gaps; folded takes one column.',
    ['lattice', 'folded'],
  )
  .default('lattice');

function prepareSubset(
  fitting: Fitting,
  context: Context<OptionValues<typeof options>> & { series: Series },
) {
  const { series, settle } = context;
  const { lags, order } = context.options;
  const id = `subset-${fitting.method}`;
  requireAtMostOne(id, { lags, order });
  requireRecursionFits(fitting, series);
  requireIndependentColumns(series, fitting.demean);
  const fitTo = (chosen: readonly number[]) =>
    prepareAutoregression(series, planOf(fitting, chosen, series), context);
  if (lags) return fitTo(sortedLags(id, lags));
  if (order !== undefined) return fitTo(lagsUpTo(order));

  const findings =
    fitting.method === 'mle'
      ? searchLags(series, { ...fitting, method: defaultRule(series.columns.length) }, { refit: 3 })
      : searchLags(series, fitting, {});
  settle({ lags: [...findings.best[0].lags] });
  return withFindings(fitTo(findings.best[0].lags), () => findings, context);
}

const recursive = (method: Rule, summary: string, source: string) =>
  Estimator.define({
    id: `subset-${method}`,
    summary,
    source,
    example: `subset-${method}(lags=[1,2,4])`,
    options: { ...options, recursion },
    ...AUTOREGRESSIVE,
    offers: ({ order }) =>
      order === undefined ? AUTOREGRESSIVE.offers : [...AUTOREGRESSIVE.offers, 'nestedAutoregressions'],
    prepare: (context) => prepareSubset({ ...context.options, method }, context),
  });

const direct = (method: 'least-squares' | 'mle', summary: string) =>
  Estimator.define({
    id: `subset-${method}`,
    summary,
    source: 'Trindade (2000)',
    example: `subset-${method}(lags=[1,2,4])`,
    options,
    ...AUTOREGRESSIVE,
    prepare: (context) => prepareSubset({ ...context.options, method }, context),
  });

export const subsetYuleWalker = recursive(
  'yule-walker',
  'An AR or VAR on chosen lags, from the sample autocovariances.',
  'Trindade (2000)',
);

export const subsetBurg = recursive(
  'burg',
  'An AR or VAR on chosen lags, minimising forward and backward errors at each step.',
  'Trindade (2000), after Burg',
);

export const subsetVieiraMorf = recursive(
  'vieira-morf',
  'An AR or VAR on chosen lags, from the correlation of forward and backward errors; the best for several series.',
  'Trindade (2000), after Vieira and Morf',
);

export const subsetNuttallStrand = recursive(
  'nuttall-strand',
  "An AR or VAR on chosen lags, minimising weighted forward and backward errors; free of the columns' units.",
  'Trindade (2000), after Nuttall and Strand',
);

export const subsetLeastSquares = direct('least-squares', 'An AR or VAR on chosen lags, by least squares.');

export const subsetMle = direct('mle', 'An AR or VAR on chosen lags, by exact Gaussian maximum likelihood.');
