import { dot } from '../moments.js';
import type { MomentColumns, MomentConditions } from './conditions.js';

export const copyOf = (columns: MomentColumns): Float64Array[] =>
  columns.map((column) => new Float64Array(column));

/** The share by which a step should change the moments: small enough to be linear, and far above rounding. */
const TARGET_CHANGE = 1e-5;
const MAX_TRIES = 24;

/** The greatest length of a column of `change`, relative to that of the same column of g. */
function relativeSize(change: readonly Float64Array[], g: readonly Float64Array[]): number {
  const shares = change.map((column, i) => (dot(g[i], g[i]) > 0 ? dot(column, column) / dot(g[i], g[i]) : 0));
  return Math.sqrt(Math.max(...shares));
}

/**
 * The derivative of g by central differences, one-sided at an edge. The step is found from its effect on g, so the
 * parameter's units do not matter. If no step has a small effect but some have a large one, g jumps, and it gives NaN.
 */
export function derivativeByDifferences({
  moments,
  lower,
  upper,
}: MomentConditions): NonNullable<MomentConditions['derivative']> {
  const steps: number[] = [];
  return (beta, j) => {
    const g = copyOf(moments(beta));
    const at = (x: number): { x: number; g: Float64Array[] } => {
      const inside = x >= (lower?.[j] ?? -Infinity) && x <= (upper?.[j] ?? Infinity);
      const there = inside ? copyOf(moments(beta.with(j, x))) : undefined;
      return there?.every((column) => Number.isFinite(dot(column, column)))
        ? { x, g: there }
        : { x: beta[j], g };
    };

    let step = steps[j] ?? TARGET_CHANGE * (Math.abs(beta[j]) || 1);
    let moves = false;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const [above, below] = [at(beta[j] + step), at(beta[j] - step)];
      const change = above.g.map((column, i) => column.map((value, t) => value - below.g[i][t]));
      const size = relativeSize(change, g);
      if (size > TARGET_CHANGE / 30 && size < TARGET_CHANGE * 30) {
        steps[j] = step;
        return change.map((column) => column.map((value) => value / (above.x - below.x)));
      }
      moves ||= size > 0;
      const blocked = above.x === below.x && beta[j] + step !== beta[j];
      step *= blocked ? 1e-2 : Math.min(1e4, Math.max(1e-4, TARGET_CHANGE / size));
    }
    return g.map((column) => column.fill(moves ? NaN : 0));
  };
}
