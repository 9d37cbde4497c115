// The options that the tests for unit roots share with the models of several series.
import {
  bestOrder,
  designWidth,
  highestOrder,
  ORDER_CRITERIA,
  orderCriteria,
  type Design,
  type OrderCriteria,
} from '@lagkit/numerics/systems';
import type { Series } from '../data/series.js';
import { rolesOf } from '../data/terms.js';
import { InputError } from '../errors.js';
import { requireAtMostOne } from '../methods/check-options.js';
import type { Context } from '../methods/method.js';
import { option, type OptionValues } from '../methods/option.js';
import { counted, show } from '../wording.js';

const TERMS = { n: 0, c: 1, ct: 2, none: 0, constant: 1, trend: 2 } as const;
export type Deterministic = keyof typeof TERMS;

/** How many deterministic terms that stands for: 1 is a constant, and 2 adds a linear trend. */
export const termCount = (deterministic: Deterministic): number => TERMS[deterministic];

export const deterministicOption = (fewest: 0 | 1 = 0) =>
  option
    .choice(
      `The deterministic terms: ${fewest === 0 ? 'n or none; ' : ''}c or constant; ct or trend, which is a constant and a line.`,
      (Object.keys(TERMS) as Deterministic[]).filter((name) => TERMS[name] >= fewest),
    )
    .default('c');

const MOST_ORDER = 200;
/** Rows times regressors, and that times the regressors again: some 400 MB, and some ten seconds. */
const [MOST_VALUES, MOST_WORK] = [5e7, 1e10];

const order = (description: string) =>
  option.choice(description, ORDER_CRITERIA).or(option.integer('', { min: 1, max: MOST_ORDER }));

export const systemOptions = {
  order: order('The number of lags in levels, or the criterion that chooses it; by default aic.'),
  p: order('Another name for order.'),
  maxLag: option.integer(
    'The highest order that a criterion may choose; by default 12 (n/100)^(1/4), or what leaves four rows a coefficient.',
    { min: 1, max: MOST_ORDER },
  ),
  season: option
    .integer('The rows in a cycle of seasons, which get centred dummies; 0 for none.', { min: 2, max: 366 })
    .or(option.integer('', { min: 0, max: 0 }))
    .default(0),
};

export const johansenCaseOption = option
  .integer(
    "Johansen's terms: 1 none; 2 a constant in the relations; 3 a free constant; 4 that, and a trend in the relations; 5 a free constant and trend.",
    { min: 1, max: 5 },
  )
  .default(3);

/** The columns of a cointegrating regression, which takes at least one regressor and no lags. */
export function simpleRolesOf(
  id: string,
  series: Series,
  options: { readonly response?: string; readonly regressors?: string[] },
): { response: number; regressors: number[] } {
  const { response, regressors, firstRow } = rolesOf(series, options);
  if (firstRow === 0)
    return { response: response.column, regressors: regressors.map(({ column }) => column) };
  throw new InputError({
    code: 'BAD_ROLES',
    message: `${id} relates the levels of columns at the same time, so its terms cannot be lags.`,
    hint: 'Name the columns alone. The method allows for the dynamics itself.',
  });
}

export const singularSystem = (id: string, { names }: Series): InputError =>
  new InputError({
    code: 'SINGULAR_FIT',
    message: `${id} cannot be fitted to ${show(names)}: a column follows exactly from the others, from the past or from the deterministic terms.`,
    hint: 'Leave out any column that is a count of time, or a sum, lag or difference of others; or lower the order.',
  });

function requireRoom(id: string, { length, columns }: Series, lags: number, design: Design): void {
  const regressors = designWidth(design) + lags * columns.length;
  const needed = lags + regressors + columns.length + 1;
  const what = `${id} with ${counted(lags, 'lag')} of ${counted(columns.length, 'column')}`;
  if (length < needed) {
    throw new InputError({
      code: lags > 1 ? 'LAG_TOO_LARGE' : 'TOO_SHORT',
      message: `${what} needs at least ${needed} observations, but the series has ${length}.`,
      hint: 'Use fewer lags, columns or seasons, or supply a longer series.',
      details: { observations: length, needed },
    });
  }
  if (length * regressors <= MOST_VALUES && length * regressors ** 2 <= MOST_WORK) return;
  throw new InputError({
    code: 'MODEL_TOO_LARGE',
    message: `${what} has ${regressors} regressors on ${length} rows. The limits are ${MOST_VALUES} for rows x regressors, and ${MOST_WORK} for rows x regressors^2.`,
    hint: 'Give a lower order or maxLag, or use fewer columns.',
  });
}

/** The order of a VAR in levels: as given, or chosen and settled, with the criteria of all the orders tried. */
export function settleOrder(
  id: string,
  {
    series,
    options,
    settle,
    note,
  }: Context<OptionValues<typeof systemOptions>> & { readonly series: Series },
  design: Design,
): { order: number; criteria?: OrderCriteria[] } {
  requireAtMostOne(id, { order: options.order, p: options.p });
  const asked = options.order ?? options.p ?? 'aic';
  if (typeof asked === 'number') {
    requireAtMostOne(id, { 'a fixed order': asked, maxLag: options.maxLag });
    requireRoom(id, series, asked, design);
    return { order: asked };
  }
  const most = options.maxLag ?? Math.max(1, highestOrder(series.length, series.columns.length, design));
  requireRoom(id, series, most, design);
  const criteria = orderCriteria(series.columns, most, design);
  if (!criteria) throw singularSystem(id, series);
  const chosen = bestOrder(criteria.slice(1), asked);
  settle({ order: chosen, p: undefined, maxLag: undefined });
  if (most > 1) note(`The order ${chosen} was chosen by ${asked.toUpperCase()} from 1 to ${most}.`);
  return { order: chosen, criteria };
}
