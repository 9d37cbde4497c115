import type { Sample } from '@lagkit/core';
import { normalShocks, type ShockLaw } from '@lagkit/numerics/shock-laws';
import type { Recursion, Track, VarianceEquation } from '../variance/equation.js';
import type { LawFamily } from './laws.js';

const { min, sqrt } = Math;

/** A model for one series. theta is (mu, ar, ma, the variance's parameters, the law's shapes). */
export interface Model {
  /** 1 if mu is estimated, 0 if it is zero. */
  readonly means: number;
  readonly ar: number;
  readonly ma: number;
  readonly equation: VarianceEquation;
  readonly family: LawFamily;
  /** Where the variance's parameters and the shapes start in theta, and its length. */
  readonly varianceAt: number;
  readonly shapesAt: number;
  readonly size: number;
  /** The length of the series. */
  readonly length: number;
  /** The model works on (y - centre) / unit. */
  readonly centre: number;
  readonly unit: number;
}

/**
 * A sample under one value of theta, with room to run on past its end:
 *
 *   y[t] - mu = sum of ar[i] (y[t - i] - mu) + u[t] + sum of ma[j] u[t - j],   u[t] = sqrt(h[t]) z[t].
 *
 * The first `ar` values are taken as given, with errors of zero, so u[t] and h[t] belong to y[ar + t].
 */
export class Path implements Track {
  readonly n: number;
  readonly y: Float64Array;
  readonly u: Float64Array;
  readonly h: Float64Array;
  readonly theta: Float64Array;
  readonly coefficients: Float64Array;
  readonly recursion: Recursion;
  law: ShockLaw = normalShocks;

  constructor(
    readonly model: Model,
    horizon = 0,
  ) {
    this.n = model.length - model.ar;
    this.y = new Float64Array(model.length + horizon);
    this.u = new Float64Array(this.n + horizon);
    this.h = new Float64Array(this.n + horizon + 1);
    this.theta = new Float64Array(model.size);
    this.coefficients = new Float64Array(model.equation.coefficientCount);
    this.recursion = model.equation.recursion(this.coefficients, this);
  }

  load({ columns: [values] }: Sample): void {
    const { centre, unit, length } = this.model;
    for (let t = 0; t < length; t++) this.y[t] = (values[t] - centre) / unit;
  }

  /** Finds the errors and variances of the loaded sample. */
  filter(theta: Float64Array): void {
    const { model, n, y, u } = this;
    const { ar, ma, equation, family } = model;
    this.theta.set(theta);
    this.law = family.law(theta, model.shapesAt);
    equation.coefficients(theta, model.varianceAt, this.law, this.coefficients);
    if (ar + ma > 0) for (let t = 0; t < n; t++) u[t] = y[ar + t] - this.meanAt(t);
    else for (let t = 0, mu = this.meanAt(0); t < n; t++) u[t] = y[t] - mu;
    this.recursion.filter();
  }

  /** The mean of y[ar + t], given its past. */
  meanAt(t: number): number {
    const { theta, y, u } = this;
    const { means, ar, ma } = this.model;
    const mu = means ? theta[0] : 0;
    let sum = mu;
    for (let i = 1; i <= ar; i++) sum += theta[means + i - 1] * (y[ar + t - i] - mu);
    for (let j = min(ma, t); j >= 1; j--) sum += theta[means + ar + j - 1] * u[t - j];
    return sum;
  }

  /** Makes u[t] this error, and returns the value that it gives, in the data's units. */
  place(t: number, error: number): number {
    const { ar, centre, unit } = this.model;
    this.u[t] = error;
    this.y[ar + t] = this.meanAt(t) + error;
    return centre + unit * this.y[ar + t];
  }

  /** Runs on from error `from` under these standardised shocks, and writes the values from `out[offset]`. */
  run(from: number, shocks: Float64Array, out: Float64Array, offset = 0): void {
    for (let i = 0, t = from; i < shocks.length; i++, t++) {
      out[offset + i] = this.place(t, sqrt(this.h[t]) * shocks[i]);
      this.recursion.step(t);
    }
  }

  standardise(out: Float64Array): Float64Array {
    for (let t = 0; t < this.n; t++) out[t] = this.u[t] / sqrt(this.h[t]);
    return out;
  }
}
