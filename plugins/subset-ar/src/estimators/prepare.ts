import {
  autoregressiveForecaster,
  once,
  type Declaration,
  type Estimator,
  type KnownProcess,
  type Output,
  type Series,
} from '@lagkit/core';
import { emptyModel, isCausal, orderOf, type VarModel } from '@lagkit/numerics/autoregression';
import type { Products } from '../fitting/products.js';
import { bestPredictor, CoefficientCovariance, listedAutocovariances } from '../model/lag-covariance.js';
import { shockModelOf } from '../model/shock-model.js';
import { gaussianSimulator } from '../model/simulator.js';
import { MAX_COLUMNS } from './checks.js';
import { describeFit, type Voice } from './describe.js';
import { FittedModel, type Plan } from './fitted-model.js';

/** Marks an estimator whose outputs are the coefficients of its `autoregression`. */
export const SUBSET_TRAIT = 'subset-autoregression';

/** What every estimator of this plugin declares. */
export const AUTOREGRESSIVE = {
  accepts: { columns: [1, MAX_COLUMNS] },
  assumes: ['stationarity'],
  traits: ['timed', SUBSET_TRAIT],
  offers: [
    'autoregression',
    'refitAutoregression',
    'standardErrors',
    'forecaster',
    'simulate',
    'shockModel',
    'valueUnder',
  ],
} satisfies Partial<Declaration<never, object, Estimator>>;

/** One for each coefficient. White noise has none, and shows its variances apart from the estimates. */
function outputsOf(lags: readonly number[], names: readonly string[]): Output[] {
  const single = names.length === 1;
  if (lags.length === 0)
    return names.map((name) => ({ name: single ? 'variance' : `variance of ${name}`, aside: 'whiteNoise' }));
  return lags.flatMap((lag) =>
    names.flatMap((equation) =>
      names.map((regressor) => ({ name: single ? `lag ${lag}` : `${equation} ~ ${regressor}, lag ${lag}` })),
    ),
  );
}

function writeOutputs(
  { lags, coefficients, sigma }: Omit<VarModel, 'mean'>,
  out: Float64Array,
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = lags.length > 0 ? coefficients[i] : sigma[i * out.length + i];
  return out;
}

/** The standard error of the variance of independent values, from their fourth moment. */
function varianceError(products: Products, r: number): number {
  const variance = products.autocovariance(0, r, r);
  let sum = 0;
  for (let t = 0; t < products.n; t++) sum += (products.deviation(r, t) ** 2 / variance - 1) ** 2;
  return (variance * Math.sqrt(sum)) / products.n;
}

/** Every method tends to the best linear predictor on its lags, but for the likelihood's, which stays causal. */
function limitUnder({ model, autocovariances }: KnownProcess, { lags, demean, fitter }: Plan) {
  const { mean } = model;
  const d = mean.length;
  const moments = autocovariances(orderOf({ lags })).map((gamma, i) =>
    demean ? gamma : gamma + mean[Math.floor(i / d) % d] * mean[i % d],
  );
  const predictor = bestPredictor(listedAutocovariances(moments, d), lags);
  return predictor && fitter.converged && !isCausal({ ...predictor, mean }) ? undefined : predictor;
}

/** Fits the plan to the series, and wraps the fit in the estimator's contract. */
export function prepareAutoregression(series: Series, plan: Plan, voice: Voice): Estimator {
  const { lags } = plan;
  const { logDeterminants } = plan.fitter;
  const d = series.columns.length;
  const fitted = new FittedModel(series, plan);
  const { model, refit, sample: products } = fitted;
  const outputs = outputsOf(lags, series.names);
  const trial = emptyModel(lags, d);
  const covariance = new CoefficientCovariance(lags, d);
  const simulator = once(() => gaussianSimulator(model, series.length));

  return {
    outputs,
    estimate(sample, out) {
      if (sample === series) writeOutputs(model, out);
      else if (refit(sample, trial)) writeOutputs(trial, out);
      else out.fill(NaN);
    },
    standardErrors(sample, out) {
      if (sample === series) products.load(series.columns);
      const { sigma } = sample === series ? model : trial;
      const sound = (sample === series || refit(sample, trial)) && covariance.load(products, sigma);
      for (let i = 0; i < outputs.length; i++) {
        if (!sound) out[i] = NaN;
        else out[i] = lags.length > 0 ? Math.sqrt(covariance.between(i, i)) : varianceError(products, i);
      }
    },
    autoregression: () => model,
    refitAutoregression: refit,
    ...(logDeterminants &&
      orderOf(plan) === lags.length && {
        nestedAutoregressions(sample, out) {
          refit(sample, trial);
          logDeterminants(out);
        },
      }),
    forecaster: autoregressiveForecaster(model, refit),
    shockModel: () => shockModelOf(series, model, refit),
    simulate: (random, into) => simulator()(random, into),
    valueUnder(process) {
      const limit = limitUnder(process, plan);
      return limit && writeOutputs(limit, new Float64Array(outputs.length));
    },
    details: () => describeFit(fitted, series.names, voice),
  };
}
