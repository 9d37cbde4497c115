import { once, type Design, type DesignArrays, type Sample } from '@lagkit/core';
import { subtractMultiple } from '@lagkit/numerics';
import { PenalisedQr } from '@lagkit/numerics/linalg';
import type { Gram } from './gram.js';
import type { Penalty, Shrinker } from './penalty.js';

/** Fits samples of one length at one lambda, without allocating. */
export class PenalisedSolver {
  readonly read: (sample: Sample) => DesignArrays;
  readonly coefficients: Float64Array;
  /** After `select`: the residuals, and in their first `count` entries the terms in the model and their part of P. */
  readonly residuals: Float64Array;
  readonly active: Int32Array;
  readonly curvatures: Float64Array;
  count = 0;
  private readonly slopes: Float64Array;
  private readonly selection: Float64Array;
  private readonly shrink: Shrinker;
  private readonly selector?: Shrinker;
  private readonly columns: Float64Array[] = [];
  private readonly qr = once(() => new PenalisedQr(this.gram.n, this.active.length));

  constructor(
    private readonly penalty: Penalty,
    { names, reader }: Design,
    private readonly gram: Gram,
    private readonly lambda: number,
  ) {
    this.read = reader(gram.n);
    [this.coefficients, this.curvatures] = [names, names].map(({ length }) => new Float64Array(length));
    [this.slopes, this.selection] = [gram.k, gram.k].map((size) => new Float64Array(size));
    this.residuals = new Float64Array(gram.n);
    this.active = new Int32Array(names.length);
    this.shrink = penalty.shrinker(gram);
    this.selector = penalty.selector?.(gram);
  }

  fit(sample: Sample): boolean {
    this.gram.load(this.read(sample));
    if (!this.shrink(this.lambda, this.slopes.fill(0))) return false;
    this.gram.withIntercept(this.slopes, this.coefficients);
    return true;
  }

  /** Follows a fit. */
  select(): boolean {
    const { gram, slopes, selection, selector, lambda, active, curvatures, residuals } = this;
    if (selector && !selector(lambda, selection.fill(0))) return false;
    residuals.set(gram.y);
    const first = (this.count = Number(gram.intercept));
    for (let j = 0; j < gram.k; j++) {
      subtractMultiple(residuals, slopes[j], gram.x[j]);
      if (selector && selection[j] === 0) continue;
      curvatures[this.count] = this.penalty.curvature(
        lambda,
        gram.scales[j],
        selector ? selection[j] : slopes[j],
      );
      active[this.count++] = first + j;
    }
    return true;
  }

  /** The influence values of each coefficient, with the selection held as it is. Those of a dropped one are zero. */
  influence(sample: Sample, into: readonly Float64Array[]): void {
    const { active, columns } = this;
    const qr = this.qr();
    let sound = this.fit(sample) && this.select();
    if (sound) {
      const { x } = this.read(sample);
      for (let m = 0; m < this.count; m++) columns[m] = x[active[m]];
      sound = qr.factorise(columns, this.penalty.straight ? undefined : this.curvatures, this.count) < 0;
    }
    for (let j = 0; j < into.length; j++) into[j].fill(sound ? 0 : NaN);
    if (sound) for (let m = 0; m < this.count; m++) qr.influence(m, this.residuals, into[active[m]]);
  }
}
