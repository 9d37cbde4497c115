import {
  InputError,
  option,
  processCovarianceOption,
  roleOptions,
  slotsPerYear,
  type Context,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import type { ArimaOrders } from '@lagkit/numerics/arma';

const MOST_DIFFERENCES = 3;
const MOST_SEASONAL = 4;
const LONGEST_PERIOD = 400;

/** Three orders, as (p, d, q). */
export const ordersOption = (description: string) =>
  option.integer(description, { min: 0, max: 40 }).list({ min: 3, max: 3 });

export const arimaOptions = {
  order: ordersOption('[p, d, q]: the AR order, the number of differences, the MA order.').default([1, 0, 0]),
  seasonal: ordersOption('[P, D, Q]: the same, at multiples of the period.').default([0, 0, 0]),
  period: option.integer('The length of a season. By default a year, for monthly or quarterly dates.', {
    min: 2,
    max: LONGEST_PERIOD,
  }),
  intercept: option.boolean('Fits a mean. By default it does unless the series is differenced.'),
  trend: option.boolean('Fits a slope in time, which after one difference is the drift.').default(false),
  response: roleOptions.response,
  regressors: option
    .text('Terms such as x or x@1 (a lag). By default the other columns.')
    .list({ min: 0, max: 1000 }),
  future: option
    .number(
      "For a forecast, the values of the regressors' columns at each step: [[x, z], [x, z]], or [x, x] for one.",
    )
    .list({ max: 1000 })
    .list({ max: 10_000 }),
  covariance: processCovarianceOption,
};

export type ArimaOptions = OptionValues<typeof arimaOptions>;
export type ArimaContext = Omit<Context<ArimaOptions>, 'use' | 'fitWith'> & { readonly series: Series };
export type Orders = Required<ArimaOrders>;

export interface OrderOptions {
  readonly order: readonly number[];
  readonly seasonal: readonly number[];
}

export const isDifferenced = ({ order, seasonal }: OrderOptions): boolean => order[1] + seasonal[1] > 0;

export const badOption = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_OPTION', message, hint });

function periodOf({ options: { period, seasonal }, series, settle }: ArimaContext): number {
  if (seasonal.every((order) => order === 0)) {
    if (period === undefined) return 1;
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `A period of ${period} has no effect without seasonal orders.`,
      hint: 'Add them, as in seasonal=[0,1,1], or leave the period out.',
    });
  }
  const found = period ?? slotsPerYear(series.time) ?? NaN;
  if (!(Number.isInteger(found) && found >= 2 && found <= LONGEST_PERIOD)) {
    throw new InputError({
      code: 'MISSING_OPTION',
      message: 'A seasonal model needs a period, and the times of this series do not give one.',
      hint: 'Add one, such as period=12 for months or period=7 for days.',
    });
  }
  settle({ period: found });
  return found;
}

/** The orders that the options name, with the period settled. */
export function ordersOf(context: ArimaContext): Orders {
  const [[p, d, q], [P, D, Q]] = [context.options.order, context.options.seasonal];
  if (d + D > MOST_DIFFERENCES || Math.max(P, Q) > MOST_SEASONAL) {
    throw badOption(
      `A model may have ${MOST_DIFFERENCES} differences in all, and seasonal AR and MA orders up to ${MOST_SEASONAL}; this has ${d + D}, ${P} and ${Q}.`,
      'The orders are written [p, d, q] and [P, D, Q]. The length of a season is the option period.',
    );
  }
  return { p, d, q, P, D, Q, period: periodOf(context) };
}

export const labelOf = ({ p, d, q, P, D, Q, period }: Orders): string =>
  `ARIMA(${p},${d},${q})${P + D + Q > 0 ? `(${P},${D},${Q})[${period}]` : ''}`;
