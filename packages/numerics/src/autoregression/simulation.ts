import { choleskyInPlace } from '../linalg/cholesky.js';
import type { Random } from '../random.js';
import { spectralRadius, stepsToFade } from './causality.js';
import { orderOf, type LagPolynomial, type VarModel } from './model.js';

/** Turns shocks, one array a column, into the deviations from the mean that they drive from a start of zeros. */
export function runAutoregression(
  { lags, coefficients }: LagPolynomial,
  columns: readonly Float64Array[],
): void {
  const d = columns.length;
  for (let t = 0; t < columns[0].length; t++) {
    for (let r = 0; r < d; r++) {
      let sum = columns[r][t];
      for (let c = 0; c < d; c++) {
        const column = columns[c];
        for (let a = 0; a < lags.length && lags[a] <= t; a++)
          sum += coefficients[(a * d + r) * d + c] * column[t - lags[a]];
      }
      columns[r][t] = sum;
    }
  }
}

/** The one-step errors at times p + 1..n, one array a column. */
export function autoregressionResiduals(
  model: LagPolynomial,
  columns: readonly Float64Array[],
): Float64Array[] {
  const { lags, mean, coefficients } = model;
  const d = columns.length;
  const p = orderOf(model);
  return columns.map((own, r) => {
    const residuals = own.slice(p);
    for (let t = 0; t < residuals.length; t++) residuals[t] -= mean[r];
    for (let a = 0; a < lags.length; a++) {
      for (let c = 0; c < d; c++) {
        const phi = coefficients[(a * d + r) * d + c];
        const lagged = columns[c].subarray(p - lags[a]);
        for (let t = 0; t < residuals.length; t++) residuals[t] -= phi * (lagged[t] - mean[c]);
      }
    }
    return residuals;
  });
}

export interface SimulationOptions {
  /** Values to discard. By default 500, or as many as a start from zeros needs to fade to 1e-8, up to a million. */
  readonly burnIn?: number;
  /** Fills an array with independent noise of mean 0 and variance 1. By default Gaussian. */
  fillNoise?(random: Random, out: Float64Array): void;
}

/** n values of a model, one array a column; undefined unless it is causal and sigma is positive definite. */
export function simulateAutoregression(
  model: VarModel,
  random: Random,
  n: number,
  options: SimulationOptions = {},
): Float64Array[] | undefined {
  const d = model.mean.length;
  const radius = spectralRadius(model);
  const factor = model.sigma.slice();
  if (!(radius < 1) || !choleskyInPlace(factor, d)) return undefined;
  const { burnIn = Math.min(1e6, Math.max(500, stepsToFade(radius, 1e-8))), fillNoise } = options;

  const noise = new Float64Array((burnIn + n) * d);
  if (fillNoise) fillNoise(random, noise);
  else random.fillNormal(noise);
  const columns = Array.from({ length: d }, (_, r) => {
    const shocks = new Float64Array(burnIn + n);
    for (let c = 0; c <= r; c++)
      for (let t = 0; t < shocks.length; t++) shocks[t] += factor[r * d + c] * noise[t * d + c];
    return shocks;
  });
  runAutoregression(model, columns);
  return columns.map((column, r) => column.subarray(burnIn).map((value) => value + model.mean[r]));
}
