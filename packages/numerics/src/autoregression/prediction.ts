import type { LagPolynomial, VarModel } from './model.js';

/** The first `count` moving-average weights, each d x d by rows: Psi(0) = I, Psi(j) = sum of Phi(k) Psi(j - k). */
export function psiWeights(
  { lags, mean, coefficients }: LagPolynomial,
  count: number,
  psi: Float64Array = new Float64Array(count * mean.length ** 2),
): Float64Array {
  const d = mean.length;
  for (let j = 0; j < count; j++) {
    for (let r = 0; r < d; r++) {
      for (let c = 0; c < d; c++) {
        let sum = j === 0 && r === c ? 1 : 0;
        for (let a = 0; a < lags.length && lags[a] <= j; a++) {
          for (let k = 0; k < d; k++)
            sum += coefficients[(a * d + r) * d + k] * psi[((j - lags[a]) * d + k) * d + c];
        }
        psi[(j * d + r) * d + c] = sum;
      }
    }
  }
  return psi;
}

/**
 * The values that follow `past` (one array a column, at least p long), by step and then column. With no `shocks`,
 * which have the same layout, they are the forecasts. The length of `out` sets the horizon.
 */
export function continueSeries(
  { lags, mean, coefficients }: LagPolynomial,
  past: readonly Float64Array[],
  out: Float64Array,
  shocks?: Float64Array,
): Float64Array {
  const d = mean.length;
  const n = past[0].length;
  const horizon = out.length / d;
  for (let h = 0; h < horizon; h++) {
    for (let r = 0; r < d; r++) {
      let sum = shocks ? shocks[h * d + r] : 0;
      for (let c = 0; c < d; c++) {
        const column = past[c];
        for (let a = 0; a < lags.length; a++) {
          const from = h - lags[a];
          const deviation = from >= 0 ? out[from * d + c] : column[n + from] - mean[c];
          sum += coefficients[(a * d + r) * d + c] * deviation;
        }
      }
      out[h * d + r] = sum;
    }
  }
  for (let h = 0; h < horizon; h++) for (let r = 0; r < d; r++) out[h * d + r] += mean[r];
  return out;
}

/**
 * The mean squared errors of forecasts that rest on these weights, by step and then column: the diagonal of the sum
 * over j < h of Psi(j) sigma Psi(j)'.
 */
export function errorVariances(
  psi: Float64Array,
  sigma: Float64Array,
  d: number,
  out: Float64Array = new Float64Array(psi.length / d),
): Float64Array {
  for (let row = 0; row < out.length; row++) {
    let sum = row < d ? 0 : out[row - d];
    for (let a = 0; a < d; a++)
      for (let b = 0; b < d; b++) sum += psi[row * d + a] * sigma[a * d + b] * psi[row * d + b];
    out[row] = sum;
  }
  return out;
}

/** The forecasts of the next `horizon` values and their mean squared errors, by step and then column. */
export function forecastAutoregression(
  model: VarModel,
  past: readonly Float64Array[],
  horizon: number,
): { forecasts: Float64Array; meanSquaredErrors: Float64Array } {
  const d = model.mean.length;
  return {
    forecasts: continueSeries(model, past, new Float64Array(horizon * d)),
    meanSquaredErrors: errorVariances(psiWeights(model, horizon), model.sigma, d),
  };
}
