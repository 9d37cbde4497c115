import {
  covarianceOption,
  InputError,
  likelihoodFit,
  once,
  option,
  type Context,
  type Estimator,
  type LikelihoodFit,
  type OptionValues,
  type Sample,
  type Series,
  type ShockModel,
} from '@lagkit/core';
import { dot, mean, variance } from '@lagkit/numerics';
import { repeated, type VarianceEquation } from '../variance/equation.js';
import { doubtFit } from './doubts.js';
import { volatilityForecaster } from './forecaster.js';
import { LAW_NAMES, LAWS } from './laws.js';
import { volatilityLikelihood } from './likelihood.js';
import { Path, type Model } from './path.js';

export const sharedOptions = {
  law: option.choice('The law of the shocks, which have mean 0 and variance 1.', LAW_NAMES).default('normal'),
  mean: option.boolean('Estimates the mean, mu; otherwise it is zero.').default(true),
  ar: option.integer('The order of an autoregression in the mean.', { min: 0, max: 20 }).default(0),
  ma: option.integer('The order of a moving average in the mean.', { min: 0, max: 20 }).default(0),
  covariance: covarianceOption.default('robust'),
};

type Options = OptionValues<typeof sharedOptions>;

const ROWS_A_PARAMETER = 5;

export function modelOf(values: Float64Array, options: Options, equation: VarianceEquation): Model {
  const { ar, ma } = options;
  const family = LAWS[options.law];
  const means = options.mean ? 1 : 0;
  const varianceAt = means + ar + ma;
  const shapesAt = varianceAt + equation.names.length;
  const centre = means ? mean(values) : 0;
  const unit = Math.sqrt(means ? variance(values, 0) : dot(values, values) / values.length);
  const size = shapesAt + family.names.length;
  return { means, ar, ma, equation, family, varianceAt, shapesAt, size, length: values.length, centre, unit };
}

function requireLength(id: string, { length, ar, size }: Model): void {
  const needed = ar + ROWS_A_PARAMETER * size;
  if (length >= needed) return;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `${id} with ${size} parameters needs at least ${needed} observations, but the series has ${length}.`,
    hint: 'Use lower orders, or supply a longer series.',
    details: { observations: length, needed },
  });
}

function shockModelOf(model: Model, series: Series, fit: LikelihoodFit): ShockModel {
  const path = new Path(model);
  const shocks = new Float64Array(path.n);
  function refit(sample: Sample): boolean {
    const found = fit.refit(sample);
    if (!found) return false;
    path.load(sample);
    path.filter(found.theta);
    path.standardise(shocks);
    return true;
  }
  refit(series);
  return {
    columns: [0],
    rows: Int32Array.from(shocks, (_, t) => model.ar + t),
    coefficients: model.varianceAt,
    armaCoefficients: model.ar + model.ma,
    standardised: true,
    shocks: [shocks],
    refit,
    // The variance starts where it did in the sample that was fitted.
    rebuild: (drawn, into) => path.run(0, drawn[0], into.columns[0], model.ar),
  };
}

/** Whether the variance falls to nothing somewhere. On equal values it can, and the likelihood then has no maximum. */
function collapses(path: Path, theta: Float64Array): boolean {
  path.filter(theta);
  return path.h.some((h) => h < 1e-8);
}

/** The conditional standard deviation of each observation, counted from 1. */
function volatilityOf({ n, h, model }: Path) {
  const [observation, sd]: number[][] = [[], []];
  for (let t = 0; t < n; t++) {
    observation.push(model.ar + t + 1);
    sd.push(model.unit * Math.sqrt(h[t]));
  }
  return { observation, sd };
}

export function volatilityEstimator(
  id: string,
  context: Pick<Context<Options & { readonly restart?: boolean }>, 'options' | 'warn'> & {
    readonly series: Series;
  },
  equation: VarianceEquation,
): Estimator {
  const { series, options } = context;
  const model = modelOf(series.columns[0], options, equation);
  const { means, ar, ma, family, varianceAt, centre, unit } = model;
  requireLength(id, model);
  const numbered = (name: string, count: number): string[] =>
    repeated(count, name).map((_, i) => `${name}${i + 1}`);
  const names = [
    ...repeated(means, 'mu'),
    ...numbered('ar', ar),
    ...numbered('ma', ma),
    ...equation.names,
    ...family.names,
  ];
  const searched = new Path(model);
  const fit = likelihoodFit(
    context,
    {
      id,
      names,
      likelihoodOf: volatilityLikelihood(model, searched),
      accept: ({ theta, onBound }) => !(onBound.includes(varianceAt) && collapses(searched, theta)),
      starts: equation.starts.map((start) => [...repeated(varianceAt, 0), ...start, ...family.start]),
      restart: options.restart,
      inDataUnits(theta, out) {
        out.set(theta);
        if (means) out[0] = unit * theta[0];
        out[varianceAt] = equation.omegaIn(unit, theta, varianceAt);
      },
      origin: names.map((_, i) => (i < means ? centre : 0)),
      unit,
    },
    options.covariance,
  );

  const path = new Path(model);
  path.load(series);
  path.filter(fit.maximum.theta);
  const longRun = equation.longRun(path.theta, varianceAt, path.law);
  const { persistence, variance: average } = longRun;
  doubtFit(id, path, series, longRun, context.warn);
  const world = once(() => ({ model: shockModelOf(model, series, fit), shocks: [new Float64Array(path.n)] }));

  return {
    ...fit.estimator,
    shockModel: () => shockModelOf(model, series, fit),
    forecaster: (outlook) => volatilityForecaster(model, series, fit, outlook),
    simulate(random, into) {
      const { model, shocks } = world();
      for (let t = 0; t < path.n; t++) shocks[0][t] = path.law.draw(random);
      model.rebuild(shocks, into);
    },
    details: () => ({
      ...fit.summary,
      ...(Number.isFinite(persistence) && { persistence }),
      ...(average !== undefined && { unconditionalVariance: average * unit * unit }),
      nextSd: unit * Math.sqrt(path.h[path.n]),
      volatility: volatilityOf(path),
    }),
  };
}
