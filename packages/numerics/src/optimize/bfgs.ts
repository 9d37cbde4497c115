import { dot } from '../moments.js';
import type { Minimum } from './nelder-mead.js';

export interface BfgsOptions {
  /** Writes the gradient at a point. By default it is taken by central differences. */
  gradient?(point: Float64Array, out: Float64Array): void;
  /** The step of those differences. */
  readonly step?: number;
  /** Stop when the quadratic model promises a fall in f of less than this. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

/** Central differences; one-sided beside the edge of f's domain. */
function differences(f: (point: Float64Array) => number, step: number) {
  return (point: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < point.length; i++) {
      const x = point[i];
      point[i] = x + step;
      const above = f(point);
      point[i] = x - step;
      const below = f(point);
      point[i] = x;
      if (Number.isFinite(above - below)) out[i] = (above - below) / (x + step - (x - step));
      else out[i] = Number.isFinite(above) ? (above - f(point)) / step : (f(point) - below) / step;
    }
  };
}

/** The update of the inverse Hessian H for a step s that changed the gradient by y. It keeps H positive definite. */
function update(inverse: readonly Float64Array[], s: Float64Array, y: Float64Array): void {
  const sy = dot(s, y);
  if (!(sy > 1e-10 * Math.sqrt(dot(s, s) * dot(y, y)))) return;
  const hy = Float64Array.from(inverse, (row) => dot(row, y));
  const stretch = 1 + dot(y, hy) / sy;
  inverse.forEach((row, i) => {
    for (let j = 0; j < s.length; j++) row[j] += (stretch * s[i] * s[j] - hy[i] * s[j] - s[i] * hy[j]) / sy;
  });
}

/**
 * A local minimum by the quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno (1970), with backtracking.
 * It is never worse than the start. f may be Infinity or NaN outside its domain, and must not keep its argument.
 * The first guess at the Hessian is the identity, so give it coordinates in which a unit is about a standard error.
 */
export function bfgs(
  f: (point: Float64Array) => number,
  start: ArrayLike<number>,
  { step = 1e-5, gradient = differences(f, step), tolerance = 1e-10, maxIterations = 500 }: BfgsOptions = {},
): Minimum {
  let point = Float64Array.from(start);
  let value = f(point);
  const result = (converged: boolean): Minimum => ({ point: Array.from(point), value, converged });
  if (!Number.isFinite(value)) return result(false);
  const slopeAt = (where: Float64Array): Float64Array => {
    const out = new Float64Array(where.length);
    gradient(where, out);
    return out;
  };

  const inverse = Array.from(point, (_, i) => point.map((_, j) => (i === j ? 1 : 0)));
  let slope = slopeAt(point);
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const direction = Float64Array.from(inverse, (row) => -dot(row, slope));
    const descent = -dot(direction, slope);
    if (!(descent > 2 * tolerance)) return result(descent >= 0);

    let next: Float64Array<ArrayBuffer>;
    let nextValue: number;
    for (let length = 1; ;) {
      next = point.map((x, i) => x + length * direction[i]);
      nextValue = f(next);
      if (nextValue < value - 1e-4 * length * descent) break;
      // Rounding in f hides any further gain. That is success if little was promised.
      if (length * descent <= Number.EPSILON * Math.abs(value) || length < 1e-30)
        return result(descent < Math.max(1e4 * tolerance, 1e-10 * Math.abs(value)));
      const vertex = (length * descent) / (2 * (nextValue - value + length * descent));
      length *= vertex > 0.1 ? Math.min(vertex, 0.5) : 0.1;
    }

    const nextSlope = slopeAt(next);
    update(
      inverse,
      next.map((x, i) => x - point[i]),
      nextSlope.map((g, i) => g - slope[i]),
    );
    [point, value, slope] = [next, nextValue, nextSlope];
  }
  return result(false);
}
