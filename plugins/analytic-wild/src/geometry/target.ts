import { InputError, restrictionsOf, show, type Fit } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { choleskyInverse, GrowingQr, solveLower } from '@lagkit/numerics/linalg';
import { combine, norm, unitVector, type Frame } from './frame.js';

/** c'b: one coefficient, or a weighted sum of them. */
export interface Contrast {
  readonly name: string;
  readonly value: number;
  /** B'c, so that the error of c'b is its product with z. */
  readonly loading: Float64Array;
  /** sqrt(c' M^-1 c). A region of radius R casts the shadow c'b -/+ R times this. */
  readonly spread: number;
}

/** Contrasts C'b taken jointly, in the metric (C' M^-1 C)^-1. */
export interface Target {
  readonly contrasts: readonly Contrast[];
  /** Orthonormal vectors along which the contrasts see z. T2 is the squared length of that part of z. */
  readonly directions: readonly Float64Array[];
  /** The quadratic form of the estimate less these values. */
  statistic(values: ArrayLike<number>): number;
  metric(): number[][];
}

export function contrastOf(
  { loadings, rank }: Frame,
  fit: Fit,
  name: string,
  weights: Float64Array,
): Contrast {
  const dropped = fit.outputs.find((_, j) => weights[j] !== 0 && !loadings[j]);
  if (dropped) {
    throw new InputError({
      code: dropped.withoutLimits ? 'NOT_SELECTED' : 'NO_STANDARD_ERROR',
      message: `The estimator ${dropped.withoutLimits ? 'dropped' : 'has no standard error for'} ${show(dropped.name)}, so nothing can be said of ${dropped.name === name ? 'it' : show(name)}.`,
      hint: `Name only ${show(fit.outputs.filter((_, j) => loadings[j]).map((output) => output.name))}.`,
    });
  }
  const loading = combine(weights, loadings, rank);
  return { name, value: dot(weights, fit.value), loading, spread: norm(loading) };
}

export const coefficientOf = (frame: Frame, fit: Fit, j: number): Contrast =>
  contrastOf(frame, fit, fit.outputs[j].name, unitVector(fit.value.length, j));

/** Reads a weighted sum such as "x - 2 * z". */
export function weightsOf(text: string, names: readonly string[]): Float64Array {
  const fault = new InputError({
    code: 'BAD_OPTION',
    message: `The contrast ${show(text)} is not a weighted sum of the parameters ${show(names)}, or its weights are all zero.`,
    hint: `Write it with no constant and no "=", as in ${show(`${names[0]} - 2 * ${names.at(-1)}`)}.`,
  });
  try {
    const [{ weights, value }] = restrictionsOf([`${text} = 0`], names);
    if (value === 0) return weights;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw fault;
}

/** Undefined if one of the contrasts follows from the others. */
export function targetOf(contrasts: readonly Contrast[]): Target | undefined {
  const q = contrasts.length;
  const qr = new GrowingQr(contrasts[0].loading.length, q);
  if (qr.factorise(contrasts.map(({ loading }) => loading)) >= 0) return undefined;
  // C' M^-1 C = U U', where U is R transposed.
  const factor = Float64Array.from(qr.r.flatMap((column) => [...column]));
  const gap = new Float64Array(q);
  return {
    contrasts,
    directions: qr.q,
    statistic(values) {
      for (let a = 0; a < q; a++) gap[a] = contrasts[a].value - values[a];
      solveLower(factor, q, gap);
      return dot(gap, gap);
    },
    metric() {
      const inverse = choleskyInverse(factor, q, new Float64Array(q * q));
      return contrasts.map((_, a) => Array.from(inverse.subarray(a * q, (a + 1) * q)));
    },
  };
}

/** The joint target that a request names. */
export function requireTarget(frame: Frame, contrasts: readonly Contrast[]): Target {
  const target = frame.singular ? undefined : targetOf(contrasts);
  if (target) return target;
  throw new InputError({
    code: 'NO_REGION',
    message: frame.singular
      ? 'The estimates move in step to within rounding, so they cannot be taken jointly.'
      : `One of ${show(contrasts.map(({ name }) => name))} follows from the others, so they cannot be taken jointly.`,
    hint: frame.singular ? 'Estimate fewer things, or centre the regressors.' : 'Leave that one out.',
  });
}

/** The target's own score matrix from A, or its own coordinates from replicates of z: one array for each direction. */
export const seenBy = ({ directions }: Target, columns: readonly Float64Array[]): Float64Array[] =>
  directions.map((direction) => combine(direction, columns, columns[0].length));

/** The squared length of each row. */
export function rowSquares(columns: readonly Float64Array[]): Float64Array {
  const squares = new Float64Array(columns[0].length);
  for (const column of columns) for (let i = 0; i < squares.length; i++) squares[i] += column[i] * column[i];
  return squares;
}
