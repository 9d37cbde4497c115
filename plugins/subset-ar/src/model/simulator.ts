import { InputError, type Sample } from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import {
  runAutoregression,
  spectralRadius,
  stepsToFade,
  type VarModel,
} from '@lagkit/numerics/autoregression';
import { rootOf } from './likelihood.js';

export const notCausal = (radius: number, lacks: string): InputError =>
  new InputError({
    code: 'NON_CAUSAL_FIT',
    message: `The model is not causal (its spectral radius is ${radius.toFixed(4)}), so it ${lacks}.`,
    hint: 'Try other lags, subset-mle, or the diff transform.',
  });

/** Draws n values with Gaussian noise, after 500 or as many as a start from the mean needs to fade. It does not allocate. */
export function gaussianSimulator(model: VarModel, n: number): (random: Random, into: Sample) => void {
  const d = model.mean.length;
  const radius = spectralRadius(model);
  const root = rootOf(model.sigma, d);
  if (!(radius < 1) || !root) throw notCausal(radius, 'cannot be simulated');
  const burnIn = Math.min(1e6, Math.max(500, stepsToFade(radius, 1e-8)));
  const paths = Array.from({ length: d }, () => new Float64Array(burnIn + n));

  return (random, { columns }) => {
    for (const path of paths) random.fillNormal(path);
    // From the last column up, so that each mixes noise that is still standard.
    for (let r = d - 1; r >= 0; r--) {
      for (let t = 0; t < burnIn + n; t++) {
        let shock = 0;
        for (let c = 0; c <= r; c++) shock += root[r * d + c] * paths[c][t];
        paths[r][t] = shock;
      }
    }
    runAutoregression(model, paths);
    for (let r = 0; r < d; r++)
      for (let t = 0; t < n; t++) columns[r][t] = paths[r][burnIn + t] + model.mean[r];
  };
}
