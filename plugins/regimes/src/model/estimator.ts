import {
  covarianceOption,
  InputError,
  likelihoodFit,
  once,
  option,
  type Context,
  type Estimator,
  type OptionValues,
  type Roles,
  type Series,
} from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { statesOf } from '../chain/states.js';
import { describeRegimes } from './describe.js';
import { regimeLikelihood } from './likelihood.js';
import { Parameters, type Coefficient } from './parameters.js';
import { Path, type Model } from './path.js';
import { regimeForecaster, shockModelOf, simulatorOf } from './simulation.js';
import { startsFor } from './starts.js';

export const sharedOptions = {
  regimes: option.integer('The number of regimes.', { min: 2, max: 4 }).default(2),
  switchingVariance: option.boolean('Gives each regime a variance of its own.').default(false),
  orderBy: option
    .choice('What numbers the regimes, upwards, when the variance switches as well as a coefficient.', [
      'variance',
      'coefficient',
    ])
    .default('variance'),
  starts: option.integer('How many places the search starts from.', { min: 1, max: 1000 }).default(20),
  covariance: covarianceOption.default('hessian'),
};

export interface Design {
  readonly id: string;
  readonly roles: Roles;
  readonly level: Coefficient | undefined;
  /** One for each regressor. */
  readonly slopes: readonly Coefficient[];
  /** How many past regimes the mean depends on. */
  readonly depth: number;
}

type Options = OptionValues<typeof sharedOptions>;

const ROWS_A_PARAMETER = 3;
const [MOST_STATES, MOST_CELLS, MOST_PARAMETERS] = [1024, 5e6, 100];

function requireSize(id: string, states: number, parameters: number, length: number, firstRow: number): void {
  if (states > MOST_STATES || states * length > MOST_CELLS || parameters > MOST_PARAMETERS) {
    throw new InputError({
      code: 'MODEL_TOO_LARGE',
      message: `${id} would have ${parameters} parameters, and track ${states} states over ${length} observations. The limits are ${MOST_PARAMETERS} parameters, ${MOST_STATES} states, and ${MOST_CELLS} states times observations.`,
      hint: 'Use fewer regimes, lags or regressors.',
    });
  }
  const needed = firstRow + ROWS_A_PARAMETER * parameters;
  if (length >= needed) return;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `${id} with ${parameters} parameters needs at least ${needed} observations, but the series has ${length}.`,
    hint: 'Use fewer regimes, lags or regressors, or supply a longer series.',
    details: { observations: length, needed },
  });
}

export function modelOf(
  { columns, length }: Series,
  { id, roles, level, slopes, depth }: Design,
  options: Options,
): Model {
  const { regimes, switchingVariance } = options;
  const parameters = new Parameters(regimes, level, slopes, switchingVariance);
  requireSize(id, regimes ** (depth + 1), parameters.names.length, length, roles.firstRow);
  // Centring leaves the model as it was only if the level can absorb it in every regime.
  const centrable = level && (level.switches || !slopes.some(({ switches }) => switches));
  const centres = columns.map((column) => (centrable ? mean(column) : 0));
  const units = columns.map((column, j) => Math.sqrt(mean(column.map((x) => (x - centres[j]) ** 2))));
  return { roles, parameters, states: statesOf(regimes, depth), length, centres, units };
}

/** Undoes the standardising, but for the response's centre, which is to be added to each level. */
function inDataUnits(
  { roles, parameters, states, centres, units }: Model,
  theta: Float64Array,
  out: Float64Array,
) {
  const { level, slopes, variance, regimes } = parameters;
  const unit = units[roles.response.column];
  out.set(theta);
  for (let r = 0; r < regimes; r++) {
    let absorbed = 0;
    for (let j = 0; j < slopes.length; j++) {
      const { column } = roles.regressors[j];
      out[slopes[j][r]] = theta[slopes[j][r]] * (unit / units[column]);
      if (states.depth === 0) absorbed += out[slopes[j][r]] * centres[column];
    }
    if (level) out[level[r]] = unit * theta[level[r]] - absorbed;
    out[variance[r]] = unit * unit * theta[variance[r]];
  }
}

export function regimeEstimator(
  context: Pick<Context<Options>, 'options' | 'warn'> & { readonly series: Series },
  design: Design,
): Estimator {
  const { series, options } = context;
  const model = modelOf(series, design, options);
  const { parameters, centres, units } = model;
  const { column } = design.roles.response;
  const path = new Path(model);
  path.load(series);
  const fit = likelihoodFit(
    context,
    {
      id: design.id,
      names: parameters.names,
      likelihoodOf: regimeLikelihood(model),
      starts: startsFor(path, options.starts),
      accept: ({ onBound }) => !onBound.some((i) => parameters.variance.includes(i)),
      relabel: (theta) => parameters.relabel(theta, options.orderBy === 'variance'),
      inDataUnits: (theta, out) => inDataUnits(model, theta, out),
      origin: parameters.names.map((_, i) => (parameters.level?.includes(i) ? centres[column] : 0)),
      unit: units[column],
    },
    options.covariance,
  );
  path.setParameters(fit.maximum.theta);
  const regimes = describeRegimes(path, context.warn);
  const simulator = once(() => simulatorOf(model, series, fit.maximum.theta));
  return {
    ...fit.estimator,
    shockModel: () => shockModelOf(model, series, fit),
    forecaster: (outlook) => regimeForecaster(model, series, fit, outlook),
    simulate: (random, into) => simulator()(random, into),
    details: () => ({ ...fit.summary, ...regimes() }),
  };
}
