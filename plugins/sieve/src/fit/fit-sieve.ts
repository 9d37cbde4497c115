import {
  Estimator,
  InputError,
  isLagkitError,
  option,
  requireAtMostOne,
  type Context,
  type MethodSpec,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { lagsUpTo } from '@lagkit/numerics/autoregression';
import { defaultMaxOrder, orderChooser, requireOrderFits, type OrderChooser } from './order.js';
import { yuleWalker } from './yule-walker.js';

/** The token of the sieve's default `estimator`. Rebind it to change the fitter for a whole kit. */
export const SieveFitter = Symbol.for('lagkit.SieveFitter');
/** The fitter that needs no other plugin for one column. */
export const YULE_WALKER = 'yule-walker';

const ORDERS = { min: 0, max: 1000 };

export const fitOptions = {
  estimator: option
    .choice('Fits the autoregression: subset-burg, for example. If it is given lags, it keeps them.', [
      YULE_WALKER,
    ])
    .or(option.method('', Estimator))
    .injected(SieveFitter),
  order: option.integer('The number of lags. By default the one with the least AIC.', ORDERS),
  minOrder: option.integer('The lowest order that AIC may choose; by default 0.', ORDERS),
  maxOrder: option.integer('The highest order that AIC may choose; by default 10 log10(n).', ORDERS),
  demean: option.boolean('Whether to estimate the mean. If not, it is taken to be zero.').default(true),
};
export type FitOptions = OptionValues<typeof fitOptions>;

export interface SieveFit {
  readonly fit: Estimator;
  /** Absent if the order was given, or the fitter has lags of its own. */
  readonly choice?: OrderChoice;
}

export interface OrderChoice {
  readonly order: number;
  readonly choose: OrderChooser;
  /** For each order from 0 to the highest tried. */
  readonly aic: Float64Array;
  fitOrder(order: number): Estimator;
}

type Lender = Pick<Context<unknown>, 'fitWith' | 'warn'>;

/** The autoregression that stands for a series: by the given fitter, at the given order or the one that AIC picks. */
export function fitSieve({ fitWith, warn }: Lender, options: FitOptions, series: Series): SieveFit {
  const { order, minOrder, maxOrder, demean } = options;
  const fitter = fitterFor(options, series);
  const ownLags = fitter?.options.lags ?? fitter?.options.order;
  requireAtMostOne('The sieve', {
    order,
    'minOrder or maxOrder': minOrder ?? maxOrder,
    "its estimator's own lags": ownLags,
  });

  const fitGiven = (spec: MethodSpec<'estimator'>, changes?: object): Estimator => {
    const all = { ...spec.options, ...changes, ...(!demean && { demean }) };
    // An unchanged spec keeps what its method settles, such as the outcome of a search.
    return requireAutoregression(
      spec,
      fitWith(changes || !demean ? { id: spec.id, options: all } : spec, series),
    );
  };
  const fitOrder = (p: number): Estimator => {
    requireOrderFits(p, series);
    return fitter ? fitGiven(fitter, { lags: lagsUpTo(p) }) : yuleWalker(series, p, demean);
  };
  if (fitter && ownLags !== undefined) return { fit: fitGiven(fitter) };
  if (order !== undefined) return { fit: fitOrder(order) };

  const least = minOrder ?? 0;
  const most = maxOrder ?? Math.max(least, defaultMaxOrder(series));
  if (least > most) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `minOrder, ${least}, is above maxOrder, ${most}.`,
      hint: 'Swap them, or leave one out.',
    });
  }
  requireOrderFits(most, series);
  const choose = orderChooser(series, least, most, demean);
  const aic = new Float64Array(most + 1);
  const chosen = choose(series, aic);
  let fit: Estimator;
  try {
    fit = fitOrder(chosen);
  } catch (error) {
    // A fitter that takes no lags, such as a search, chooses them itself.
    const takesNoLags = isLagkitError(error) && error.code === 'UNKNOWN_OPTION';
    if (fitter && takesNoLags && (minOrder ?? maxOrder) === undefined) return { fit: fitGiven(fitter) };
    throw error;
  }
  if (chosen === most && most > least) {
    warn(
      'ORDER_AT_LIMIT',
      `AIC chose the highest order tried, ${most}, so the series may have a trend or a long season. Try the diff transform, or a higher maxOrder.`,
    );
  }
  return { fit, choice: { order: chosen, aic, choose, fitOrder } };
}

function fitterFor({ estimator }: FitOptions, { columns }: Series): MethodSpec<'estimator'> | undefined {
  if (estimator !== YULE_WALKER) return estimator;
  return columns.length > 1 ? { id: 'subset-yule-walker', options: {} } : undefined;
}

function requireAutoregression({ id }: MethodSpec, fit: Estimator): Estimator {
  if (fit.autoregression && fit.refitAutoregression) return fit;
  throw new InputError({
    code: 'MISSING_CAPABILITY',
    message: `The sieve's estimator must fit an autoregression, and ${id} does not.`,
    hint: `Use one such as subset-burg. To get an interval for ${id}, name it as the request's estimator.`,
  });
}

/** Warns of a model whose shocks hardly fade. */
export function warnOfPersistence(warn: Lender['warn'], radius: number): void {
  if (radius <= 0.98) return;
  warn(
    'PERSISTENT_MODEL',
    `Shocks to the fitted autoregression hardly fade (its spectral radius is ${radius.toFixed(3)}), as with a trend, a random walk or a steady cycle. Unless it is a cycle, try the diff transform.`,
  );
}
