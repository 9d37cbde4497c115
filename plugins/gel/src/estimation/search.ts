import type { MomentConditions } from '@lagkit/core';
import { covarianceOf, lowest, minimise, type Solution } from '@lagkit/numerics/inversion';
import { SmoothedMoments, smootherOf } from '@lagkit/numerics/moment-conditions';
import { Likelihood, type GelType } from './likelihood.js';

/** Steps of GMM (Hansen 1982), each weighted by the inverse of Omega where it begins. */
function gmm(
  moments: SmoothedMoments,
  domain: MomentConditions,
  start: Float64Array,
  steps: number,
): Solution {
  let solution: Solution = { point: start, value: Infinity, converged: false };
  for (let step = 0; step < steps; step++) {
    const transform = moments.at(solution.point)?.transform;
    if (!transform) break;
    solution = minimise(moments.weighted(transform), solution.point, { domain });
  }
  return solution;
}

/**
 * Two-step GMM on the raw moments, with the value of Q there. With as many moments as parameters, it is the damped
 * Newton search for their root.
 */
export function firstStep(conditions: MomentConditions, rows: number, start: Float64Array): Solution {
  const raw = new SmoothedMoments(conditions, smootherOf({ kernel: 'none' }, rows), start);
  const solution = gmm(raw, conditions, start, 2);
  return { ...solution, value: raw.score(solution.point).value };
}

/** The lower of the minima of LR found from efficient GMM and from the start; failing those, from the model's other starts. */
export function gelEstimate(
  moments: SmoothedMoments,
  conditions: MomentConditions,
  type: GelType,
  [first, start]: readonly Float64Array[],
): Solution {
  const { ratio } = new Likelihood(moments, type);
  const from = (point: ArrayLike<number>): Solution => minimise(ratio, point, { domain: conditions });
  const usual = from(gmm(moments, conditions, first, 1).point);
  // Linear GMM has one minimum, whatever the start.
  if (conditions.affine && usual.converged) return usual;
  const best = lowest([usual, from(start)]);
  return best.converged ? best : lowest([best, ...(conditions.starts ?? []).map(from)]);
}

/** Var = (G' Omega^-1 G)^-1 / T, with G the mean derivative of the smoothed moments. Undefined if that is singular. */
export function covarianceAt(moments: SmoothedMoments, beta: Float64Array): number[][] | undefined {
  const transform = moments.at(beta)?.transform;
  return transform && covarianceOf(moments.weighted(transform)(beta).linearise());
}
