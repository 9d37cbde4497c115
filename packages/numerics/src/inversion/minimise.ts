import { dot, subtractMultiple } from '../moments.js';
import { axesOf, combine, type Criterion, type Evaluation, type Linearisation } from './criterion.js';
import { admits, halfSpacesOf, movedWithin, nearestInside, type Domain } from './domain.js';

export interface Solution {
  readonly point: Float64Array;
  readonly value: number;
  readonly converged: boolean;
}

export interface MinimiseOptions {
  readonly domain?: Domain;
  /** Parameters to keep fixed, each at its value. */
  readonly held?: ReadonlyMap<number, number>;
  /** Stop when the next step promises a fall of less than this: the square of a distance in standard errors. */
  readonly tolerance?: number;
}

const MAX_ITERATIONS = 150;
/** A fall this small may be lost in rounding, so a step that promises no more is taken on trust. */
const UNSEEN_FALL = 1e-11;
/** A search that can go no further has still converged if it is within a hundredth of a standard error. */
const CLOSE_ENOUGH = 1e-4;

/** D'J'z: half the gradient along each axis. */
function slopeAlong(
  axes: readonly Float64Array[],
  columns: Linearisation['columns'],
  z: Float64Array,
): Float64Array {
  return Float64Array.from(axes, (axis) => dot(combine(columns, axis, z.length), z));
}

/** The admissible step from a point, in units of the axes, that is nearest to the Newton step. */
function stepFrom(
  point: Float64Array,
  axes: readonly Float64Array[],
  slope: Float64Array,
  domain: Domain,
): Float64Array | undefined {
  const spaces = halfSpacesOf(domain, point.length)
    .map(({ normal, limit }) => ({
      normal: Float64Array.from(axes, (axis) => dot(normal, axis)),
      limit: limit - dot(normal, point),
    }))
    .filter(({ normal }) => normal.some((entry) => entry !== 0));
  return nearestInside(
    slope.map((entry) => -entry),
    spaces,
  );
}

/** The BFGS update in product form, for a step s that changed the slope by y: the Hessian stays the identity. */
function bendAxes(axes: readonly Float64Array[], s: Float64Array, y: Float64Array, size: number): void {
  const [ss, sy] = [dot(s, s), dot(s, y)];
  // Where the criterion is not convex, the update only lengthens the next step.
  const change = sy > 0.1 * ss ? y : s.map((entry) => 0.1 * entry);
  const curvature = dot(s, change);
  const direction = combine(axes, s, size);
  axes.forEach((axis, i) =>
    subtractMultiple(axis, change[i] / curvature - s[i] / Math.sqrt(ss * curvature), direction),
  );
}

/** Puts the held parameters at their values, and moves the others as the valley of the criterion does. */
function entryPoints(
  criterion: Criterion,
  start: Float64Array,
  free: readonly number[],
  { domain = {}, held }: MinimiseOptions,
): Float64Array[] {
  const base = start.map((value, j) => held?.get(j) ?? value);
  const shift = base.map((value, j) => value - start[j]);
  const origin = free.length > 0 && shift.some((entry) => entry !== 0) ? criterion(start) : undefined;
  if (!origin || origin.value === Infinity) return [base];
  const linearisation = origin.linearise();
  const { columns, residual } = linearisation;
  const axes = axesOf(linearisation, free);
  const step = stepFrom(
    base,
    axes,
    slopeAlong(axes, columns, combine(columns, shift, residual.length)),
    domain,
  );
  return step ? [movedWithin(domain, base, axes, step), base] : [base];
}

/**
 * A local minimum within the domain. It takes Gauss-Newton steps while they gain much, and BFGS steps from there on
 * (Fletcher and Xu 1987), backing off wherever the criterion is infinite. Steps and tolerances are measured in
 * standard errors, so the units of the parameters do not matter.
 */
export function minimise(
  criterion: Criterion,
  start: ArrayLike<number>,
  options: MinimiseOptions = {},
): Solution {
  const { domain = {}, held, tolerance = 1e-16 } = options;
  const free = Array.from(start, (_, j) => j).filter((j) => !held?.has(j));
  const evaluate = (point: Float64Array): Evaluation | undefined =>
    point.every(Number.isFinite) && admits(domain, point) ? criterion(point) : undefined;
  const entries = entryPoints(criterion, Float64Array.from(start), free, options);
  for (const point of entries) {
    const here = evaluate(point);
    if (!here || here.value === Infinity) continue;
    if (free.length === 0) return { point, value: here.value, converged: true };
    return descend(evaluate, point, here, free, domain, tolerance);
  }
  return { point: entries[0], value: Infinity, converged: false };
}

function descend(
  evaluate: (point: Float64Array) => Evaluation | undefined,
  start: Float64Array,
  first: Evaluation,
  free: readonly number[],
  domain: Domain,
  tolerance: number,
): Solution {
  let [point, value, local] = [start, first.value, first.linearise()];
  let [axes, fresh, trusted] = [axesOf(local, free), true, 0];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (!local.columns.every((column) => column.every(Number.isFinite))) break;
    const slope = slopeAlong(axes, local.columns, local.residual);
    const step = stepFrom(point, axes, slope, domain);
    const descent = step ? -2 * dot(slope, step) : Infinity;
    if (descent < 2 * tolerance || (descent < UNSEEN_FALL && ++trusted > 4))
      return { point, value, converged: true };

    let found: { step: Float64Array; point: Float64Array; there: Evaluation } | undefined;
    for (let length = 1; step && !found && length > 1e-12;) {
      const shortened = step.map((entry) => length * entry);
      const next = movedWithin(domain, point, axes, shortened);
      const there = evaluate(next);
      const rise = (there?.value ?? Infinity) - value;
      if (there && rise < (descent < UNSEEN_FALL ? UNSEEN_FALL : -1e-4 * length * descent))
        found = { step: shortened, point: next, there };
      else if (length * descent < UNSEEN_FALL) break;
      else length *= Math.max(0.1, Math.min(0.5, (length * descent) / (2 * (rise + length * descent))));
    }
    if (!found) {
      if (fresh) return { point, value, converged: descent < CLOSE_ENOUGH };
      [axes, fresh] = [axesOf(local, free), true];
      continue;
    }

    fresh = found.there.value < 0.8 * value || axes.length < free.length;
    [point, value, local] = [found.point, found.there.value, found.there.linearise()];
    if (fresh) axes = axesOf(local, free);
    else if (descent >= UNSEEN_FALL) {
      const change = slopeAlong(axes, local.columns, local.residual).map((entry, i) => entry - slope[i]);
      bendAxes(axes, found.step, change, point.length);
    }
  }
  return { point, value, converged: false };
}

/** The lowest of some solutions. One that has converged wins a near tie, and otherwise the earlier one does. */
export function lowest(solutions: readonly Solution[]): Solution {
  const rank = ({ value, converged }: Solution): number => value + (converged ? 0 : CLOSE_ENOUGH);
  return solutions.reduce((best, other) => (rank(other) < rank(best) - 1e-9 ? other : best));
}
