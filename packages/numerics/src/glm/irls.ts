import { choleskyInPlace, solveCholesky } from '../linalg/cholesky.js';
import { GrowingQr } from '../linalg/growing-qr.js';
import { dot, subtractMultiple } from '../moments.js';
import type { GlmFamily } from './families.js';

/** `diverged` means that the likelihood has no maximum in reach: almost always, the data are separated. */
export type IrlsOutcome = 'converged' | 'collinear' | 'diverged';

const TOLERANCE = 1e-10;
const MOST_STEPS = 100;
/** A step that moves no eta further than this changes no weight by a factor of 2, so the deviance must fall. */
const SAFE_MOVE = 0.5;

/**
 * Iteratively reweighted least squares for a generalised linear model of n rows and k columns, without allocating:
 *
 *   b = (X'WX)^-1 X'W z,   z = eta + (y - mu) / W,   eta = offset + X b
 *
 * A step is halved while the deviance rises, and the last moves no eta by 1e-10. The steps are taken in an orthonormal
 * basis of X, so the units and levels of its columns do not matter. Put a constant column first.
 *
 * @example const irls = new Irls(logitFamily, y.length, 1); irls.fit(y, [x]); irls.coefficients[0]
 */
export class Irls {
  readonly coefficients: Float64Array;
  /** At the latest fit: the linear predictor, V(mu) and y - mu. */
  readonly eta: Float64Array;
  readonly variances: Float64Array;
  readonly errors: Float64Array;
  /** Of X itself. After `collinear`, its rank is the index of the redundant column. */
  readonly qr: GrowingQr;
  private readonly information: Float64Array;
  private readonly step: Float64Array;
  private readonly move: Float64Array;
  private readonly ones: Float64Array;

  constructor(
    readonly family: GlmFamily,
    n: number,
    private readonly k: number,
  ) {
    [this.coefficients, this.step] = [k, k].map((size) => new Float64Array(size));
    [this.eta, this.variances, this.errors, this.move] = [n, n, n, n].map((size) => new Float64Array(size));
    this.ones = new Float64Array(n).fill(1);
    this.information = new Float64Array(k * k);
    this.qr = new GrowingQr(n, k);
  }

  /** Solves sum of weights[i] x[i] (y[i] - mu[i]) = 0. Weights are not negative, and their scale is free. */
  fit(y: Float64Array, x: readonly Float64Array[], weights = this.ones, offset?: Float64Array): IrlsOutcome {
    const { family, eta, variances, errors, coefficients, step, move, qr } = this;
    if (qr.factorise(x) >= 0) return 'collinear';

    // The starting eta is no X b, so the first step regresses the whole of z.
    for (let i = 0; i < y.length; i++) eta[i] = family.start(y[i]);
    family.moments(y, eta, variances, errors);
    for (let i = 0; i < y.length; i++) errors[i] += variances[i] * (offset ? eta[i] - offset[i] : eta[i]);
    if (offset) eta.set(offset);
    else eta.fill(0);
    coefficients.fill(0);

    for (let count = 0; count < MOST_STEPS; count++) {
      const size = this.propose(weights);
      if (!(size < Infinity)) break;
      const share = count === 0 ? 1 : this.safeShare(y, weights, size);
      subtractMultiple(eta, -share, move);
      subtractMultiple(coefficients, -share, step);
      family.moments(y, eta, variances, errors);
      if (!family.linear && (count === 0 || size >= TOLERANCE)) continue;
      qr.solve(coefficients);
      return 'converged';
    }
    return 'diverged';
  }

  /** The deviance of the latest fit. */
  deviance(y: Float64Array, weights = this.ones): number {
    return this.devianceAfter(0, y, weights);
  }

  private devianceAfter(share: number, y: Float64Array, weights: Float64Array): number {
    const { family, eta, move } = this;
    let sum = 0;
    for (let i = 0; i < y.length; i++) sum += weights[i] * family.deviance(y[i], eta[i] + share * move[i]);
    return sum;
  }

  /** Writes the next step and what it does to eta. Returns the largest move, or NaN. A huge eta is known less exactly. */
  private propose(weights: Float64Array): number {
    const { k, information, step, move, variances, errors, eta } = this;
    const { q } = this.qr;
    for (let j = 0; j < k; j++) {
      const column = q[j];
      for (let i = 0; i < move.length; i++) move[i] = weights[i] * column[i];
      step[j] = dot(move, errors);
      for (let i = 0; i < move.length; i++) move[i] *= variances[i];
      for (let m = 0; m <= j; m++) information[j * k + m] = dot(move, q[m]);
    }
    if (!choleskyInPlace(information, k)) return NaN;
    solveCholesky(information, k, step);
    move.fill(0);
    for (let j = 0; j < k; j++) subtractMultiple(move, -step[j], q[j]);
    let size = 0;
    for (let i = 0; i < move.length; i++)
      size = Math.max(size, Math.abs(move[i]) / Math.max(1, Math.abs(eta[i]) / 100));
    return size;
  }

  private safeShare(y: Float64Array, weights: Float64Array, size: number): number {
    if (size <= SAFE_MOVE) return 1;
    const before = this.devianceAfter(0, y, weights);
    let share = 1;
    while (share * size > SAFE_MOVE && !(this.devianceAfter(share, y, weights) <= before)) share /= 2;
    return share;
  }
}
