import { choleskyInPlace, choleskyInverse, GrowingQr, solveLower } from '@lagkit/numerics/linalg';
import { dot } from '@lagkit/numerics';
import { blankColumns, inverseGram, type ErrorCorrection } from '@lagkit/numerics/systems';
import type { Coefficients } from '../model/coefficients.js';
import type { Entry } from '../model/describe.js';

/**
 * First the free entries of beta, by relation, whose covariance is (R'R)^-1 (x) (alpha' Sigma^-1 alpha)^-1 for R the
 * partial residuals of z without its first `rank` columns. Then the `entries` of the regression given beta, whose
 * covariance is Sigma (x) (X'X)^-1. The two groups are independent in the limit.
 */
export class VecmCoefficients implements Coefficients {
  /** The free entries in one relation, and in all. */
  private readonly free: number;
  private readonly betas: number;
  private readonly qr: GrowingQr;
  private readonly trailing: readonly Float64Array[];
  private readonly work: Float64Array;
  private readonly factor: Float64Array;
  private readonly loadings: readonly Float64Array[];
  private readonly information: Float64Array;
  private readonly betweenEntries: Float64Array;
  private readonly betweenRelations: Float64Array;
  private inverse: Float64Array = new Float64Array(0);

  constructor(
    private readonly model: ErrorCorrection,
    private readonly entries: readonly Entry[],
  ) {
    const { rank, canonical, sigma, mean } = model;
    this.trailing = canonical.triangle.slice(rank);
    this.free = this.trailing.length;
    this.betas = rank * this.free;
    this.qr = new GrowingQr(canonical.triangle.length, this.free);
    this.work = new Float64Array(this.free);
    this.factor = sigma.slice();
    this.loadings = blankColumns(rank, mean.length);
    this.betweenEntries = new Float64Array(this.free ** 2);
    [this.information, this.betweenRelations] = blankColumns(2, rank * rank);
  }

  fit(columns: readonly Float64Array[]): boolean {
    return this.model.fit(columns);
  }

  value(i: number): number {
    const { model, free, betas } = this;
    if (i < betas) return model.beta[i + (Math.floor(i / free) + 1) * model.rank];
    const { equation, regressor } = this.entries[i - betas];
    return model.regression.coefficients[equation][regressor];
  }

  prepareErrors(): boolean {
    const { model, factor, loadings, information } = this;
    const { rank, regressors, regression } = model;
    const d = model.mean.length;
    this.inverse = regression.inverseGram();
    if (this.betas === 0) return true;
    factor.set(model.sigma);
    if (this.qr.factorise(this.trailing) >= 0 || !choleskyInPlace(factor, d)) return false;
    inverseGram(this.qr, this.betweenEntries, this.work);
    if (model.restricted === 0) this.restoreOrigin();
    for (let k = 0; k < rank; k++) {
      for (let r = 0; r < d; r++) loadings[k][r] = regression.coefficients[r][regressors - rank + k];
      solveLower(factor, d, loadings[k]);
      for (let j = 0; j <= k; j++) information[k * rank + j] = dot(loadings[k], loadings[j]);
    }
    if (!choleskyInPlace(information, rank)) return false;
    choleskyInverse(information, rank, this.betweenRelations);
    return true;
  }

  /** A restricted constant is that of the analysis, less the weighted origins of the columns. */
  private restoreOrigin(): void {
    const { betweenEntries: v, free, model } = this;
    const last = free - 1;
    for (let c = 0; c < last; c++) {
      const origin = model.origin[model.rank + c];
      for (let j = 0; j < free; j++) v[last * free + j] -= origin * v[c * free + j];
      for (let j = 0; j < free; j++) v[j * free + last] -= origin * v[j * free + c];
    }
  }

  covariance(i: number, j: number): number {
    const { model, free, betas, entries } = this;
    if (i < betas !== j < betas) return 0;
    if (i < betas) {
      const relations = this.betweenRelations[Math.floor(i / free) * model.rank + Math.floor(j / free)];
      return relations * this.betweenEntries[(i % free) * free + (j % free)];
    }
    const a = entries[i - betas];
    const b = entries[j - betas];
    const shocks = model.sigma[a.equation * model.mean.length + b.equation];
    return shocks * this.inverse[a.regressor * model.regressors + b.regressor];
  }
}
