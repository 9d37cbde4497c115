import { stepUp } from '../levinson.js';
import { subtractMultiple } from '../moments.js';
import { isCausal, stepDown } from './causality.js';
import { companionMatrix, denseCoefficients, orderOf, squareProduct, type VarModel } from './model.js';

/**
 * Gamma(h) = E[x(t + h) x(t)'] for h = 0..maxLag, each d x d by rows; undefined if the model is not causal.
 * The first p come from the partial autocorrelations (d = 1) or by doubling, and the rest from the model's recursion.
 */
export function modelAutocovariances(model: VarModel, maxLag: number): Float64Array | undefined {
  const { lags, coefficients } = model;
  const d = model.mean.length;
  const known = Math.max(1, orderOf(model));
  const gamma = new Float64Array(Math.max(known, maxLag + 1) * d * d);
  if (lags.length === 0) gamma.set(model.sigma);
  else if (!(d === 1 ? startByPartials(model, gamma) : startByDoubling(model, gamma))) return undefined;

  for (let h = known; h <= maxLag; h++) {
    for (let a = 0; a < lags.length; a++) {
      for (let r = 0; r < d; r++) {
        for (let k = 0; k < d; k++) {
          const phi = coefficients[(a * d + r) * d + k];
          for (let c = 0; c < d; c++)
            gamma[(h * d + r) * d + c] += phi * gamma[((h - lags[a]) * d + k) * d + c];
        }
      }
    }
  }
  return gamma.subarray(0, (maxLag + 1) * d * d);
}

function startByPartials(model: VarModel, gamma: Float64Array): boolean {
  const partials = denseCoefficients(model);
  if (!stepDown(partials)) return false;
  gamma[0] = partials.reduce(
    (variance, partial) => variance / ((1 - partial) * (1 + partial)),
    model.sigma[0],
  );
  const phi = new Float64Array(partials.length);
  for (let h = 1; h < partials.length; h++) {
    stepUp(phi, h, partials[h - 1]);
    for (let j = 1; j <= h; j++) gamma[h] += phi[j - 1] * gamma[h - j];
  }
  return true;
}

function startByDoubling(model: VarModel, gamma: Float64Array): boolean {
  const state = stateCovariance(model);
  if (!state) return false;
  const d = model.mean.length;
  const size = d * orderOf(model);
  for (let r = 0; r < d; r++)
    for (let c = 0; c < size; c++) gamma[(Math.floor(c / d) * d + r) * d + (c % d)] = state[r * size + c];
  return true;
}

/**
 * The covariance P of the stacked (x[t], ..., x[t - p + 1]), newest first, by rows; undefined if the model is not
 * causal. It solves P = C P C' + W, for the companion matrix C, by doubling the number of terms of the series.
 */
export function stateCovariance(model: VarModel): Float64Array | undefined {
  if (!isCausal(model)) return undefined;
  const d = model.mean.length;
  const size = d * orderOf(model);
  const state = new Float64Array(size * size);
  if (size === 0) return state;
  for (let r = 0; r < d; r++) for (let c = 0; c < d; c++) state[r * size + c] = model.sigma[r * d + c];

  let power = companionMatrix(model);
  for (let doubling = 0; doubling < 64; doubling++) {
    const half = squareProduct(power, state, size);
    let settled = true;
    for (let r = 0; r < size; r++) {
      for (let c = 0; c <= r; c++) {
        let term = 0;
        for (let k = 0; k < size; k++) term += half[r * size + k] * power[c * size + k];
        state[c * size + r] = state[r * size + c] += term;
        if (r === c && !(Math.abs(term) <= 1e-14 * Math.abs(state[r * size + r]))) settled = false;
      }
    }
    if (settled) return state;
    power = squareProduct(power, power, size);
  }
  return undefined;
}

/**
 * The spectral density matrix at an angular frequency, by rows, scaled so that its integral over (-pi, pi) is Gamma(0):
 *
 *   f(w) = H sigma H* / (2 pi),  H = the inverse of I - sum of Phi(k) exp(-i k w)
 */
export function spectralDensity(model: VarModel, frequency: number): { re: Float64Array; im: Float64Array } {
  const d = model.mean.length;
  const h = transferFunction(model, frequency);
  const re = new Float64Array(d * d);
  const im = new Float64Array(d * d);
  for (let r = 0; r < d; r++) {
    for (let c = 0; c < d; c++) {
      for (let a = 0; a < d; a++) {
        for (let b = 0; b < d; b++) {
          const weight = model.sigma[a * d + b] / (2 * Math.PI);
          re[r * d + c] += weight * (h[r][a] * h[c][b] + h[d + r][a] * h[d + c][b]);
          im[r * d + c] += weight * (h[d + r][a] * h[c][b] - h[r][a] * h[d + c][b]);
        }
      }
    }
  }
  return { re, im };
}

/** The rows of the real part of H and then of its imaginary part, by Gauss-Jordan elimination on the real form. */
function transferFunction({ lags, mean, coefficients }: VarModel, frequency: number): Float64Array[] {
  const d = mean.length;
  const rows = Array.from({ length: 2 * d }, () => new Float64Array(3 * d));
  for (let r = 0; r < d; r++) {
    rows[r][2 * d + r] = 1;
    for (let c = 0; c < d; c++) {
      let re = r === c ? 1 : 0;
      let im = 0;
      for (let a = 0; a < lags.length; a++) {
        re -= coefficients[(a * d + r) * d + c] * Math.cos(lags[a] * frequency);
        im += coefficients[(a * d + r) * d + c] * Math.sin(lags[a] * frequency);
      }
      rows[r][c] = rows[d + r][d + c] = re;
      rows[r][d + c] = -im;
      rows[d + r][c] = im;
    }
  }
  for (let k = 0; k < 2 * d; k++) {
    for (let r = k + 1; r < 2 * d; r++)
      if (Math.abs(rows[r][k]) > Math.abs(rows[k][k])) [rows[k], rows[r]] = [rows[r], rows[k]];
    const pivot = rows[k][k];
    rows[k] = rows[k].map((value) => value / pivot);
    for (let r = 0; r < 2 * d; r++) if (r !== k) subtractMultiple(rows[r], rows[r][k], rows[k]);
  }
  return rows.map((row) => row.subarray(2 * d));
}
