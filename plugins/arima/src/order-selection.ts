import { Estimator, InputError, option, type ProcessFit } from '@lagkit/core';
import { arimaDeclaration, arimaEstimator } from './estimators.js';
import { fitExact } from './fit.js';
import { arimaOptions, badOption, labelOf, ordersOf, ordersOption, type Orders } from './options.js';
import { regressionOf } from './regressors.js';

const MOST_MODELS = 200;
/** The orders that are searched, in the order of the parameters. */
const SEARCHED = ['p', 'q', 'P', 'Q'] as const;

const sizeOf = (orders: Orders): number => SEARCHED.reduce((sum, name) => sum + orders[name], 0);

/** Every model within the bounds, the smallest first. */
function modelsWithin(largest: Orders, maxOrder: number): Orders[] {
  const models = SEARCHED.reduce(
    (list, name) =>
      list
        .flatMap((orders) =>
          Array.from({ length: largest[name] + 1 }, (_, order) => ({ ...orders, [name]: order })),
        )
        .filter((orders) => sizeOf(orders) <= maxOrder),
    [{ ...largest, p: 0, q: 0, P: 0, Q: 0 }],
  );
  if (models.length <= MOST_MODELS) return models.sort((a, b) => sizeOf(a) - sizeOf(b));
  throw badOption(
    `The bounds allow ${models.length} models, and the limit is ${MOST_MODELS}.`,
    'Lower maxOrder.',
  );
}

/**
 * Fits each model once. It also starts from the models with one coefficient fewer, padded with a zero, so that the
 * likelihood never falls as an order grows.
 */
function nestedFitter(fit: (orders: Orders, starts: Float64Array[]) => ProcessFit) {
  const known = new Map<string, ProcessFit | InputError>();
  const attempt = (orders: Orders): ProcessFit | InputError => {
    let end = 0;
    const starts = SEARCHED.flatMap((name) => {
      end += orders[name];
      const smaller = orders[name] > 0 && outcomeOf({ ...orders, [name]: orders[name] - 1 });
      if (!smaller || smaller instanceof InputError) return [];
      return Float64Array.from(Array.from(smaller.maximum.theta).toSpliced(end - 1, 0, 0));
    });
    try {
      return fit(orders, starts);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const outcomeOf = (orders: Orders): ProcessFit | InputError => {
    const outcome = known.get(labelOf(orders)) ?? attempt(orders);
    known.set(labelOf(orders), outcome);
    return outcome;
  };
  return outcomeOf;
}

function rowOf(orders: Orders, outcome: ProcessFit | InputError) {
  const model = labelOf(orders);
  if (outcome instanceof InputError)
    return { model, logLikelihood: null, aic: null, bic: null, hq: null, status: outcome.message };
  const { logLikelihood, aic, bic, hq } = outcome.summary;
  const { converged, onBound } = outcome.maximum;
  const status = !converged ? 'not converged' : onBound.length > 0 ? 'on a bound' : 'converged';
  return { model, logLikelihood, aic, bic, hq, status };
}

export const orderSelection = Estimator.define({
  ...arimaDeclaration,
  id: 'order-selection',
  summary:
    'The ARIMA model with the best information criterion, among all orders up to given ones, by arima-ml.',
  source: 'Akaike (1974); Schwarz (1978); Hannan and Quinn (1979)',
  example: 'order-selection(order=[2,0,0], criterion=aic)',
  options: {
    ...arimaOptions,
    order: ordersOption('The largest p, the number of differences, and the largest q.').default([3, 0, 3]),
    seasonal: ordersOption('The largest P, the number of seasonal differences, and the largest Q.').default([
      0, 0, 0,
    ]),
    maxOrder: option.integer('The largest p + q + P + Q.', { min: 0, max: 40 }).default(5),
    criterion: option.choice('What to minimise.', ['bic', 'aic', 'hq']).default('bic'),
    chosen: option
      .integer('[p, q, P, Q] as found by a search, for a replay.', { min: 0, max: 40 })
      .list({ min: 4, max: 4 }),
  },
  prepare(context) {
    const { series, options, settle } = context;
    const { criterion, chosen } = options;
    const regression = regressionOf(series, options);
    const models = modelsWithin(ordersOf(context), options.maxOrder);
    const outcomeOf = nestedFitter((orders, starts) => fitExact(series, regression, orders, starts));
    const score = (orders: Orders): number => {
      const outcome = outcomeOf(orders);
      return outcome instanceof InputError || !outcome.maximum.converged
        ? Number.MAX_VALUE
        : outcome.summary[criterion];
    };
    const ranked = (): Orders[] => models.toSorted((a, b) => score(a) - score(b));

    const best = chosen
      ? models.find((orders) => SEARCHED.every((name, i) => orders[name] === chosen[i]))
      : ranked()[0];
    if (!best)
      throw badOption('The chosen orders lie outside the bounds of the search.', 'Leave chosen out.');
    const fit = outcomeOf(best);
    if (fit instanceof InputError) throw fit;
    settle({ chosen: SEARCHED.map((name) => best[name]) });
    context.note(
      `The orders were chosen by ${criterion.toUpperCase()}. Standard errors and intervals take them as given.`,
    );
    const details = () => ({ candidates: ranked().map((orders) => rowOf(orders, outcomeOf(orders))) });
    return arimaEstimator(context, fit, best, { details });
  },
});
