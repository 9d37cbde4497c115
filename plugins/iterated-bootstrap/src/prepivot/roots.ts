import type { Bootstrap, TiltedBootstrap } from '@lagkit/core';
import { countBelow, type Random } from '@lagkit/numerics';
import { pick, tieAt } from '../conventions.js';
import { InnerDraws } from '../nesting.js';

export const ROOTS = ['percentile', 'basic', 'normal', 'studentized', 'inverse'] as const;
export type RootName = (typeof ROOTS)[number];

export const needsErrors = (name: RootName): boolean => name === 'normal' || name === 'studentized';

/** One output on one sample. `se` is 1 for a root that uses none. */
export interface Estimate {
  readonly value: number;
  readonly se: number;
}

/**
 * A root R(X, gamma) falls as gamma rises, and is nearly uniform at the true value. With th the estimate on X, it is
 * the share of replicates whose pivot is at most a threshold:
 *
 *   percentile   th - t* < th - gamma          studentized   (t* - th) / se* <= (th - gamma) / se
 *   basic        t* - th <= th - gamma         inverse       t* - th <= 0, for replicates tilted to gamma
 *
 * The normal root draws none. It is kept as z = (th - gamma) / se, since Phi(z) would round to 1.
 */
export class Root {
  readonly inner: InnerDraws;
  private readonly errors: Float64Array;
  private readonly thresholds: Float64Array;

  constructor(
    readonly name: RootName,
    outputs: number,
  ) {
    this.inner = new InnerDraws(outputs, name === 'studentized');
    this.errors = new Float64Array(outputs).fill(1);
    this.thresholds = new Float64Array(outputs);
  }

  pivot(value: number, replicate: number, se: number): number {
    return this.name === 'percentile' ? value - replicate : (replicate - value) / se;
  }

  threshold(value: number, se: number, gamma: number): number {
    if (this.name === 'inverse') return tieAt(value, gamma);
    const tie = this.name === 'percentile' ? -tieAt(gamma, value) : tieAt(gamma, value);
    return (value - gamma + tie) / se;
  }

  /** R from sorted pivots. */
  among(pivots: ArrayLike<number>, { value, se }: Estimate, gamma: number): number {
    const threshold = this.threshold(value, se, gamma);
    return this.name === 'normal' ? threshold : countBelow(pivots, threshold, true) / pivots.length;
  }

  /** The gamma at which R is q, for any root but the inverse. */
  solve(pivots: Float64Array, { value, se }: Estimate, q: number): number {
    return value - se * (this.name === 'normal' ? q : pick(pivots, q));
  }

  /**
   * Writes R(sample, gamma[j]) from `count` fresh replicates, for the outputs whose gamma is not NaN. Returns false
   * if the draws fail.
   */
  evaluate(
    sample: Bootstrap,
    gamma: Float64Array,
    count: number,
    random: Random,
    out: Float64Array,
  ): boolean {
    const { name, inner, errors, thresholds } = this;
    const { value } = sample;
    if (name === 'inverse') {
      for (let j = 0; j < out.length; j++) {
        if (Number.isNaN(gamma[j])) continue;
        out[j] = this.inverse(sample as TiltedBootstrap, j, gamma[j], count, random);
        if (Number.isNaN(out[j])) return false;
      }
      return true;
    }
    if (needsErrors(name)) sample.standardErrors('data', errors);
    if (errors.some(Number.isNaN)) return false;
    for (let j = 0; j < out.length; j++) thresholds[j] = this.threshold(value[j], errors[j], gamma[j]);
    if (name === 'normal') {
      out.set(thresholds);
      return true;
    }
    out.fill(0);
    for (let c = 0; c < count; c++) {
      if (!inner.next(sample, random)) return false;
      for (let j = 0; j < out.length; j++)
        out[j] += Number(this.pivot(value[j], inner.estimates[j], inner.errors[j]) <= thresholds[j]);
    }
    for (let j = 0; j < out.length; j++) out[j] /= count;
    return true;
  }

  /** A sample that cannot attain gamma is not dropped: such samples are the tails of the root. */
  inverse(sample: TiltedBootstrap, j: number, gamma: number, count: number, random: Random): number {
    const value = sample.value[j];
    if (!sample.tilt(j, gamma)) return beyondReach(sample, j, gamma);
    const threshold = this.threshold(value, 1, gamma);
    let below = 0;
    for (let c = 0; c < count; c++) {
      if (!this.inner.next(sample, random)) return NaN;
      below += Number(this.inner.estimates[j] - value <= threshold);
    }
    return below / count;
  }
}

/** A tilted root where no weights give gamma: 0 above all that the sample can attain, and 1 below. */
export const beyondReach = ({ truth }: Bootstrap, j: number, gamma: number): number =>
  gamma > truth[j] ? 0 : 1;

/** Whether one root is at most another. Equal shares of different counts may differ by rounding. */
export const atMost = (root: number, bound: number): boolean => root <= bound + 1e-12;
