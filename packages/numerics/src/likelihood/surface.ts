import { multiply, symmetrise } from '../linalg/dense.js';
import { hessian } from '../optimize/hessian.js';
import { joinDomains } from './domains.js';
import type { LikelihoodProblem } from './problem.js';

/** A function to minimise, with its gradient where that is known. */
export interface Surface {
  readonly value: (point: Float64Array) => number;
  readonly gradient?: (point: Float64Array, out: Float64Array) => void;
}

/** Minus the log-likelihood, in the natural parameters. */
export function naturalSurface({ logLikelihood, gradient }: LikelihoodProblem): Surface {
  return {
    value(theta) {
      const value = -logLikelihood(theta);
      return Number.isFinite(value) ? value : Infinity;
    },
    gradient:
      gradient &&
      ((theta, out) => {
        gradient(theta, out);
        for (let i = 0; i < out.length; i++) out[i] = -out[i];
      }),
  };
}

/** The same in the unconstrained coordinates. */
export function freeSurface(problem: LikelihoodProblem): Surface {
  const { size, toNatural } = joinDomains(problem.domains);
  const { value, gradient } = naturalSurface(problem);
  const [theta, slope, above] = [0, 1, 2].map(() => new Float64Array(size));
  const step = 2 ** -17;
  return {
    value(free) {
      toNatural(free, theta, 0);
      return value(theta);
    },
    gradient:
      gradient &&
      ((free, out) => {
        toNatural(free, theta, 0);
        gradient(theta, slope);
        // The chain rule, with the map's own derivatives by differences: they cost nothing beside a likelihood.
        let at = 0;
        for (const domain of problem.domains) {
          const end = at + domain.size;
          for (let j = at; j < end; j++) {
            const z = free[j];
            free[j] = z + step;
            domain.toNatural(free, above, at);
            free[j] = z - step;
            domain.toNatural(free, theta, at);
            free[j] = z;
            out[j] = 0;
            for (let i = at; i < end; i++) out[j] += (slope[i] * (above[i] - theta[i])) / (2 * step);
          }
          at = end;
        }
      }),
  };
}

/** The surface at origin + A x, as a function of x. A has a row for each entry of the origin, and m columns. */
export function alongAxes({ value, gradient }: Surface, origin: Float64Array, axes: Float64Array, m: number) {
  const k = origin.length;
  const point = new Float64Array(k);
  const slope = new Float64Array(k);
  const place = (x: Float64Array): Float64Array => {
    multiply(axes, x, point, k, m, 1);
    for (let i = 0; i < k; i++) point[i] += origin[i];
    return point;
  };
  return {
    place,
    value: (x: Float64Array): number => value(place(x)),
    gradient:
      gradient &&
      ((x: Float64Array, out: Float64Array): void => {
        gradient(place(x), slope);
        multiply(slope, axes, out, 1, k, m);
      }),
  };
}

/** Central differences of a vector function: row i is its derivative along coordinate i. */
export function differentiate(
  f: (point: Float64Array, out: Float64Array) => void,
  point: Float64Array,
  length: number,
  step: number,
): Float64Array {
  const rows = new Float64Array(point.length * length);
  const below = new Float64Array(length);
  point.forEach((x, i) => {
    const row = rows.subarray(i * length, (i + 1) * length);
    f(point.with(i, x + step), row);
    f(point.with(i, x - step), below);
    for (let j = 0; j < length; j++) row[j] = (row[j] - below[j]) / (2 * step);
  });
  return rows;
}

export function slopeOf({ value, gradient }: Surface, point: Float64Array, step: number): Float64Array {
  if (!gradient) return differentiate((x, out) => void (out[0] = value(x)), point, 1, step);
  const slope = new Float64Array(point.length);
  gradient(point, slope);
  return slope;
}

export function curvatureOf({ value, gradient }: Surface, point: Float64Array, step: number): Float64Array {
  if (!gradient) return hessian((x) => value(Float64Array.from(x)), Array.from(point), step);
  return symmetrise(differentiate(gradient, point, point.length, step), point.length);
}
