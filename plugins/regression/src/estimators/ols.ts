import {
  Estimator,
  fitSummary,
  once,
  option,
  restrictionsOption,
  roleOptions,
  shockResampler,
  type Details,
  type LinearModel,
  type OptionValues,
} from '@lagkit/core';
import { dot, variance } from '@lagkit/numerics';
import { fitToData, warnOfDynamics } from '../model/checks.js';
import { covarianceOptions, sandwichRule } from '../model/covariance.js';
import { forecasterOf, futureOption } from '../model/forecaster.js';
import { layoutOf } from '../model/layout.js';
import { LINEAR_OFFERS, linearEstimator } from '../model/linear-estimator.js';
import { ownLagsOf } from '../model/shock-model.js';
import { expand } from '../model/substitution.js';
import { LeastSquaresSolver } from '../solvers/least-squares.js';
import type { Solver } from '../solvers/solver.js';

const olsOptions = {
  response: roleOptions.response,
  regressors: roleOptions.regressors,
  intercept: roleOptions.intercept,
  restrictions: restrictionsOption,
  ...covarianceOptions,
  target: option
    .choice(
      'When residuals are resampled, lags of the response follow the new series, or stay as observed.',
      ['recursive', 'static'],
    )
    .default('recursive'),
  future: futureOption,
};

/** Whether a new response may change the regressors. With none named, any lag may be the response's. */
const mayRecur = ({ response, regressors = [], target }: OptionValues<typeof olsOptions>): boolean =>
  target === 'recursive' && regressors.some((term) => term.includes(`${response ?? ''}@`));

function describeFit({ problem: { layout, y, n }, residuals, coefficients, k }: Solver): Details {
  const { substitution, regressors, intercept } = layout;
  const rss = dot(residuals, residuals);
  const all = expand(substitution, coefficients, new Float64Array(regressors.length));
  const tied = substitution.tied.map(({ position }) => ({
    name: regressors[position].name,
    value: all[position],
  }));
  return {
    ...fitSummary({
      logLikelihood: -(n / 2) * (Math.log((2 * Math.PI * rss) / n) + 1),
      parameters: k + 1,
      observations: n,
    }),
    ...(tied.length > 0
      ? { impliedCoefficients: tied }
      : k > Number(intercept) && {
          rSquared: Math.max(0, 1 - rss / (intercept ? n * variance(y, 0) : dot(y, y))),
        }),
  };
}

export const ols = Estimator.define({
  id: 'ols',
  summary:
    'Least squares of one column on others and on lags, with standard errors that allow for autocorrelation.',
  source: 'White (1980); MacKinnon and White (1985); Newey and West (1987); Andrews (1991)',
  options: olsOptions,
  accepts: { columns: [1, Infinity], minLength: 4 },
  assumes: ['stationarity'],
  traits: ['timed', 'usual-regression'],
  offers: (options) => [
    ...LINEAR_OFFERS,
    ...(['estimateWeighted', 'linearModel', 'simulate', 'forecaster'] as const),
    ...(mayRecur(options) ? [] : (['regression', 'linearWeights'] as const)),
  ],
  prepare(context) {
    const { series, options } = context;
    const layout = layoutOf(series, options, options.target === 'static');
    const solverFor = (n: number): Solver => new LeastSquaresSolver(layout, n);
    const onData = fitToData(solverFor(layout.rows.length));
    warnOfDynamics(onData, context.warn);
    const covariance = sandwichRule('ols', context, onData);
    const { estimator, problemOf, sigma, estimateWeighted, regression, linearWeights } = linearEstimator({
      onData,
      solverFor,
      covariance,
    });

    const gaussian = once(() =>
      shockResampler(estimator.shockModel, () => ({
        draw(random, out) {
          random.fillNormal(out[0]);
          for (let t = 0; t < out[0].length; t++) out[0][t] *= sigma;
        },
      })),
    );
    const { intercept } = layout;
    const laggedResponse = ownLagsOf(layout).length > 0;
    return {
      ...estimator,
      ...(!mayRecur(options) && { regression, linearWeights }),
      estimateWeighted,
      linearModel(sample): LinearModel {
        const { y, x } = problemOf(sample);
        return { response: y, regressors: x, intercept, laggedResponse };
      },
      forecaster: (outlook) => forecasterOf(solverFor(layout.rows.length), options.future ?? [], outlook),
      simulate: (random, into) => gaussian().draw(random, into),
      details: () => ({ ...describeFit(onData), sigma, ...covariance.details }),
    };
  },
});
