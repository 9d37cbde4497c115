import { once, type Sample, type Series } from '@lagkit/core';
import { emptyModel, orderOf, type VarModel } from '@lagkit/numerics/autoregression';
import { choleskyInPlace } from '@lagkit/numerics/linalg';
import { ErrorSums } from '../fitting/error-sums.js';
import type { Fitter } from '../fitting/fitter.js';
import { Products } from '../fitting/products.js';
import { Likelihood, profileWork, type Profile } from '../model/likelihood.js';
import { singularFit } from './checks.js';

/** A few seconds. */
export const MAX_PROFILE_WORK = 2e9;

/** What to fit, and how. */
export interface Plan {
  /** The method to name in messages. */
  readonly id: string;
  readonly lags: readonly number[];
  readonly demean: boolean;
  readonly fitter: Fitter;
}

/** A model fitted to the data, which can be fitted again to any sample. */
export class FittedModel {
  readonly n: number;
  /** Its sigma is always positive definite. */
  readonly model: VarModel;
  /** The estimator's own sigma, which need not be. */
  readonly ownSigma: Float64Array;
  readonly backward?: Omit<VarModel, 'mean'>;
  readonly converged?: boolean;
  readonly likelihood: Likelihood;
  readonly profile: () => Profile | undefined;
  /** Of the sample last given to `refit`. */
  readonly sample: Products;
  private readonly sums: ErrorSums;
  private readonly factor: Float64Array;

  constructor(
    series: Series,
    private readonly plan: Plan,
  ) {
    const { id, lags, demean, fitter } = plan;
    const d = series.columns.length;
    const data = new Products(lags, d, demean).load(series.columns);
    const model = emptyModel(lags, d);
    if (!fitter.fit(data, model)) throw singularFit(id, lags, series);
    model.mean.set(data.mean);

    this.n = series.length;
    this.model = model;
    this.ownSigma = model.sigma.slice();
    this.backward = fitter.backward?.();
    this.converged = fitter.converged?.();
    this.likelihood = new Likelihood(data, lags.length);
    const affordable = profileWork(orderOf(model), d) <= MAX_PROFILE_WORK;
    this.profile = once(() => (affordable ? this.likelihood.profile(model) : undefined));
    this.sample = new Products(lags, d, demean);
    this.sums = new ErrorSums(lags.length, d);
    this.factor = new Float64Array(d * d);

    if (this.isDefinite(model.sigma)) return;
    const profile = this.profile();
    if (profile) model.sigma.set(profile.sigma);
    else if (!this.useResidualCovariance(data, model)) throw singularFit(id, lags, series);
  }

  /** An indefinite sigma gives way to the residuals' covariance, which is near sigmaML and needs no search. */
  readonly refit = ({ columns }: Sample, into: VarModel): boolean => {
    const { sample } = this;
    if (columns[0].length <= orderOf(this.model) + sample.d) return false;
    if (!this.plan.fitter.fit(sample.load(columns), into)) return false;
    for (let r = 0; r < sample.d; r++) into.mean[r] = sample.mean[r];
    return this.isDefinite(into.sigma) || this.useResidualCovariance(sample, into);
  };

  private useResidualCovariance(products: Products, model: VarModel): boolean {
    const sums = this.sums.ofResiduals(products, model);
    for (let i = 0; i < sums.length; i++) model.sigma[i] = sums[i] / (products.n - orderOf(model));
    return this.isDefinite(model.sigma);
  }

  private isDefinite(sigma: Float64Array): boolean {
    for (let i = 0; i < sigma.length; i++) this.factor[i] = sigma[i];
    return choleskyInPlace(this.factor, this.sample.d);
  }
}
