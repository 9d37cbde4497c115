// Estimators whose outputs are curves by horizon, one for each shock and each column that answers it.
import {
  Estimator,
  InputError,
  option,
  type AutoregressiveModel,
  type Context,
  type OptionValues,
  type Output,
  type Series,
} from '@lagkit/core';
import { gaussianSimulator } from '../model/capabilities.js';
import { columnsOption, positionsOf } from '../model/columns.js';
import { sourceOf } from './source.js';

/** With 1999 replicates, some 300 MB. */
const MOST_POINTS = 20_000;

export const curveOptions = {
  estimator: option
    .method('The model: var, vecm, or any estimator that offers an autoregression.', Estimator)
    .default('var'),
  horizon: option.integer('The last step.', { min: 1, max: 1000 }).default(12),
  from: columnsOption('The columns whose shocks are followed. By default all.'),
  to: columnsOption('The columns that answer them. By default all.'),
};

export interface Curves {
  /** The first horizon. */
  readonly first: number;
  /** The values by horizon from the first, then answering column, then shock. Undefined if the model has none. */
  of(model: AutoregressiveModel): Float64Array | undefined;
}

/** A model on the same lags with nothing special about its numbers. What it shares with a fit, the form alone fixes. */
function generic({ lags, mean, coefficients, sigma }: AutoregressiveModel): AutoregressiveModel {
  const d = mean.length;
  return {
    lags,
    mean,
    coefficients: coefficients.map((_, i) => (2 + Math.sin(i + 1)) / (3 * d * lags.length)),
    sigma: sigma.map((_, i) => (i % (d + 1) === 0 ? Math.PI : Math.SQRT1_2)),
  };
}

export function curveEstimator(
  id: string,
  { series, options, fitWith }: Context<OptionValues<typeof curveOptions>> & { readonly series: Series },
  curvesFor: (d: number) => Curves,
): Estimator {
  const { names } = series;
  const d = names.length;
  const [from, to] = [positionsOf(series, options.from), positionsOf(series, options.to)];
  const count = from.length * to.length * (options.horizon + 1);
  if (count > MOST_POINTS) {
    throw new InputError({
      code: 'TOO_LARGE',
      message: `${id} would give ${count} points, and the limit is ${MOST_POINTS}.`,
      hint: 'Shorten the horizon, or pick columns with the options from and to.',
    });
  }
  const fit = fitWith(options.estimator, series);
  const { dynamics, shockModel } = sourceOf(id, options.estimator.id, fit, series);
  const trial = dynamics();
  const curves = curvesFor(d);
  const onData = curves.of(trial.model)?.slice() ?? [];
  const probe = curves.of(generic(trial.model)) ?? [];

  const outputs: (Output & { readonly at: number })[] = [];
  const fixedOutputs = [];
  for (const r of to) {
    for (const c of from) {
      for (let horizon = curves.first; horizon <= options.horizon; horizon++) {
        const at = ((horizon - curves.first) * d + r) * d + c;
        const point = { name: `${names[c]} -> ${names[r]}`, horizon };
        if (onData[at] === probe[at])
          fixedOutputs.push({ ...point, value: onData[at], before: outputs.length });
        else outputs.push({ ...point, at });
      }
    }
  }
  if (outputs.length === 0) {
    throw new InputError({
      code: 'NO_USABLE_MODEL',
      message: `The model has no lag within the horizon, so its form fixes every point of ${id}.`,
      hint: 'Give the estimator its lags or order, or lengthen the horizon.',
    });
  }
  function fromDynamics(model: AutoregressiveModel, out: Float64Array): void {
    const values = curves.of(model);
    for (let i = 0; i < outputs.length; i++) out[i] = values ? values[outputs[i].at] : NaN;
  }
  return {
    outputs,
    fixedOutputs,
    estimate(sample, out) {
      if (sample.columns[0].length === series.length && trial.refit(sample)) fromDynamics(trial.model, out);
      else out.fill(NaN);
    },
    dynamics,
    fromDynamics,
    shockModel,
    simulate: gaussianSimulator(shockModel, trial.model.sigma.slice()),
    details() {
      // Asking gives the model its chance to warn.
      const { order, lags, rank, spectralRadius } = fit.details?.() ?? {};
      return Object.fromEntries(
        Object.entries({ order, lags, rank, spectralRadius }).filter(([, value]) => value !== undefined),
      );
    },
  };
}
