import { tiltedWeights } from './linear.js';

/** Returns theta(p) for probabilities p, and writes its influence values L(p), for which sum p L = 0. */
export type Functional = (p: Float64Array, influence: Float64Array) => number;

const MAX_STEPS = 2000;
/** A step asks for no more than this share of what the linearised constraint could give. */
const TRUST = 0.9;
/** Below this, a residual that stops shrinking has met the rounding error of the functional. */
const NOISE = 1e-7;

/**
 * Gives the solver of: the probabilities p nearest to `base` for which theta(p) = gamma, in the distance of
 * `tiltedWeights`. It starts from the p that it is given, and moves part of the way to the solution under the
 * linearised constraint, less far whenever the residual grows. A fixed point meets the Lagrange condition, and since
 * the problem is not convex it may be a local optimum. False means infeasible, or not converged.
 */
export function constrainedWeights(
  theta: Functional,
  base: Float64Array,
  rho: number,
): (gamma: number, p: Float64Array) => boolean {
  const n = base.length;
  const [u, q] = [new Float64Array(n), new Float64Array(n)];
  return (gamma, p) => {
    let damping = 1 / 2;
    let before = Infinity;
    for (let steps = 0; ; steps++) {
      const gap = gamma - theta(p, u);
      let least = 0;
      let most = 0;
      let spread = 0;
      for (let i = 0; i < n; i++) {
        if (base[i] === 0) continue;
        least = Math.min(least, u[i]);
        most = Math.max(most, u[i]);
        spread += p[i] * Math.abs(u[i]);
      }
      const shift = Math.max(TRUST * least, Math.min(TRUST * most, gap));
      for (let i = 0; i < n; i++) u[i] -= shift;
      if (!tiltedWeights(u, rho, q, base)) return false;

      let residual = 0;
      for (let i = 0; i < n; i++) residual = Math.max(residual, Math.abs(q[i] - p[i]));
      if (residual < 1e-12 || (residual < NOISE && residual >= before) || steps === MAX_STEPS)
        return Math.abs(gap) <= 1e-5 * spread + 8 * Number.EPSILON * Math.abs(gamma);
      if (residual >= before) damping = Math.max(damping / 2, 1 / 64);
      before = residual;
      for (let i = 0; i < n; i++) p[i] += damping * (q[i] - p[i]);
    }
  };
}

/** A functional from its values alone, which must not depend on the weights' scale. It takes 2n + 1 of them. */
export function byDifferences(theta: (weights: Float64Array) => number): Functional {
  return (p, influence) => {
    for (let i = 0; i < p.length; i++) {
      const weight = p[i];
      const step = Math.min(1e-5, weight / 2);
      influence[i] = 0;
      if (step === 0) continue;
      p[i] = weight + step;
      const above = theta(p);
      p[i] = weight - step;
      influence[i] = (above - theta(p)) / (2 * step);
      p[i] = weight;
    }
    return theta(p);
  };
}
