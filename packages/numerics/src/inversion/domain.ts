import { solveInPlace } from '../linalg/solve.js';
import { dot, subtractMultiple } from '../moments.js';

/** The sum of coefficients[j] times parameter j may not exceed `atMost`. */
export interface LinearConstraint {
  readonly coefficients: readonly number[];
  readonly atMost: number;
}

/** The admissible parameters. A bound may be infinite. */
export interface Domain {
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  readonly constraints?: readonly LinearConstraint[];
}

/** normal' x <= limit. */
export interface HalfSpace {
  readonly normal: Float64Array;
  readonly limit: number;
}

export function halfSpacesOf(
  { lower = [], upper = [], constraints = [] }: Domain,
  size: number,
): HalfSpace[] {
  const bound = (sign: number) => (value: number, j: number) => ({
    normal: new Float64Array(size).fill(sign, j, j + 1),
    limit: sign * value,
  });
  return [
    ...lower.map(bound(-1)),
    ...upper.map(bound(1)),
    ...constraints.map(({ coefficients, atMost }) => ({
      normal: Float64Array.from(coefficients),
      limit: atMost,
    })),
  ].filter(({ limit }) => limit < Infinity);
}

/** Whether a point lies in the domain, up to rounding. */
export function admits(domain: Domain, point: Float64Array): boolean {
  return halfSpacesOf(domain, point.length).every(
    ({ normal, limit }) =>
      dot(normal, point) - limit <= 1e-10 * normal.reduce((sum, a, j) => sum + Math.abs(a * point[j]), 0),
  );
}

/** For each parameter, whether a constraint on it is within a millionth of the parameters' `scales`. */
export function onBoundary(domain: Domain, point: Float64Array, scales: readonly number[]): boolean[] {
  const active = halfSpacesOf(domain, point.length).filter(
    ({ normal, limit }) =>
      limit - dot(normal, point) <= 1e-6 * normal.reduce((sum, a, j) => sum + Math.abs(a * scales[j]), 0),
  );
  return scales.map((_, j) => active.some(({ normal }) => normal[j] !== 0));
}

/** The point after a step along the axes, within the bounds. A step that was aimed at a bound lands on it exactly. */
export function movedWithin(
  { lower, upper }: Domain,
  point: Float64Array,
  axes: readonly Float64Array[],
  step: Float64Array,
): Float64Array {
  return point.map((from, j) => {
    const to = from + axes.reduce((sum, axis, i) => sum + step[i] * axis[j], 0);
    const slack = 1e-13 * axes.reduce((sum, axis, i) => sum + (1 + Math.abs(step[i])) * Math.abs(axis[j]), 0);
    if (lower && to - slack <= lower[j]) return lower[j];
    return upper && to + slack >= upper[j] ? upper[j] : to;
  });
}

/** The values that parameter j can take while the others stay at the point. */
export function rangeAlong(domain: Domain, point: Float64Array, j: number): { lower: number; upper: number } {
  let [lower, upper] = [-Infinity, Infinity];
  for (const { normal, limit } of halfSpacesOf(domain, point.length)) {
    const end = (limit - dot(normal, point.with(j, 0))) / normal[j] + 0;
    if (normal[j] > 0) upper = Math.min(upper, end);
    if (normal[j] < 0) lower = Math.max(lower, end);
  }
  return { lower, upper };
}

/** The multipliers that bring `target` onto all these planes; undefined if their normals are dependent. */
function multipliersFor(target: Float64Array, planes: readonly HalfSpace[]): Float64Array | undefined {
  const gram = Float64Array.from(planes.flatMap((a) => planes.map((b) => dot(a.normal, b.normal))));
  const excess = Float64Array.from(planes, ({ normal, limit }) => dot(normal, target) - limit);
  return solveInPlace(gram, planes.length, excess) ? excess : undefined;
}

/**
 * The point nearest to `target` in all the half-spaces, by an active-set method: take in the constraint that is most
 * broken, and let go of one whose multiplier is negative. Undefined if it finds none.
 */
export function nearestInside(target: Float64Array, spaces: readonly HalfSpace[]): Float64Array | undefined {
  const active: HalfSpace[] = [];
  for (let round = 0; round <= 10 * spaces.length; round++) {
    const multipliers = multipliersFor(target, active);
    const least = multipliers ? Math.min(...multipliers) : -Infinity;
    if (!multipliers || least < 0) {
      active.splice(multipliers?.indexOf(least) ?? 0, 1);
      continue;
    }
    const point = target.slice();
    active.forEach(({ normal }, i) => subtractMultiple(point, multipliers[i], normal));
    const distances = spaces.map((space) =>
      active.includes(space)
        ? 0
        : (dot(space.normal, point) - space.limit) / Math.sqrt(dot(space.normal, space.normal)),
    );
    const worst = Math.max(...distances);
    if (!(worst > 1e-12)) return point;
    active.push(spaces[distances.indexOf(worst)]);
  }
  return undefined;
}
