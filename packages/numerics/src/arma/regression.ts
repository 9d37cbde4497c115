import type { LikelihoodProblem } from '../likelihood/problem.js';
import { dot, subtractMultiple } from '../moments.js';
import type { LinearProcess } from './process.js';

/** How the level of y is found: with the other coefficients, as the sample mean, as given, or not at all. */
export type Level = 'fitted' | 'sample' | number | 'differenced';

/** A regressor is redundant when the filter and the earlier ones leave this share of its sum of squares. */
const REDUNDANT = 1e-20;

/** The mean over the rows where y is observed. */
function meanWhere(x: Float64Array, y: Float64Array): number {
  let [origin, sum, count] = [0, 0, 0];
  for (let t = 0; t < y.length; t++) {
    if (Number.isNaN(y[t])) continue;
    if (count++ === 0) origin = x[t];
    sum += x[t] - origin;
  }
  return origin + sum / count;
}

/**
 * The Gaussian likelihood of y = X beta + a linear process, with beta and sigma^2 concentrated out:
 *
 *   l(theta) = -(n/2) (log(2 pi sigma^2) + 1) - (1/2) sum of log F
 *
 * y and X pass through one filter, and beta is least squares on their shocks, by modified Gram-Schmidt. Everything is
 * in the units of `scale`, and as the last call of `logLikelihood` left it.
 */
export class ProcessRegression implements LikelihoodProblem {
  readonly domains;
  /** y and then X, which starts with a constant if the level is fitted. */
  readonly columns: readonly Float64Array[];
  /** What `standardise` took from each column, and then divided y by. */
  readonly centres: Float64Array;
  scale = 1;
  /** The residual shocks and then Q, where the shocks of X are Q U with U unit upper triangular. */
  readonly shocks: readonly Float64Array[];
  readonly upper: Float64Array;
  /** The sum of squares of each column of Q. */
  readonly norms: Float64Array;
  readonly beta: Float64Array;
  variance = NaN;
  /** The first column of X that adds nothing, or -1. */
  redundant = -1;
  private readonly squares: Float64Array;
  /** False for a sample that is constant, or has more or fewer gaps than were planned for. */
  private usable = false;

  constructor(
    readonly process: LinearProcess,
    readonly level: Level,
    shape: { readonly rows: number; readonly regressors: number },
    readonly observations: number,
  ) {
    const k = shape.regressors;
    this.domains = process.domains;
    this.columns = Array.from({ length: k + 1 }, () => new Float64Array(shape.rows));
    this.shocks = this.columns.map(() => new Float64Array(observations));
    [this.centres, this.squares] = [0, 1].map(() => new Float64Array(k + 1));
    [this.upper, this.norms, this.beta] = [k * k, k, k].map((size) => new Float64Array(size));
  }

  /** To be called once `columns` hold a sample, with y NaN on every incomplete row. */
  standardise(): void {
    const { columns, centres, squares, level } = this;
    const [y] = columns;
    for (let j = 0; j < columns.length; j++) {
      const x = columns[j];
      if (typeof level === 'number') centres[j] = j === 0 ? level : 0;
      else centres[j] = j === 1 && level === 'fitted' ? 0 : meanWhere(x, y);
      squares[j] = 0;
      for (let t = 0; t < x.length; t++) {
        x[t] -= centres[j];
        if (!Number.isNaN(y[t])) squares[j] += x[t] * x[t];
      }
    }
    this.scale = Math.sqrt(squares[0] / this.observations);
    let observed = 0;
    for (let t = 0; t < y.length; t++) {
      y[t] /= this.scale;
      if (t >= this.process.presample && Number.isFinite(y[t])) observed++;
    }
    this.usable = observed === this.observations;
  }

  readonly logLikelihood = (theta: Float64Array, terms?: Float64Array): number => {
    const { process, columns, shocks, observations: n } = this;
    if (!this.usable || !process.set(theta)) return NaN;
    const logDeterminant = process.whiten(columns, shocks, terms);
    if (Number.isNaN(logDeterminant) || !this.regress()) return NaN;
    const [residuals] = shocks;
    const variance = (this.variance = dot(residuals, residuals) / n);
    const constant = Math.log(2 * Math.PI * variance);
    if (terms)
      for (let t = 0; t < n; t++) terms[t] = -(constant + terms[t] + residuals[t] ** 2 / variance) / 2;
    return -(n * (constant + 1) + logDeterminant) / 2;
  };

  /** Overwrites b with U^-1 b: coefficients of Q become those of X. */
  solveUpper(b: Float64Array): void {
    const k = b.length;
    for (let i = k - 2; i >= 0; i--) for (let j = i + 1; j < k; j++) b[i] -= this.upper[i * k + j] * b[j];
  }

  /** Overwrites coefficients, or changes in them, with those in the units of the data, but for the centre of y. */
  restore(b: Float64Array): void {
    for (let j = 0; j < b.length; j++) {
      b[j] *= this.scale;
      if (this.level === 'fitted' && j > 0) b[0] -= b[j] * this.centres[j + 1];
    }
  }

  private regress(): boolean {
    const { shocks, upper, norms, beta } = this;
    const k = beta.length;
    for (let i = 0; i < k; i++) {
      const q = shocks[i + 1];
      norms[i] = dot(q, q);
      this.redundant = norms[i] > REDUNDANT * this.squares[i + 1] ? -1 : i;
      if (this.redundant >= 0) return false;
      for (let j = i + 1; j < k; j++) {
        upper[i * k + j] = dot(q, shocks[j + 1]) / norms[i];
        subtractMultiple(shocks[j + 1], upper[i * k + j], q);
      }
      beta[i] = dot(q, shocks[0]) / norms[i];
      subtractMultiple(shocks[0], beta[i], q);
    }
    this.solveUpper(beta);
    return true;
  }
}
