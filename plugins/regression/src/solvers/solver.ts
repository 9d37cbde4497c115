import type { Sample } from '@lagkit/core';
import { subtractMultiple } from '@lagkit/numerics';
import type { Layout } from '../model/layout.js';
import { columnsOf, Problem } from '../model/problem.js';

/**
 * A linear estimator on samples of n rows, whose error is b - beta = B H'u. Working with H, whose columns are
 * orthonormal or nearly so, and with a triangular B, keeps every covariance free of X'X and its loss of accuracy.
 */
export abstract class Solver {
  readonly problem: Problem;
  /** The number of coefficients. */
  readonly k: number;
  readonly coefficients: Float64Array;
  /** y - X b. */
  readonly residuals: Float64Array;
  /** H. */
  abstract readonly basis: readonly Float64Array[];
  /** B, by rows. */
  abstract readonly bread: Float64Array;
  private solved = false;
  private readonly moments: readonly Float64Array[];

  constructor(layout: Layout, n: number) {
    this.problem = new Problem(layout, n);
    this.k = layout.names.length;
    this.coefficients = new Float64Array(this.k);
    this.residuals = new Float64Array(n);
    this.moments = columnsOf(this.k, n);
  }

  /** Fits a sample, unless it is the one fitted last. Returns false if it cannot. */
  fit(sample: Sample, factors?: Float64Array): boolean {
    const change = this.problem.load(sample, factors);
    if (change === 'nothing') return this.solved;
    const ready = (change === 'response' && this.solved) || this.factorise();
    return (this.solved = ready && this.solve());
  }

  /** Writes the regressors H B^-1 of the estimating equations: X, or for instruments its projection on them. */
  effectiveRegressors(out: readonly Float64Array[]): readonly Float64Array[] {
    const { basis, bread, k } = this;
    for (let j = 0; j < k; j++) {
      const column = out[j];
      column.set(basis[j]);
      for (let i = 0; i < j; i++) subtractMultiple(column, bread[i * k + j], out[i]);
      for (let t = 0; t < column.length; t++) column[t] /= bread[j * k + j];
    }
    return out;
  }

  /** The terms of the estimating equations: those regressors times the residuals. They last until the next call. */
  scores(): readonly Float64Array[] {
    return this.timesResiduals(this.effectiveRegressors(this.moments), this.moments);
  }

  /** Writes row j of B H': the weight of each y in coefficient j. */
  weights(j: number, out: Float64Array): void {
    out.fill(0);
    for (let i = j; i < this.k; i++) subtractMultiple(out, -this.bread[j * this.k + i], this.basis[i]);
  }

  timesResiduals(columns: readonly Float64Array[], out: readonly Float64Array[]): readonly Float64Array[] {
    const { residuals } = this;
    for (let j = 0; j < out.length; j++) {
      const from = columns[j];
      const to = out[j];
      for (let t = 0; t < to.length; t++) to[t] = from[t] * residuals[t];
    }
    return out;
  }

  /** The work that depends on the design alone. */
  protected abstract factorise(): boolean;
  protected abstract solve(): boolean;
}

/** Writes the matrix, by rows, of a linear map that `apply` carries out in place. */
export function matrixOf(apply: (vector: Float64Array) => void, work: Float64Array, out: Float64Array): void {
  const k = work.length;
  for (let j = 0; j < k; j++) {
    work.fill(0)[j] = 1;
    apply(work);
    for (let i = 0; i < k; i++) out[i * k + j] = work[i];
  }
}
