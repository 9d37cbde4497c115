// What follows from any fitted autoregression in levels: shocks to resample, simulations, forecasts and dynamics.
import {
  once,
  runningSums,
  systemShockModel,
  type Dynamics,
  type Estimator,
  type Forecaster,
  type Outlook,
  type Sample,
  type Series,
  type ShockModel,
} from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { continueSeries, errorVariances, psiWeights } from '@lagkit/numerics/autoregression';
import { choleskyInPlace, GrowingQr } from '@lagkit/numerics/linalg';
import { blankColumns, designColumns, deterministicPart, type SystemModel } from '@lagkit/numerics/systems';

/** Draws Gaussian shocks of covariance sigma, by step and then column. */
function gaussianShocks(sigma: Float64Array, d: number): (random: Random, out: Float64Array) => void {
  const factor = sigma.slice();
  choleskyInPlace(factor, d);
  return (random, out) => {
    random.fillNormal(out);
    for (let at = 0; at < out.length; at += d) {
      for (let r = d - 1; r >= 0; r--) {
        let sum = 0;
        for (let c = 0; c <= r; c++) sum += factor[r * d + c] * out[at + c];
        out[at + r] = sum;
      }
    }
  };
}

/** Simulates a model with Gaussian shocks, from the first values of the data. */
export function gaussianSimulator(shockModel: () => ShockModel, sigma: Float64Array): Estimator['simulate'] {
  const world = once(() => {
    const model = shockModel();
    const [d, rows] = [model.shocks.length, model.rows.length];
    return {
      model,
      draw: gaussianShocks(sigma, d),
      noise: new Float64Array(d * rows),
      shocks: blankColumns(d, rows),
    };
  });
  return (random, into) => {
    const { model, draw, noise, shocks } = world();
    const d = shocks.length;
    draw(random, noise);
    for (let r = 0; r < d; r++) for (let t = 0; t < model.rows.length; t++) shocks[r][t] = noise[t * d + r];
    model.rebuild(shocks, into);
  };
}

/** Takes from a sample the columns that a model explains. The result lasts until the next call. */
function picker(used: readonly number[]): (sample: Sample) => Sample {
  const columns: Float64Array[] = [];
  const picked = { columns };
  return (sample) => {
    for (let j = 0; j < used.length; j++) columns[j] = sample.columns[used[j]];
    return picked;
  };
}

/** The errors' covariance is the sum over j < h of Psi(j) Sigma Psi(j)'. It leaves out the error in the coefficients. */
function forecasterOf(
  model: SystemModel,
  used: readonly number[],
  { horizon, differences }: Outlook,
): Forecaster {
  const d = used.length;
  const pick = picker(used);
  const [psi, inputs] = [new Float64Array(horizon * d * d), new Float64Array(horizon * d)];
  function simulate(past: Sample, shocks: Float64Array | undefined, out: Float64Array): void {
    const { length } = past.columns[0];
    for (let i = 0; i < inputs.length; i++)
      inputs[i] = deterministicPart(model, i % d, length + Math.floor(i / d)) + (shocks ? shocks[i] : 0);
    continueSeries(model, pick(past).columns, out, inputs);
  }
  return {
    columns: used,
    refit: (sample) => model.fit(pick(sample).columns),
    forecast(past, out, sd) {
      simulate(past, undefined, out);
      runningSums(psiWeights(model, horizon, psi), d * d, differences);
      errorVariances(psi, model.sigma, d, sd);
      for (let i = 0; i < sd.length; i++) sd[i] = Math.sqrt(sd[i]);
    },
    simulate,
    drawShocks: gaussianShocks(model.sigma, d),
  };
}

export const MODEL_OFFERS = ['shockModel', 'simulate', 'forecaster'] as const;

/** `fresh` makes a model that has been fitted to the `used` columns of the data, which ascend. */
export function modelCapabilities(
  series: Series,
  fresh: () => SystemModel,
  used: readonly number[] = series.names.map((_, j) => j),
): Pick<Estimator, (typeof MODEL_OFFERS)[number]> {
  function shockModel(): ShockModel {
    const own = systemShockModel(fresh(), series);
    const pick = picker(used);
    return {
      ...own,
      columns: used,
      refit: (sample) => own.refit(pick(sample)),
      rebuild: (shocks, into) => own.rebuild(shocks, pick(into)),
    };
  }
  const simulator = once(() => gaussianSimulator(shockModel, fresh().sigma));
  return {
    shockModel,
    simulate: (random, into) => simulator()?.(random, into),
    forecaster: (outlook) => forecasterOf(fresh(), used, outlook),
  };
}

export function dynamicsOf(series: Series, model: SystemModel): Dynamics {
  return {
    model,
    refit: ({ columns }) => model.fit(columns),
    deviations() {
      const terms = designColumns(model.design, 0, series.length);
      const qr = new GrowingQr(series.length, terms.length);
      qr.factorise(terms);
      const deviations = series.columns.map((column) => column.slice());
      for (const column of deviations) qr.project(column, column, new Float64Array(terms.length));
      return deviations;
    },
  };
}
