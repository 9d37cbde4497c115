import { lagsUpTo } from '@lagkit/numerics/autoregression';
import { blankColumns, changesFrom, UnrestrictedVar, type SystemModel } from '@lagkit/numerics/systems';
import type { Relation } from './relation.js';

export const NO_TERMS = { terms: 0, season: 0 };

/**
 * A cointegrating regression as a whole system (Phillips 1991; Chang, Park and Song 2006): v = (y - b'x, dx), less its
 * mean, is a VAR(q) with coefficients B. Write v[t] = M Y[t] - N Y[t - 1] for the columns Y. In levels that is a
 * VAR(q + 1), whose coefficients are M^-1 (B(k) M - B(k - 1) N) with B(0) = -I.
 *
 * The relation's roles are positions among this system's columns, and each entry of v takes its column's place.
 */
export class TriangularSystem implements SystemModel {
  readonly design = { terms: 1, season: 0 };
  readonly lags: readonly number[];
  readonly mean: Float64Array;
  readonly coefficients: Float64Array;
  readonly sigma: Float64Array;
  readonly deterministic: Float64Array;
  readonly shocks: readonly Float64Array[];
  readonly regressors: number;
  readonly laggedRegressors: number;
  /** v less its mean, on the rows from the second. */
  readonly stationary: readonly Float64Array[];
  private readonly inner: UnrestrictedVar;
  /** b by column, with 0 for y. */
  private readonly slopes: Float64Array;
  private readonly centres: Float64Array;

  constructor(
    private readonly relation: Relation,
    n: number,
    q: number,
  ) {
    const d = relation.roles.regressors.length + 1;
    this.inner = new UnrestrictedVar(n - 1, d, q, NO_TERMS);
    this.lags = lagsUpTo(q + 1);
    this.shocks = this.inner.shocks;
    this.regressors = this.laggedRegressors = this.inner.regressors;
    this.stationary = blankColumns(d, n - 1);
    this.coefficients = new Float64Array((q + 1) * d * d);
    this.sigma = new Float64Array(d * d);
    [this.mean, this.deterministic, this.slopes, this.centres] = blankColumns(4, d);
  }

  fit(columns: readonly Float64Array[]): boolean {
    if (!this.relation.fit(columns)) return false;
    this.load(columns);
    const { inner, coefficients, deterministic, centres, slopes, sigma, shocks } = this;
    if (!inner.fit(this.stationary)) return false;
    const y = this.relation.roles.response;
    const d = columns.length;
    for (let r = 0; r < d; r++) {
      deterministic[r] = centres[r];
      for (let k = 1; k <= this.lags.length; k++) {
        for (let c = 0; c < d; c++) {
          const own = this.innerAt(k, r, c);
          deterministic[r] -= own * centres[c];
          coefficients[((k - 1) * d + r) * d + c] =
            c === y ? own : own - this.innerAt(k, r, y) * slopes[c] - this.innerAt(k - 1, r, c);
        }
      }
    }
    // M^-1 adds b' times the equations of x to that of y.
    for (let x = 0; x < d; x++) {
      if (x === y) continue;
      deterministic[y] += slopes[x] * deterministic[x];
      for (let a = 0; a < this.lags.length; a++)
        for (let c = 0; c < d; c++)
          coefficients[(a * d + y) * d + c] += slopes[x] * coefficients[(a * d + x) * d + c];
      for (let t = 0; t < shocks[y].length; t++) shocks[y][t] += slopes[x] * shocks[x][t];
    }
    return inner.regression.covariance(shocks[y].length - this.regressors, sigma);
  }

  /** B(k)[r][c]. */
  private innerAt(k: number, r: number, c: number): number {
    const d = this.mean.length;
    if (k === 0) return r === c ? -1 : 0;
    return k < this.lags.length ? this.inner.coefficients[((k - 1) * d + r) * d + c] : 0;
  }

  private load(columns: readonly Float64Array[]): void {
    const { relation, stationary, slopes, centres } = this;
    const { response, regressors } = relation.roles;
    const u = stationary[response];
    centres[response] = relation.centre;
    for (let t = 0; t < u.length; t++) u[t] = columns[response][t + 1] - relation.centre;
    for (let j = 0; j < regressors.length; j++) {
      const c = regressors[j];
      const x = columns[c];
      const changes = changesFrom(x, 1, stationary[c]);
      slopes[c] = relation.coefficients[j + 1];
      centres[c] = (x[u.length] - x[0]) / u.length;
      for (let t = 0; t < u.length; t++) {
        changes[t] -= centres[c];
        u[t] -= slopes[c] * x[t + 1];
      }
    }
  }
}
