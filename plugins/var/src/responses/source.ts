import {
  capability,
  InputError,
  systemShockModel,
  type Dynamics,
  type Fit,
  type Series,
  type ShockModel,
} from '@lagkit/core';
import { orderOf } from '@lagkit/numerics/autoregression';
import { blankColumns, type SystemModel } from '@lagkit/numerics/systems';

/** The model behind a set of responses. Each function makes a new one. */
export interface Source {
  dynamics(): Dynamics;
  shockModel(): ShockModel;
}

/** An autoregression about a mean, as one with an intercept and residuals. */
function asSystem({ model, refit }: Dynamics, { length: n, columns: data }: Series): SystemModel {
  const { lags, mean, coefficients } = model;
  const d = mean.length;
  const p = orderOf(model);
  const [deterministic, shocks] = [new Float64Array(d), blankColumns(d, n - p)];
  const sample = { columns: data };
  function update(columns: readonly Float64Array[]): boolean {
    for (let r = 0; r < d; r++) {
      deterministic[r] = mean[r];
      for (let t = p; t < n; t++) shocks[r][t - p] = columns[r][t] - mean[r];
      for (let i = 0; i < lags.length * d; i++) {
        const a = Math.floor(i / d);
        const c = i % d;
        const phi = coefficients[(a * d + r) * d + c];
        deterministic[r] -= phi * mean[c];
        for (let t = p; t < n; t++) shocks[r][t - p] -= phi * (columns[c][t - lags[a]] - mean[c]);
      }
    }
    return true;
  }
  update(data);
  return {
    ...model,
    mean: new Float64Array(d),
    design: { terms: 1, season: 0 },
    deterministic,
    shocks,
    regressors: Math.min(lags.length * d + 1, n - p - 1),
    fit: (columns) => ((sample.columns = columns), refit(sample) && update(columns)),
  };
}

/** From any estimator that offers `dynamics` and `shockModel`, or `autoregression` and `refitAutoregression`. */
export function sourceOf(owner: string, id: string, fit: Fit, series: Series): Source {
  const { dynamics, autoregression, refitAutoregression } = fit;
  if (dynamics) return { dynamics, shockModel: capability(fit, 'shockModel') };
  if (!autoregression || !refitAutoregression) {
    throw new InputError({
      code: 'INCOMPATIBLE_METHODS',
      message: `${owner} needs an autoregression, and ${id} is not one.`,
      hint: 'Use var, vecm, or an estimator whose description lists "autoregression" among what it offers, such as subset-vieira-morf.',
    });
  }
  const copy = (): Dynamics => {
    const { lags, mean, coefficients, sigma } = autoregression();
    const model = { lags, mean: mean.slice(), coefficients: coefficients.slice(), sigma: sigma.slice() };
    return {
      model,
      refit: (sample) => refitAutoregression(sample, model),
      deviations: () => series.columns.map((column, c) => column.map((value) => value - mean[c])),
    };
  };
  return { dynamics: copy, shockModel: () => systemShockModel(asSystem(copy(), series), series) };
}
