import { choleskyInPlace } from '../linalg/cholesky.js';
import { GrowingQr } from '../linalg/growing-qr.js';
import { dot } from '../moments.js';
import { blankColumns } from './model.js';

/** Residuals below this share of the response's length are rounding. */
const ROUNDING = 1e-14;

/** Writes (X'X)^-1 = R^-1 R^-T for the columns held, by rows. `work` has room for one value a column. */
export function inverseGram(qr: GrowingQr, out: Float64Array, work: Float64Array): Float64Array {
  const m = qr.rank;
  out.fill(0, 0, m * m);
  for (let j = 0; j < m; j++) {
    work.fill(0)[j] = 1;
    qr.solve(work);
    for (let a = 0; a <= j; a++) for (let b = 0; b <= j; b++) out[a * m + b] += work[a] * work[b];
  }
  return out;
}

/** Least squares of several responses on the same regressors, which the caller adds to `qr`. It never allocates. */
export class SystemRegression {
  readonly qr: GrowingQr;
  /** One array for each response, in the next three. */
  readonly responses: readonly Float64Array[];
  readonly residuals: readonly Float64Array[];
  /** Q'y after `project`; the coefficients after `solve`. */
  readonly coefficients: readonly Float64Array[];
  /** Room to lay out a regressor. */
  readonly column: Float64Array;
  private readonly factor: Float64Array;
  private readonly work: Float64Array;
  private inverse?: Float64Array;

  constructor(rows: number, responses: number, mostRegressors: number) {
    this.qr = new GrowingQr(rows, mostRegressors);
    this.responses = blankColumns(responses, rows);
    this.residuals = blankColumns(responses, rows);
    this.coefficients = blankColumns(responses, mostRegressors);
    this.column = new Float64Array(rows);
    this.factor = new Float64Array(responses ** 2);
    this.work = new Float64Array(mostRegressors);
  }

  /** Finds the residuals. False if a response is fitted exactly. */
  project(): boolean {
    const { qr, responses, residuals, coefficients } = this;
    for (let r = 0; r < responses.length; r++) {
      const rss = qr.project(responses[r], residuals[r], coefficients[r]);
      if (!(rss > ROUNDING ** 2 * dot(responses[r], responses[r]))) return false;
    }
    return true;
  }

  solve(): boolean {
    if (!this.project()) return false;
    for (let r = 0; r < this.responses.length; r++) this.qr.solve(this.coefficients[r]);
    return true;
  }

  /** Writes U'U / divisor. False unless it is positive definite. */
  covariance(divisor: number, sigma: Float64Array): boolean {
    const { residuals, factor } = this;
    const d = residuals.length;
    for (let r = 0; r < d; r++)
      for (let c = 0; c <= r; c++)
        sigma[r * d + c] = sigma[c * d + r] = dot(residuals[r], residuals[c]) / divisor;
    factor.set(sigma);
    return choleskyInPlace(factor, d);
  }

  /** (X'X)^-1, of side `qr.rank`, which lasts until the next call. */
  inverseGram(): Float64Array {
    return inverseGram(this.qr, (this.inverse ??= new Float64Array(this.work.length ** 2)), this.work);
  }
}
