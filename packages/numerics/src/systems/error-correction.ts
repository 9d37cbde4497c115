import { lagsUpTo } from '../autoregression/model.js';
import { solveInPlace } from '../linalg/solve.js';
import { subtractMultiple } from '../moments.js';
import {
  blankColumns,
  changesFrom,
  designColumns,
  designWidth,
  levelsFrom,
  type Design,
  type SystemModel,
} from './model.js';
import { CanonicalAnalysis } from './reduced-rank.js';
import { SystemRegression } from './regression.js';

export interface ErrorCorrectionShape {
  /** The order in levels: one more than the lagged changes. */
  readonly order: number;
  /** 1 no terms; 2 a constant in z; 3 a free constant; 4 that and a trend in z; 5 a free constant and trend. */
  readonly case: number;
  readonly season: number;
}

/** The deterministic terms of the same model in levels. */
export const levelsDesign = (shape: Omit<ErrorCorrectionShape, 'order'>): Design => ({
  terms: shape.case >> 1,
  season: shape.season,
});

/**
 * dy[t] = alpha beta' z[t] + the sum over k < p of Gamma(k) dy[t - k] + free terms + u[t], by Gaussian maximum
 * likelihood (Johansen 1995). z[t] is y[t - 1], and last any restricted term. Sigma is U'U / (n - p).
 *
 * As a `SystemModel` it is the VAR in levels. The regressors of `regression` are the free terms, every change at each
 * lag, and last the relations beta' z.
 */
export class ErrorCorrection implements SystemModel {
  readonly lags: readonly number[];
  readonly design: Design;
  readonly mean: Float64Array;
  readonly coefficients: Float64Array;
  readonly sigma: Float64Array;
  readonly deterministic: Float64Array;
  readonly shocks: readonly Float64Array[];
  readonly regressors: number;
  readonly laggedRegressors: number;
  readonly regression: SystemRegression;
  readonly canonical: CanonicalAnalysis;
  /** beta', by relation and then entry of z. If `normalised`, it starts with an identity matrix. */
  readonly beta: Float64Array;
  /** Which term of the design is in z, or -1. */
  readonly restricted: number;
  /** What was taken from each column of z before the analysis, lest a high level hide it from a restricted constant. */
  readonly origin: Float64Array;
  private readonly free: readonly Float64Array[];
  private readonly z: readonly Float64Array[];
  private readonly block: Float64Array;

  constructor(
    n: number,
    d: number,
    shape: ErrorCorrectionShape,
    readonly rank = 0,
    private readonly normalised = false,
  ) {
    const rows = n - shape.order;
    this.lags = lagsUpTo(shape.order);
    this.design = levelsDesign(shape);
    this.restricted = shape.case % 2 === 0 ? this.design.terms - 1 : -1;
    const terms = designColumns(this.design, shape.order, rows);
    this.free = terms.filter((_, j) => j !== this.restricted);
    this.z = [...blankColumns(d, rows), ...terms.filter((_, j) => j === this.restricted)];
    this.regressors = this.free.length + d * (shape.order - 1) + rank;
    this.laggedRegressors = this.regressors - this.free.length;
    this.regression = new SystemRegression(rows, d, terms.length + d * shape.order);
    this.canonical = new CanonicalAnalysis(rows, d, this.z.length);
    this.shocks = this.regression.residuals;
    [this.mean, this.origin] = blankColumns(2, d);
    this.coefficients = new Float64Array(shape.order * d * d);
    this.sigma = new Float64Array(d * d);
    this.deterministic = new Float64Array(d * terms.length);
    this.beta = new Float64Array(rank * this.z.length);
    this.block = new Float64Array(rank * rank);
  }

  /** Finds the eigenvalues alone, which is all that a test of the rank needs. */
  analyse(columns: readonly Float64Array[]): boolean {
    const { regression, z, origin } = this;
    const { qr, column } = regression;
    const p = this.lags.length;
    if (qr.factorise(this.free) >= 0) return false;
    for (let lag = 1; lag < p; lag++)
      for (let c = 0; c < columns.length; c++)
        if (!qr.add(changesFrom(columns[c], p - lag, column))) return false;
    for (let c = 0; c < columns.length; c++) {
      changesFrom(columns[c], p, regression.responses[c]);
      const level = levelsFrom(columns[c], p - 1, z[c]);
      origin[c] = this.restricted === 0 ? level[0] : 0;
      for (let t = 0; t < level.length; t++) level[t] -= origin[c];
    }
    for (let j = 0; j < z.length; j++) if (!qr.add(z[j])) return false;
    return this.canonical.analyse(regression);
  }

  /** -T log(1 - lambda(r + 1)), against the rank r + 1. */
  maxEigenvalue(r: number): number {
    return -this.shocks[0].length * Math.log1p(-this.canonical.eigenvalues[r]);
  }

  /** The sum of those from r on, against the full rank. */
  trace(r: number): number {
    let sum = 0;
    for (let k = r; k < this.mean.length; k++) sum += this.maxEigenvalue(k);
    return sum;
  }

  fit(columns: readonly Float64Array[]): boolean {
    if (!this.analyse(columns)) return false;
    const { regression, beta, block, rank, z, origin } = this;
    const width = z.length;
    for (let k = 0; k < rank; k++) {
      beta.set(this.canonical.vectors[k], k * width);
      for (let j = 0; j < rank; j++) block[k * rank + j] = beta[k * width + j];
    }
    if (this.normalised) {
      if (!solveInPlace(block, rank, beta, width, 1e-10)) return false;
      for (let k = 0; k < rank; k++) for (let j = 0; j < rank; j++) beta[k * width + j] = j === k ? 1 : 0;
    }
    for (let k = 0; k < rank; k++) {
      const relation = regression.column.fill(0);
      for (let j = 0; j < width; j++) subtractMultiple(relation, -beta[k * width + j], z[j]);
      if (!regression.qr.add(relation)) return false;
      for (let c = 0; this.restricted === 0 && c < origin.length; c++)
        beta[k * width + width - 1] -= beta[k * width + c] * origin[c];
    }
    if (!regression.solve()) return false;
    for (let r = 0; r < columns.length; r++) this.toLevels(r);
    return regression.covariance(z[0].length, this.sigma);
  }

  /** A(1) = I + Pi + Gamma(1), A(k) = Gamma(k) - Gamma(k - 1) and A(p) = -Gamma(p - 1), where Pi = alpha beta'. */
  private toLevels(r: number): void {
    const { coefficients, deterministic, restricted } = this;
    const b = this.regression.coefficients[r];
    const d = this.mean.length;
    const p = this.lags.length;
    const width = designWidth(this.design);
    for (let j = 0, next = 0; j < width; j++)
      deterministic[r * width + j] = j === restricted ? this.impact(r, d) : b[next++];
    for (let c = 0; c < d; c++) {
      let earlier = -this.impact(r, c) - (r === c ? 1 : 0);
      for (let a = 0; a < p; a++) {
        const gamma = a < p - 1 ? b[this.free.length + a * d + c] : 0;
        coefficients[(a * d + r) * d + c] = gamma - earlier;
        earlier = gamma;
      }
    }
  }

  /** Pi[r][j]. */
  private impact(r: number, j: number): number {
    const { rank, regressors, beta, z } = this;
    let sum = 0;
    for (let k = 0; k < rank; k++)
      sum += this.regression.coefficients[r][regressors - rank + k] * beta[k * z.length + j];
    return sum;
  }
}
