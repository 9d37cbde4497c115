import { isCausal, orderOf, stepDown, type LagPolynomial } from '@lagkit/numerics/autoregression';
import type { Products } from '../fitting/products.js';
import { Likelihood, penalty, type Criterion } from '../model/likelihood.js';

export interface Candidate {
  readonly lags: readonly number[];
  readonly score: number;
  readonly m2LogLikML: number;
}

/** The lower score first; then fewer lags; then the lower lag where they first differ. */
export function byMerit(a: Candidate, b: Candidate): number {
  const differ = a.lags.findIndex((lag, i) => lag !== b.lags[i]);
  return (
    a.score - b.score || a.lags.length - b.lags.length || (differ < 0 ? 0 : a.lags[differ] - b.lags[differ])
  );
}

/** Scores fitted models, keeps the best few, and counts the rest. */
export class Ranking {
  readonly best: Candidate[] = [];
  tried = 0;
  nonCausal = 0;
  /** Singular fits, and models too large for the series. */
  unusable = 0;
  private readonly likelihood: Likelihood;
  private readonly phi: Float64Array;

  constructor(
    private readonly products: Products,
    private readonly criterion: Criterion,
    private readonly keep: number,
    maxLag: number,
  ) {
    this.likelihood = new Likelihood(products, maxLag);
    this.phi = new Float64Array(maxLag);
  }

  /**
   * The model's score, or Infinity if it has none. A bound spares the exact likelihood of a model that can be neither
   * among the best nor below `toBeat`; such a model gets Infinity too. The model is not kept.
   */
  add(model: LagPolynomial | undefined, toBeat = -Infinity): number {
    const { best, keep, likelihood, products } = this;
    this.tried++;
    const charge = model ? penalty(this.criterion, model.lags.length, products.n, products.d) : Infinity;
    if (!model || charge === Infinity) return this.drop('unusable');
    if (!this.isCausal(model)) return this.drop('nonCausal');
    const cutoff = best.length < keep ? Infinity : Math.max(toBeat, best[keep - 1].score);
    if (likelihood.floor(model) + charge > cutoff) return Infinity;

    const profile = likelihood.profile(model);
    if (!profile) return this.drop('unusable');
    const score = profile.m2LogLik + charge;
    best.push({ lags: [...model.lags], score, m2LogLikML: profile.m2LogLik });
    best.sort(byMerit).splice(keep);
    return score;
  }

  private drop(reason: 'unusable' | 'nonCausal'): number {
    this[reason]++;
    return Infinity;
  }

  private isCausal(model: LagPolynomial): boolean {
    if (this.products.d > 1) return isCausal(model);
    const { lags, coefficients } = model;
    const order = orderOf(model);
    this.phi.fill(0, 0, order);
    for (let a = 0; a < lags.length; a++) this.phi[lags[a] - 1] = coefficients[a];
    return stepDown(this.phi, order);
  }
}
