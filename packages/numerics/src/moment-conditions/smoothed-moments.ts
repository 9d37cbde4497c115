import { UNDEFINED, type Criterion, type Linearisation } from '../inversion/criterion.js';
import { whiten } from '../inversion/whiten.js';
import { dot, mean, subtractMultiple } from '../moments.js';
import type { MomentConditions } from './conditions.js';
import { copyOf, derivativeByDifferences } from './derivative.js';
import type { Smoother } from './smoothing.js';

/**
 * The smoothed moments at one beta, recombined as A gs_t so that their covariance is the identity. No statistic
 * depends on A. A redundant moment is left out, which is the same as using a generalised inverse.
 */
export interface WhitenedMoments {
  /** gbar, the mean of the gs_t. */
  readonly gbar: Float64Array;
  /** The rows of A: as many as the rank of Omega. A'A / c is the inverse of Omega. */
  readonly transform: readonly Float64Array[];
  /** A gbar. */
  readonly mean: Float64Array;
  /** A (gs_t - gbar), by columns. They last until the next evaluation. */
  readonly deviations: readonly Float64Array[];
}

const RANK_TOLERANCE = 1e-7;

function subtractInPlace(x: Float64Array, constant: number): void {
  for (let t = 0; t < x.length; t++) x[t] -= constant;
}

/** Moment conditions seen through a smoother (Kitamura and Stutzer 1997; Smith 2011). */
export class SmoothedMoments {
  readonly rows: number;
  /** sqrt(T / c): the whitened mean times this is standard normal at the true beta. */
  readonly rootSize: number;
  private readonly derivative: NonNullable<MomentConditions['derivative']>;
  private readonly gs: Float64Array[];
  /** For affine moments: gs at the origin, then its derivative with respect to each parameter. */
  private readonly parts: Float64Array[][] | undefined;

  /** `origin` is any admissible beta, best near the estimate. */
  constructor(
    private readonly conditions: MomentConditions,
    readonly smoother: Smoother,
    private readonly origin: Float64Array,
  ) {
    this.derivative = conditions.derivative ?? derivativeByDifferences(conditions);
    this.rows = smoother.rows;
    this.rootSize = Math.sqrt(smoother.rows / smoother.c);
    this.gs = copyOf(this.conditions.moments(origin));
    if (!conditions.affine) return;
    this.parts = [copyOf(this.gs), ...Array.from(origin, (_, j) => copyOf(this.derivative(origin, j)))];
    smoother.smoothInPlace(this.parts.flat());
  }

  /** The gs_t by columns, which last until the next evaluation. */
  smoothedAt(beta: Float64Array): readonly Float64Array[] {
    const { gs, parts, origin } = this;
    (parts?.[0] ?? this.conditions.moments(beta)).forEach((column, i) => gs[i].set(column));
    if (!parts) this.smoother.smoothInPlace(gs);
    else
      beta.forEach((b, j) =>
        gs.forEach((column, i) => subtractMultiple(column, origin[j] - b, parts[j + 1][i])),
      );
    return gs;
  }

  /** Undefined where the moments are not finite, or where some combination of them is a constant other than zero. */
  at(beta: Float64Array): WhitenedMoments | undefined {
    const gs = this.smoothedAt(beta);
    const gbar = new Float64Array(gs.map(mean));
    gs.forEach((column, i) => subtractInPlace(column, gbar[i]));
    const spreads = gs.map((column) => Math.sqrt(dot(column, column) / this.rows));
    if (!spreads.every(Number.isFinite)) return undefined;

    const { combinations, independent } = whiten(gs, RANK_TOLERANCE, this.rows);
    const isBroken = (combination: Float64Array, i: number): boolean =>
      !independent.includes(i) && Math.abs(dot(combination, gbar)) > 100 * RANK_TOLERANCE * spreads[i];
    if (combinations.some(isBroken)) return undefined;
    const transform = independent.map((i) => combinations[i]);
    return {
      gbar,
      transform,
      mean: Float64Array.from(transform, (row) => dot(row, gbar)),
      deviations: independent.map((i) => gs[i]),
    };
  }

  /** Omega = c (1/T) sum of (gs_t - gbar)(gs_t - gbar)', which estimates the variance of sqrt(T) gbar. */
  longRunVariance(beta: Float64Array): number[][] {
    const gs = this.smoothedAt(beta);
    for (const column of gs) subtractInPlace(column, mean(column));
    return gs.map((a) => gs.map((b) => dot(a, b) / this.rootSize ** 2));
  }

  /**
   * J = sqrt(T/c) A Gw, with Gw = (1/T) sum of w_t d gs_t / d beta'; by default every w_t is 1. The smoother is
   * symmetric, so it is applied once to the weights, and not to each derivative.
   */
  linearise(
    beta: Float64Array,
    transform: readonly Float64Array[],
    residual: Float64Array,
    weights: Float64Array = new Float64Array(this.rows).fill(1),
  ): Linearisation {
    const { parts, rows, rootSize } = this;
    if (!parts) this.smoother.smoothInPlace([weights]);
    const columns = Array.from(beta, (_, j) => {
      const slopes = Float64Array.from(parts?.[j + 1] ?? this.derivative(beta, j), (column) =>
        dot(weights, column instanceof Float64Array ? column : new Float64Array(column)),
      );
      return Float64Array.from(transform, (row) => (rootSize * dot(row, slopes)) / rows);
    });
    return { columns, residual, accuracy: this.conditions.derivative ? 1e-12 : 1e-7 };
  }

  /** Q(beta) = T gbar' Omega^-1 gbar, with Omega computed afresh at each beta: chi-square(r) at the true one. */
  readonly score: Criterion = (beta) => {
    const whitened = this.at(beta);
    if (!whitened) return UNDEFINED;
    const residual = whitened.mean.map((m) => this.rootSize * m);
    return {
      value: dot(residual, residual),
      linearise: () => {
        // These weights carry the change in Omega.
        const weights = new Float64Array(this.rows).fill(1);
        whitened.deviations.forEach((column, i) => subtractMultiple(weights, whitened.mean[i], column));
        return this.linearise(beta, whitened.transform, residual, weights);
      },
    };
  };

  /** Q with Omega fixed where `transform` was computed: the criterion of one step of GMM. */
  weighted(transform: readonly Float64Array[]): Criterion {
    return (beta) => {
      const gbar = Float64Array.from(this.smoothedAt(beta), mean);
      const residual = Float64Array.from(transform, (row) => this.rootSize * dot(row, gbar));
      const value = dot(residual, residual);
      return Number.isFinite(value)
        ? { value, linearise: () => this.linearise(beta, transform, residual) }
        : UNDEFINED;
    };
  }
}
