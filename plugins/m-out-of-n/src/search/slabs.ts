import { dot, type RandomStreams } from '@lagkit/numerics';
import { setIdentity, solveInPlace } from '@lagkit/numerics/linalg';
import type { Design } from './design.js';
import { Steps, union, type Piece } from './steps.js';
import { combinations, RowSubsets } from './subsets.js';

/** A slope that is this share of the terms that cancelled to give it is zero. */
const PARALLEL = 1e-12;
/** A sweep of one line costs about as much as this many Chebyshev fits. */
const COST_OF_A_LINE = 50;

/**
 * Each row admits the slab of coefficients with |y - z' beta| <= eta, and the depth of a point is the weight of the
 * slabs that hold it. The set of some depth or more is a union of polytopes, whose edges lie on the lines where the
 * faces of k - 1 slabs meet. So sweeps along those lines find its deepest point, and its shadow on any axis.
 */
export class Slabs {
  private readonly steps: Steps;
  private readonly subsets: RowSubsets;
  private readonly matrix: Float64Array;
  private readonly inverse: Float64Array;
  /** The line being swept is `point` + t `direction`. */
  private readonly point: Float64Array;
  private readonly direction: Float64Array;
  private readonly lines: number;
  private signs = 0;

  /** `slack` and `limit` are as for the narrowest band. */
  constructor(
    private readonly design: Design,
    private readonly slack: number,
    limit: number,
    random: RandomStreams,
  ) {
    const { capacity, k } = design;
    this.steps = new Steps(capacity);
    this.subsets = new RowSubsets(Math.max(0, k - 1), random);
    [this.matrix, this.inverse] = [new Float64Array(k * k), new Float64Array(k * k)];
    [this.point, this.direction] = [new Float64Array(k), new Float64Array(k)];
    this.lines = limit / COST_OF_A_LINE / 2 ** (k - 1);
  }

  samples(count: number): boolean {
    return combinations(count, this.design.k - 1) > this.lines;
  }

  deepest(eta: number): number {
    const { steps, design } = this;
    let best = 0;
    if (design.k === 0) {
      for (let i = 0; i < design.count; i++)
        if (Math.abs(design.y[i]) <= eta + this.slack) best += design.weights[i];
      return best;
    }
    for (this.start(); this.sweepNext(eta);) best = Math.max(best, steps.heights[steps.highest()]);
    return best;
  }

  /** The values of contrast' beta at the points of at least this depth. */
  shadow(eta: number, contrast: Float64Array, depth: number): Piece[] {
    const { point, direction } = this;
    const at = (t: number): number => dot(contrast, point) + (t * dot(contrast, direction) || 0);
    const ranges: Piece[] = [];
    for (this.start(); this.sweepNext(eta);) {
      for (const [from, to] of this.steps.piecesAbove(depth))
        ranges.push([Math.min(at(from), at(to)), Math.max(at(from), at(to))]);
    }
    return union(ranges);
  }

  private start(): void {
    this.subsets.start(this.design.count, this.lines);
    this.signs = 0;
  }

  private sweepNext(eta: number): boolean {
    const { design, point, inverse, subsets } = this;
    const { k, y } = design;
    if (this.signs === 0) {
      do if (!subsets.next()) return false;
      while (!this.findDirection());
      this.signs = 1 << (k - 1);
    }
    this.signs--;
    point.fill(0);
    for (let a = 0; a < k - 1; a++) {
      const face = y[subsets.rows[a]] + ((this.signs >> a) & 1 ? eta : -eta);
      for (let j = 0; j < k; j++) point[j] += inverse[j * k + a] * face;
    }
    this.sweep(eta + this.slack);
    return true;
  }

  /** Completes the k - 1 rows to a basis with one axis. The last column of its inverse keeps their residuals. */
  private findDirection(): boolean {
    const { matrix, inverse } = this;
    const { k, z } = this.design;
    const { rows } = this.subsets;
    for (let axis = k - 1; axis >= 0; axis--) {
      for (let j = 0; j < k; j++) {
        for (let a = 0; a < k - 1; a++) matrix[a * k + j] = z[rows[a] * k + j];
        matrix[(k - 1) * k + j] = j === axis ? 1 : 0;
      }
      if (!solveInPlace(matrix, k, setIdentity(inverse, k), k)) continue;
      for (let j = 0; j < k; j++) this.direction[j] = inverse[j * k + k - 1];
      return true;
    }
    return false;
  }

  private sweep(reach: number): void {
    const { design, steps, point, direction } = this;
    const { count, k, y, z, weights } = design;
    steps.clear();
    for (let i = 0; i < count; i++) {
      const residual = y[i] - design.index(i, point);
      const slope = design.index(i, direction);
      let terms = 0;
      for (let j = 0; j < k; j++) terms += Math.abs(z[i * k + j] * direction[j]);
      if (Math.abs(slope) > PARALLEL * terms) {
        const half = reach / Math.abs(slope);
        steps.add(residual / slope - half, residual / slope + half, weights[i]);
      } else if (Math.abs(residual) <= reach) steps.addEverywhere(weights[i]);
    }
    steps.finish();
  }
}
