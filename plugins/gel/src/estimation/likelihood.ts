import { dot, subtractMultiple } from '@lagkit/numerics';
import { combine, UNDEFINED, type Criterion } from '@lagkit/numerics/inversion';
import { choleskyInPlace, solveCholesky, solveLower } from '@lagkit/numerics/linalg';
import type { SmoothedMoments, WhitenedMoments } from '@lagkit/numerics/moment-conditions';

export const GEL_TYPES = ['ET', 'EL', 'CUE'] as const;
export type GelType = (typeof GEL_TYPES)[number];

/** Writes rho'(v_t) and -rho''(v_t), and returns the sum of rho(v_t). */
type Carrier = (v: Float64Array, slope: Float64Array, bend: Float64Array) => number;

const CARRIERS: Record<GelType, Carrier> = {
  /** rho = 1 - exp(v). Overflow gives -Infinity, from which the search backs off. */
  ET(v, slope, bend) {
    let sum = 0;
    for (let t = 0; t < v.length; t++) {
      bend[t] = Math.exp(v[t]);
      slope[t] = -bend[t];
      sum += 1 - bend[t];
    }
    return sum;
  },
  /** rho = ln(1 - v), continued below 1/T as a parabola (Owen 2001). No solution lies there. */
  EL(v, slope, bend) {
    const least = 1 / v.length;
    let sum = 0;
    for (let t = 0; t < v.length; t++) {
      const z = Math.max(1 - v[t], least);
      const beyond = (1 - v[t] - z) / z;
      sum += Math.log(z) + beyond - (beyond * beyond) / 2;
      slope[t] = (beyond - 1) / z;
      bend[t] = 1 / (z * z);
    }
    return sum;
  },
  /** rho = -v - v^2 / 2. */
  CUE(v, slope, bend) {
    let sum = 0;
    for (let t = 0; t < v.length; t++) {
      sum -= v[t] + (v[t] * v[t]) / 2;
      slope[t] = -1 - v[t];
      bend[t] = 1;
    }
    return sum;
  },
};

/** The solution of the inner problem, in the whitened moments. */
export interface Tilt {
  /** P, the mean of rho(gamma' gs_t) at its maximum. */
  readonly value: number;
  readonly gamma: Float64Array;
  /** rho'(v_t), which lasts until the next evaluation. The implied probabilities are proportional to it. */
  readonly slope: Float64Array;
  /** The Cholesky factor of H, the mean of -rho''(v_t) gs_t gs_t'. */
  readonly factor: Float64Array;
}

const MAX_STEPS = 100;
/** The implied probabilities must bring each moment within this many of its standard deviations of zero. */
const BALANCED = 1e-6;

function product(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let t = 0; t < out.length; t++) out[t] = a[t] * b[t];
  return out;
}

function allNegative(v: Float64Array): boolean {
  for (let t = 0; t < v.length; t++) if (v[t] >= 0) return false;
  return true;
}

/** Generalised empirical likelihood (Smith 2011): P(beta, gamma) is the mean of rho(gamma' gs_t(beta)). */
export class Likelihood {
  private readonly work: Record<'v' | 'slope' | 'bend' | 'weighted' | 'ones', Float64Array>;

  constructor(
    private readonly moments: SmoothedMoments,
    private readonly type: GelType,
  ) {
    const room = (): Float64Array => new Float64Array(moments.rows);
    this.work = { v: room(), slope: room(), bend: room(), weighted: room(), ones: room().fill(1) };
  }

  /**
   * Maximises P over gamma by Newton's method from zero, halving any step that would lower it; for CUE the first step
   * is exact. Undefined if zero is not inside the convex hull of the gs_t. It uses up the deviations.
   */
  tilt({ mean, deviations: gs }: WhitenedMoments): Tilt | undefined {
    const { v, slope, bend, weighted, ones } = this.work;
    const [rows, r] = [v.length, gs.length];
    gs.forEach((column, i) => subtractMultiple(column, -mean[i], ones));
    const valueAt = (gamma: Float64Array): number => {
      v.fill(0);
      gs.forEach((column, i) => subtractMultiple(v, -gamma[i], column));
      return CARRIERS[this.type](v, slope, bend) / rows;
    };

    const factor = new Float64Array(r * r);
    let gamma = new Float64Array(r);
    let value = valueAt(gamma);
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      // Such a gamma is a plane with every gs_t on one side of it.
      if (this.type !== 'CUE' && allNegative(v)) return undefined;
      gs.forEach((column, i) => {
        product(bend, column, weighted);
        for (let j = 0; j <= i; j++) factor[i * r + j] = dot(weighted, gs[j]) / rows;
      });
      if (!choleskyInPlace(factor, r, 1e-15)) return undefined;
      const gradient = Float64Array.from(gs, (column) => dot(slope, column) / rows);
      const step = gradient.slice();
      solveCholesky(factor, r, step);
      if (dot(gradient, step) < 1e-20) {
        const balanced = Math.hypot(...gradient) <= (BALANCED * Math.abs(dot(slope, ones))) / rows;
        return balanced || this.type === 'CUE'
          ? { value: Math.max(0, value), gamma, slope, factor }
          : undefined;
      }

      const [from, before] = [gamma, value];
      for (let length = 1; length === 1 || !(value >= before - 1e-14); length /= 2) {
        if (length < 1e-15) return undefined;
        gamma = from.map((entry, i) => entry + length * step[i]);
        value = valueAt(gamma);
      }
    }
    return undefined;
  }

  /** The multipliers of the smoothed moments, and the implied probabilities, at a beta where LR is finite. */
  solutionAt(beta: Float64Array): { gamma: number[]; probabilities: number[] } | undefined {
    const whitened = this.moments.at(beta);
    const tilt = whitened && this.tilt(whitened);
    if (!tilt) return undefined;
    const total = dot(tilt.slope, this.work.ones);
    return {
      gamma: Array.from(combine(whitened.transform, tilt.gamma, whitened.gbar.length)),
      probabilities: Array.from(tilt.slope, (slope) => slope / total),
    };
  }

  /**
   * LR(beta) = (2T/c) max over gamma of P. By the envelope theorem its gradient is (2T/c) Gw' gamma, with the weights
   * rho'(v_t) in Gw, and its Hessian is near (2T/c) Gw' H^-1 Gw.
   */
  readonly ratio: Criterion = (beta) => {
    const { moments } = this;
    const whitened = moments.at(beta);
    const tilt = whitened && this.tilt(whitened);
    if (!tilt) return UNDEFINED;
    const { value, gamma, slope, factor } = tilt;
    const r = gamma.length;
    return {
      value: 2 * moments.rootSize ** 2 * value,
      linearise() {
        const residual = gamma.map(
          (_, j) => moments.rootSize * gamma.reduce((sum, entry, i) => sum + factor[i * r + j] * entry, 0),
        );
        const linearisation = moments.linearise(beta, whitened.transform, residual, slope.slice());
        for (const column of linearisation.columns) solveLower(factor, r, column);
        return linearisation;
      },
    };
  };
}
