import {
  InputError,
  type Forecaster,
  type LikelihoodFit,
  type Outlook,
  type Sample,
  type ShockModel,
} from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { shockOf, valueOf } from '../chain/mixture.js';
import { momentForecaster } from '../chain/moments.js';
import { Path, type Model } from './path.js';

const { sqrt } = Math;

/** Runs on from observation `from` under these shocks, and writes the values from `out[offset]`. */
function run(path: Path, from: number, shocks: Float64Array, out: Float64Array, offset: number): void {
  const { filter } = path;
  for (let i = 0, t = from; i < shocks.length; i++, t++) {
    filter.predictMeans(t);
    filter.y[t] = valueOf(filter, shocks[i]);
    filter.update(t);
    out[offset + i] = path.restore(filter.y[t]);
  }
}

export function shockModelOf(model: Model, data: Sample, fit: LikelihoodFit): ShockModel {
  const { response, regressors, firstRow, intercept } = model.roles;
  const path = new Path(model);
  const { filter } = path;
  const shocks = new Float64Array(filter.n);
  function refit(sample: Sample): boolean {
    const found = fit.refit(sample);
    if (!found) return false;
    path.load(sample);
    path.setParameters(found.theta);
    filter.restart();
    for (let t = 0; t < filter.n; t++) {
      filter.predictMeans(t);
      shocks[t] = shockOf(filter, filter.y[t]);
      filter.update(t);
    }
    return true;
  }
  refit(data);
  return {
    columns: [response.column],
    rows: Int32Array.from(shocks, (_, t) => firstRow + t),
    coefficients: regressors.length + Number(intercept),
    armaCoefficients: regressors.filter(({ column }) => column === response.column).length,
    standardised: true,
    shocks: [shocks],
    refit,
    rebuild(drawn, into) {
      filter.restart();
      run(path, 0, drawn[0], into.columns[response.column], firstRow);
    },
  };
}

/** An index with the probabilities law[from], law[from + 1] and so on. */
function pick(random: Random, law: Float64Array, from: number, count: number): number {
  let index = 0;
  for (let left = random.uniform() - law[from]; left > 0 && index < count - 1;) left -= law[from + ++index];
  return index;
}

/** Draws a path of regimes, and then the response along it. */
export function simulatorOf(
  model: Model,
  data: Sample,
  theta: Float64Array,
): (random: Random, into: Sample) => void {
  const { regimes, count, regime, shifted } = model.states;
  const { response, firstRow } = model.roles;
  const path = new Path(model);
  const { filter } = path;
  const { initial, transitions, variances } = filter.model;
  path.load(data);
  path.setParameters(theta);
  return (random, into) => {
    for (let t = 0, s = pick(random, initial, 0, count); t < filter.n; t++) {
      filter.predictMeans(t);
      filter.y[t] = filter.means[s] + sqrt(variances[regime[s]]) * random.normal();
      into.columns[response.column][firstRow + t] = path.restore(filter.y[t]);
      s = shifted[s] + pick(random, transitions, regime[s] * regimes, regimes);
    }
  };
}

function requireOwnPast({ roles: { response, regressors } }: Model): void {
  const other = regressors.find(({ column }) => column !== response.column);
  if (!other && response.lag === 0) return;
  throw new InputError({
    code: 'INCOMPATIBLE_METHODS',
    message: `A forecast from this switching regression would need the future of "${(other ?? response).name}".`,
    hint: "Forecast from the response's own lags alone: pass one column, and set ar.",
  });
}

export function regimeForecaster(
  model: Model,
  data: Sample,
  fit: LikelihoodFit,
  { horizon, differences }: Outlook,
): Forecaster {
  requireOwnPast(model);
  const { column } = model.roles.response;
  const path = new Path(model, horizon);
  const { filter } = path;
  const moments = momentForecaster(
    filter,
    model.roles.regressors.map(({ lag }) => lag),
    differences,
  );
  const atEnd = new Float64Array(model.states.count);
  // The data never change, so thousands of paths from their end need one pass over them.
  let atEndOfData = false;
  function follow(past: Sample): void {
    if (atEndOfData && past === data) return filter.predicted.set(atEnd);
    path.load(past);
    filter.run();
    atEnd.set(filter.predicted);
    atEndOfData = past === data;
  }
  path.setParameters(fit.maximum.theta);
  return {
    columns: [column],
    refit(sample) {
      const found = fit.refit(sample);
      if (found) path.setParameters(found.theta);
      atEndOfData = false;
      return found !== undefined;
    },
    forecast(past, out, sd) {
      follow(past);
      moments(path.columns[column], model.length, out, sd);
      for (let k = 0; k < horizon; k++) {
        out[k] = path.restore(out[k]);
        sd[k] = model.units[column] * sqrt(sd[k]);
      }
    },
    simulate(past, shocks, out) {
      follow(past);
      run(path, filter.n, shocks, out, 0);
    },
    drawShocks: (random, out) => random.fillNormal(out),
  };
}
