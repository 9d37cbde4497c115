import { normalCdf, normalDensity } from '../normal/index.js';
import { GAUSS_LEGENDRE } from '../quadrature.js';
import type { Cgf, CgfValue } from './cgf.js';
import { solveSaddlepoint, type NoSaddlepoint, type Saddlepoint } from './solve.js';

export type TailForm = 'lugannani-rice' | 'r-star';

/** Each from its own formula, so that both keep their relative accuracy. */
export interface Tails {
  /** P(X <= x). */
  readonly lower: number;
  /** P(X > x). */
  readonly upper: number;
  /** The form used: r* stands in where Lugannani-Rice leaves [0, 1]. */
  readonly form: TailForm;
}

export type SaddlepointTails = (Saddlepoint & Tails) | NoSaddlepoint;

/** In standard deviations from the mean: where s x - K(s) cancels, and where the corrections are 0 / 0. */
const NEAR = 0.1;
const SINGULAR = 1e-5;

const correction = (w: number, u: number, form: TailForm): number =>
  form === 'r-star' ? Math.log(u / w) / w : 1 / w - 1 / u;

function corrected(w: number, correctionOf: (form: TailForm) => number, form: TailForm): Tails {
  const c = correctionOf(form);
  if (form === 'r-star') return { lower: normalCdf(w + c), upper: normalCdf(-w - c), form };
  const lower = normalCdf(w) + normalDensity(w) * c;
  const upper = normalCdf(-w) - normalDensity(w) * c;
  return lower >= 0 && upper >= 0 ? { lower, upper, form } : corrected(w, correctionOf, 'r-star');
}

/**
 * The tails from the signed root w and the standardised saddlepoint u, neither of them near 0:
 *
 *   Lugannani and Rice (1980)     P(X <= x) = Phi(w) + phi(w) (1/w - 1/u)
 *   Barndorff-Nielsen's r*        P(X <= x) = Phi(w + log(u/w) / w)
 */
export function tailFromRoots(w: number, u: number, form: TailForm = 'lugannani-rice'): Tails {
  return corrected(w, (used) => correction(w, u, used), form);
}

/** w = s sqrt(2 times the integral over (0, 1) of v K''(s v)), which has no subtraction. */
function rootByIntegral(cgf: Cgf, s: number): number {
  let integral = 0;
  for (const [node, weight] of GAUSS_LEGENDRE)
    for (const v of [(1 - node) / 2, (1 + node) / 2]) integral += weight * v * cgf.eval(s * v).K2;
  return s * Math.sqrt(integral);
}

/** The tails at x for any definition of u, smooth through the mean. */
export function tailsWith(
  cgf: Cgf,
  x: number,
  form: TailForm,
  standardise: (s: number, value: CgfValue) => number,
): SaddlepointTails {
  const point = solveSaddlepoint(cgf, x);
  if (point.status !== 'found') return point;
  const { s } = point;
  const u = standardise(s, point);
  const roughW = Math.sign(s) * Math.sqrt(2 * Math.max(0, s * x - point.K));
  // u also vanishes at the edge of a bounded support, far from the mean.
  if (Math.abs(u) >= NEAR || Math.abs(roughW) >= 2 * NEAR)
    return { ...point, ...tailFromRoots(roughW, u, form) };

  const [low, high] = cgf.domain;
  const h = SINGULAR * Math.min(1 / Math.sqrt(cgf.eval(0).K2), cgf.maxStep ?? Infinity, -low, high);
  const w = rootByIntegral(cgf, s);
  if (Math.abs(s) >= h) return { ...point, ...tailFromRoots(w, u, form) };

  const [left, right] = [-h, h].map((at) => [rootByIntegral(cgf, at), standardise(at, cgf.eval(at))]);
  const share = (s + h) / (2 * h);
  const between = (used: TailForm): number =>
    (1 - share) * correction(left[0], left[1], used) + share * correction(right[0], right[1], used);
  return { ...point, ...corrected(w, between, form) };
}

/**
 * The tails of a continuous variable, with w = sign(s) sqrt(2 (s x - K(s))) and u = s sqrt(K''(s)). At a whole
 * number k of a count, `lower` approximates the mid-p value P(X < k) + P(X = k) / 2.
 */
export function saddlepointTails(cgf: Cgf, x: number, form: TailForm = 'lugannani-rice'): SaddlepointTails {
  return tailsWith(cgf, x, form, (s, { K2 }) => s * Math.sqrt(K2));
}

/** For a count: `upper` is P(X >= k) and `lower` is P(X < k), at x = k - 1/2 with u = 2 sinh(s/2) sqrt(K''(s)). */
export function latticeTails(cgf: Cgf, k: number, form: TailForm = 'lugannani-rice'): SaddlepointTails {
  return tailsWith(cgf, k - 0.5, form, (s, { K2 }) => 2 * Math.sinh(s / 2) * Math.sqrt(K2));
}
