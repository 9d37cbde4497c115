import { rebuildSystem, type SystemModel } from '@lagkit/numerics/systems';
import type { Series } from '../../data/series.js';
import type { Sample } from '../sample.js';
import type { AutoregressiveModel } from './autoregression.js';
import type { ShockModel } from './model.js';

/** How shocks pass through a model: its lag polynomial in levels, and their covariance. Both start as the data's. */
export interface Dynamics {
  /** Its mean is not used. */
  readonly model: AutoregressiveModel;
  /** Overwrites the model with the fit to a sample as long as the data. False if it cannot. */
  refit(sample: Sample): boolean;
  /** A copy of the data less their mean, or any other deterministic terms. */
  deviations(): Float64Array[];
}

export interface SystemCapabilities {
  /** For an autoregression that may have trends, seasons or unit roots, and so no mean. Each call makes a new one. */
  dynamics(): Dynamics;
  /** For outputs that are a function of such a model alone: writes them, or NaN. */
  fromDynamics(model: AutoregressiveModel, out: Float64Array): void;
}

/** The shock model of an autoregression in levels, already fitted to the series. */
export function systemShockModel(model: SystemModel, series: Series): ShockModel {
  const { shocks, lags, regressors } = model;
  const first = series.length - shocks[0].length;
  return {
    columns: series.names.map((_, j) => j),
    rows: new Int32Array(shocks[0].length).map((_, i) => first + i),
    coefficients: regressors,
    armaCoefficients: model.laggedRegressors ?? lags.length * shocks.length,
    shocks,
    refit: ({ columns }) => model.fit(columns),
    rebuild: (drawn, { columns }) => rebuildSystem(model, drawn, columns),
  };
}
