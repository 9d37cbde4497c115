import {
  Estimator,
  PROCESS_OFFERS,
  processEstimator,
  resamplesObservations,
  type Combination,
  type ProcessFit,
  type ProcessReport,
} from '@lagkit/core';
import { stepDown } from '@lagkit/numerics/autoregression';
import { fitConditional, fitExact } from './fit.js';
import {
  arimaOptions,
  isDifferenced,
  ordersOf,
  type ArimaContext,
  type OrderOptions,
  type Orders,
} from './options.js';
import { regressionOf } from './regressors.js';

export const ARIMA_TRAIT = 'arima';

const THROUGH_MODEL = 'use iid-residual, wild or parametric, which rebuild the series';

interface TermOptions {
  readonly trend: boolean;
  readonly regressors?: readonly string[];
}

function refuses(combination: Combination, options: OrderOptions & TermOptions): string | undefined {
  const { resampler, interval } = combination;
  if (isDifferenced(options) && resamplesObservations(combination))
    return `the observations of a series that needs differencing cannot be resampled or left out: ${THROUGH_MODEL}`;
  const timed = options.trend || options.regressors?.some((term) => term.includes('@'));
  if (timed && resamplesObservations(combination))
    return `a trend or a lagged regressor ties each observation to its time: ${THROUGH_MODEL}`;
  if (resampler?.traits.includes('single-rows') || interval?.id === 'jackknife')
    return `taking observations one by one destroys the dependence that it estimates: ${THROUGH_MODEL}`;
  return undefined;
}

export const arimaDeclaration = {
  accepts: { gaps: true, columns: [1, Infinity], minLength: 3 },
  traits: [ARIMA_TRAIT],
  offers: [...PROCESS_OFFERS, 'scores'],
  refuses,
} as const;

function warnOfRoots(
  { warn }: ArimaContext,
  { design, maximum, summary }: ProcessFit,
  { p, q, P }: Orders,
): void {
  const factors = [maximum.theta.slice(0, p), maximum.theta.slice(p + q, p + q + P)];
  const persistence = factors[0].reduce((sum, phi) => sum + phi, 0);
  if (!factors.every((phi) => stepDown(phi))) {
    warn(
      'UNSTABLE_FIT',
      `The AR part of ${design.label} is not stationary, so its forecasts and simulations explode. Difference the series, or use arima-ml.`,
    );
    // A Dickey-Fuller test with a constant would not reject a unit root at 5% when n (1 - sum of phi) is below 14.
  } else if (persistence > 0.8 && summary.observations * (1 - persistence) < 14) {
    warn(
      'NEAR_UNIT_ROOT',
      `The AR coefficients of ${design.label} sum to ${persistence.toFixed(3)}, close to a unit root at this length, where intervals cover too little. Consider one more difference.`,
    );
  }
}

const boundAdvice = (name: string): string =>
  /^s?ma/.test(name)
    ? 'An MA root on the unit circle is a sign of one difference too many, or of orders that are too high.'
    : 'An AR root on the unit circle calls for a difference.';

export function arimaEstimator(
  context: ArimaContext,
  fit: ProcessFit,
  orders: Orders,
  report?: Pick<ProcessReport, 'flags' | 'details'>,
): Estimator {
  warnOfRoots(context, fit, orders);
  return processEstimator(context, fit, { covariance: context.options.covariance, boundAdvice, ...report });
}

const fittedBy = (fit: typeof fitConditional) => (context: ArimaContext) => {
  const { series, options } = context;
  const orders = ordersOf(context);
  return arimaEstimator(context, fit(series, regressionOf(series, options), orders), orders);
};

export const arimaMl = Estimator.define({
  ...arimaDeclaration,
  id: 'arima-ml',
  summary:
    'A seasonal ARIMA model, or a regression with such errors, by exact Gaussian likelihood. It takes gaps.',
  source: 'Box and Jenkins (1976); Jones (1980)',
  example: 'arima-ml(order=[1,0,0])',
  options: arimaOptions,
  prepare: fittedBy(fitExact),
});

export const arimaCss = Estimator.define({
  ...arimaDeclaration,
  id: 'arima-css',
  summary:
    'A seasonal ARIMA model, or a regression with such errors, by least squares given the first values.',
  source: 'Box and Jenkins (1976)',
  example: 'arima-css(order=[1,0,0])',
  options: arimaOptions,
  accepts: { ...arimaDeclaration.accepts, gaps: false },
  prepare: fittedBy(fitConditional),
});
