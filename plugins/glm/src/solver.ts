import type { Design, DesignArrays, Sample } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { Irls, type IrlsOutcome } from '@lagkit/numerics/glm';
import { PenalisedQr } from '@lagkit/numerics/linalg';
import type { Family } from './families.js';

/** Fits samples of n rows, and finds G = sqrt(W) X and the Pearson residuals at the estimate. Nothing allocates. */
export class GlmSolver {
  readonly irls: Irls;
  readonly read: (sample: Sample) => DesignArrays;
  readonly weighted: readonly Float64Array[];
  readonly pearson: Float64Array;
  /** Of G, so that it inverts the information X'WX. */
  readonly qr: PenalisedQr;
  private readonly roots: Float64Array;

  constructor(
    private readonly family: Family,
    design: Design,
    private readonly n: number,
  ) {
    this.irls = new Irls(family.law, n, design.names.length);
    this.read = design.reader(n);
    this.weighted = design.names.map(() => new Float64Array(n));
    [this.pearson, this.roots] = [n, n].map((size) => new Float64Array(size));
    this.qr = new PenalisedQr(n, design.names.length);
  }

  fit(sample: Sample, weights?: Float64Array): IrlsOutcome {
    const { y, x } = this.read(sample);
    return this.irls.fit(y, x, weights);
  }

  /** Fits, and then writes `weighted`, `pearson` and `qr`. */
  linearise(sample: Sample): IrlsOutcome {
    const { n, irls, weighted, pearson, roots } = this;
    const { y, x } = this.read(sample);
    const outcome = irls.fit(y, x);
    if (outcome !== 'converged') return outcome;
    for (let i = 0; i < n; i++) {
      roots[i] = Math.sqrt(irls.variances[i]);
      pearson[i] = roots[i] > 0 ? irls.errors[i] / roots[i] : 0;
    }
    for (let j = 0; j < x.length; j++) for (let i = 0; i < n; i++) weighted[j][i] = roots[i] * x[j][i];
    return this.qr.factorise(weighted) < 0 ? 'converged' : 'diverged';
  }

  /** Pearson's X^2 / (n - k). */
  get pearsonDispersion(): number {
    return dot(this.pearson, this.pearson) / (this.n - this.weighted.length);
  }

  get dispersion(): number {
    return this.family.freeDispersion ? this.pearsonDispersion : 1;
  }

  /** An entry of the model's own covariance, the dispersion times (X'WX)^-1. */
  covariance(i: number, j: number, dispersion: number): number {
    return dispersion * dot(this.qr.root[i], this.qr.root[j]);
  }
}
