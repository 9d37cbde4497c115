import { lagsUpTo } from '../autoregression/model.js';
import { designColumns, designWidth, levelsFrom, type Design, type SystemModel } from './model.js';
import { SystemRegression } from './regression.js';

/**
 * A VAR(p) of d series of length n by least squares, with one QR for all its equations. The regressors are the
 * deterministic terms, then every column at lag 1, and so on. Sigma is U'U / (n - p - regressors).
 */
export class UnrestrictedVar implements SystemModel {
  readonly lags: readonly number[];
  readonly mean: Float64Array;
  readonly coefficients: Float64Array;
  readonly sigma: Float64Array;
  readonly deterministic: Float64Array;
  readonly shocks: readonly Float64Array[];
  readonly regressors: number;
  readonly regression: SystemRegression;
  private readonly terms: readonly Float64Array[];

  constructor(
    n: number,
    d: number,
    p: number,
    readonly design: Design,
  ) {
    this.lags = lagsUpTo(p);
    this.regressors = designWidth(design) + d * p;
    this.regression = new SystemRegression(n - p, d, this.regressors);
    this.shocks = this.regression.residuals;
    this.terms = designColumns(design, p, n - p);
    this.mean = new Float64Array(d);
    this.coefficients = new Float64Array(p * d * d);
    this.sigma = new Float64Array(d * d);
    this.deterministic = new Float64Array(d * designWidth(design));
  }

  /** Lays out and factorises the regression. */
  load(columns: readonly Float64Array[]): boolean {
    const { qr, column, responses } = this.regression;
    const p = this.lags.length;
    if (qr.factorise(this.terms) >= 0) return false;
    for (let lag = 1; lag <= p; lag++)
      for (let c = 0; c < columns.length; c++)
        if (!qr.add(levelsFrom(columns[c], p - lag, column))) return false;
    for (let c = 0; c < columns.length; c++) levelsFrom(columns[c], p, responses[c]);
    return true;
  }

  fit(columns: readonly Float64Array[]): boolean {
    const { regression, coefficients, deterministic, lags } = this;
    if (!this.load(columns) || !regression.solve()) return false;
    const d = columns.length;
    const width = this.terms.length;
    for (let r = 0; r < d; r++) {
      const b = regression.coefficients[r];
      for (let j = 0; j < width; j++) deterministic[r * width + j] = b[j];
      for (let a = 0; a < lags.length; a++)
        for (let c = 0; c < d; c++) coefficients[(a * d + r) * d + c] = b[width + a * d + c];
    }
    return regression.covariance(regression.column.length - this.regressors, this.sigma);
  }
}
