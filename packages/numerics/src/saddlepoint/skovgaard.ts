import { choleskyInPlace, choleskyLogDeterminant, solveCholesky } from '../linalg/cholesky.js';
import { dot } from '../moments.js';
import type { Cgf, CgfValue } from './cgf.js';
import { tailsWith, type SaddlepointTails, type TailForm } from './tails.js';

/** The cumulant generating function K(s, t) of a variable X and a vector Y. */
export interface JointCgf {
  /** At the point (s, ...t); the Hessian is by rows. Outside the domain K is not finite. */
  eval(point: readonly number[]): { K: number; gradient: ArrayLike<number>; hessian: ArrayLike<number> };
  /** Of X, given the value of Y that is conditioned on. */
  readonly support: Cgf['support'];
}

/** K(s, t) - t.y at some s and t, with the Newton step towards its least value over t. */
interface Slice extends CgfValue {
  readonly s: number;
  readonly t: readonly number[];
  readonly step: Float64Array;
  readonly decrement: number;
  /** log det of the Hessian in t. */
  readonly logDeterminant: number;
}

function sliceAt(joint: JointCgf, y: readonly number[], s: number, t: readonly number[]): Slice | undefined {
  const k = y.length;
  const { K, gradient, hessian } = joint.eval([s, ...t]);
  const factor = new Float64Array(k * k).map(
    (_, i) => hessian[(Math.floor(i / k) + 1) * (k + 1) + (i % k) + 1],
  );
  if (!Number.isFinite(K) || !choleskyInPlace(factor, k)) return undefined;
  const solved = (b: Float64Array): Float64Array => {
    const x = b.slice();
    solveCholesky(factor, k, x);
    return x;
  };
  const shortfall = Float64Array.from(y, (value, i) => value - gradient[i + 1]);
  const mixed = Float64Array.from(y, (_, i) => hessian[i + 1]);
  const step = solved(shortfall);
  return {
    s,
    t,
    step,
    decrement: Math.sqrt(dot(step, shortfall)),
    logDeterminant: choleskyLogDeterminant(factor, k),
    K: t.reduce((rest, value, i) => rest - value * y[i], K),
    K1: gradient[0],
    K2: hessian[0] - dot(mixed, solved(mixed)),
  };
}

/** Damped Newton steps in t, until rounding stops them from gaining. */
function descend(joint: JointCgf, y: readonly number[], start: Slice): Slice | undefined {
  let slice = start;
  for (let length = 1, tries = 0; tries < 500; tries++) {
    const { s, t, step, decrement } = slice;
    const moved = t.map((value, i) => value + length * step[i]);
    const next = sliceAt(joint, y, s, moved);
    if (decrement < 1e-6 && !(next && next.decrement < decrement / 2)) return slice;
    if (next && (next.K < slice.K || next.decrement < decrement / 2)) [slice, length] = [next, 1];
    else length /= 2;
  }
  return undefined;
}

/**
 * P(X <= x | Y = y) and its complement, by Skovgaard (1987). Minimising K(s, t) - t.y over t leaves a function of s
 * that acts as a cumulant generating function and gives w; u = s sqrt(det K''(s, t) / det K''_tt(0, t0)).
 */
export function skovgaardTails(
  joint: JointCgf,
  x: number,
  y: readonly number[],
  form: TailForm = 'lugannani-rice',
): SaddlepointTails {
  const first = sliceAt(joint, y, 0, new Array<number>(y.length).fill(0));
  const origin = first && descend(joint, y, first);
  if (!origin) return { status: 'no-root' };

  // The last t may lie outside the domain at a new s, so s is approached by steps at which it does not.
  let last = origin;
  const profileAt = (s: number): Slice | undefined => {
    for (let target = s, tries = 0; last.s !== s && tries < 200; tries++) {
      const start = sliceAt(joint, y, target, last.t);
      const reached = start && descend(joint, y, start);
      if (reached) last = reached;
      target = reached ? s : (last.s + target) / 2;
    }
    return last.s === s ? last : undefined;
  };
  const conditional: Cgf = {
    domain: [-Infinity, Infinity],
    support: joint.support,
    eval(s) {
      const { K = NaN, K1 = NaN, K2 = NaN } = profileAt(s) ?? {};
      return { K: K - origin.K, K1, K2 };
    },
  };
  return tailsWith(conditional, x, form, (s, { K2 }) => {
    const { logDeterminant = NaN } = profileAt(s) ?? {};
    return s * Math.sqrt(K2 * Math.exp(logDeterminant - origin.logDeterminant));
  });
}
