import { subtractMultiple } from '../moments.js';
import { whiten } from './whiten.js';

/** Near a point, a criterion changes by about 2 z'J d + |J d|^2 for a step d. The first term is exact. */
export interface Linearisation {
  /** J, one column for each parameter. */
  readonly columns: readonly Float64Array[];
  /** z. */
  readonly residual: Float64Array;
  /** The relative error of the columns, below which they count as dependent. */
  readonly accuracy: number;
}

export interface Evaluation {
  /** Infinity where the criterion is undefined. */
  readonly value: number;
  /** For a finite value only, and before the criterion is next evaluated. */
  linearise(): Linearisation;
}

/** The evaluation at a point where a criterion is undefined. */
export const UNDEFINED: Evaluation = {
  value: Infinity,
  linearise: () => ({ columns: [], residual: new Float64Array(0), accuracy: 0 }),
};

/** A function of the parameters on the scale of a chi-square statistic. */
export type Criterion = (point: Float64Array) => Evaluation;

/**
 * Directions D, in which only the `free` parameters move, such that J D is orthonormal: a step along each is one
 * standard error. There are fewer directions than free parameters if those are not identified.
 */
export function axesOf({ columns, accuracy }: Linearisation, free: readonly number[]): Float64Array[] {
  const { combinations, independent } = whiten(
    free.map((j) => columns[j].slice()),
    accuracy,
  );
  return independent.map((i) => {
    const axis = new Float64Array(columns.length);
    free.forEach((j, place) => (axis[j] = combinations[i][place]));
    return axis;
  });
}

/** The sum of weights[i] times vectors[i], each of the given length. */
export function combine(
  vectors: readonly Float64Array[],
  weights: ArrayLike<number>,
  length: number,
): Float64Array {
  const sum = new Float64Array(length);
  vectors.forEach((vector, i) => subtractMultiple(sum, -weights[i], vector));
  return sum;
}

/** (J'J)^-1 for the `free` parameters, with zeros for the rest. Undefined if they are not identified. */
export function covarianceOf(
  linearisation: Linearisation,
  free = linearisation.columns.map((_, j) => j),
): number[][] | undefined {
  const axes = axesOf(linearisation, free);
  if (axes.length < free.length) return undefined;
  const { columns } = linearisation;
  return columns.map((_, i) => columns.map((_, j) => axes.reduce((sum, axis) => sum + axis[i] * axis[j], 0)));
}
