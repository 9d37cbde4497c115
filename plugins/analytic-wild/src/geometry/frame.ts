import {
  capability,
  collinearColumn,
  InputError,
  requireErrors,
  requireRows,
  type Fit,
  type Series,
  type WorkingModel,
} from '@lagkit/core';
import { dot, subtractMultiple } from '@lagkit/numerics';
import { choleskyInPlace, GrowingQr, PenalisedQr } from '@lagkit/numerics/linalg';

/**
 * Coordinates z in which a region is a ball: the error of the estimate is B z, and with M^-1 = B B' the region
 * (b - beta)' M (b - beta) <= R2 is |z|^2 <= R2.
 */
export interface Frame {
  /** The length of z. */
  readonly rank: number;
  /** The rows of B, by output. One that the model has dropped, or has no variance for, has none. */
  readonly loadings: readonly (Float64Array | undefined)[];
  /** Set where the outputs move in step, so that there is no M, and only their own spreads are known. */
  readonly singular?: boolean;
}

export interface ModelFrame extends Frame {
  readonly model: WorkingModel;
  /** The columns of G B. */
  readonly basis: readonly Float64Array[];
  /** 1 less the leverage of each row. */
  readonly slack: Float64Array;
}

export interface Subject {
  readonly series: Series;
  readonly fit: Fit;
}

export const unitVector = (length: number, at: number, size = 1): Float64Array =>
  new Float64Array(length).with(at, size);

export function noSpread(name: string): InputError {
  return new InputError({
    code: 'NO_STANDARD_ERROR',
    message: `The errors show nothing of how "${name}" varies: every row that bears on it is fitted exactly.`,
    hint: 'Leave out the term, or supply more rows that bear on it.',
  });
}

function leastSquaresModel({ series, fit }: Subject): WorkingModel {
  const { response, regressors, laggedResponse } = capability(fit, 'linearModel')(series);
  const [y, x] = [response.slice(), regressors.map((column) => column.slice())];
  const [qr, residuals] = [new GrowingQr(y.length, x.length), y.slice()];
  qr.factorise(x);
  qr.project(y, residuals, new Float64Array(x.length));
  requireErrors(undefined, y, residuals);
  return { active: x.map((_, j) => j), design: x, residuals, response: y, regressors: x, laggedResponse };
}

/** The frame of a regression, with M = G'G + P. Undefined for any other estimator. */
export function modelFrame(subject: Subject): ModelFrame | undefined {
  const { fit } = subject;
  const model = fit.workingModel?.() ?? (fit.linearModel && leastSquaresModel(subject));
  if (!model) return undefined;
  const { active, design, residuals, penalty } = model;
  requireRows(residuals.length, active.length + 1);
  const qr = new PenalisedQr(residuals.length, active.length);
  const redundant = qr.factorise(design, penalty);
  if (redundant >= 0)
    throw collinearColumn(
      active.map((j) => fit.outputs[j].name),
      redundant,
    );
  return {
    model,
    rank: active.length,
    basis: qr.basis,
    slack: qr.slack,
    loadings: fit.outputs.map((_, j) => qr.root[active.indexOf(j)]),
  };
}

/** The frame in which M is the inverse of the estimator's own covariance, among the outputs that have a variance. */
export function covarianceFrame({ series, fit }: Subject): Frame {
  const { length } = fit.outputs;
  const whole = new Float64Array(length * length);
  capability(fit, 'covariance')(series, whole);
  const kept = fit.outputs.map((_, j) => j).filter((j) => whole[j * length + j] > 0);
  const rank = kept.length;
  if (rank === 0) {
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: 'The estimator has no standard errors on these data.',
      hint: 'Leave the interval to its default, or use a bootstrap one such as percentile.',
    });
  }
  const factor = Float64Array.from(kept.flatMap((i) => kept.map((j) => whole[i * length + j])));
  const singular = !choleskyInPlace(factor, rank);
  const rows = kept.map((j, m) =>
    singular
      ? unitVector(rank, m, Math.sqrt(whole[j * length + j]))
      : factor.slice(m * rank, (m + 1) * rank).fill(0, m + 1),
  );
  return { rank, singular, loadings: fit.outputs.map((_, j) => rows[kept.indexOf(j)]) };
}

/** The length of a vector. */
export const norm = (x: Float64Array): number => Math.sqrt(dot(x, x));

/** The sum of weights[j] times vectors[j]. */
export function combine(
  weights: ArrayLike<number>,
  vectors: readonly (Float64Array | undefined)[],
  length: number,
): Float64Array {
  const sum = new Float64Array(length);
  vectors.forEach((vector, j) => vector && weights[j] !== 0 && subtractMultiple(sum, -weights[j], vector));
  return sum;
}
