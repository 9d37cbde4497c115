import type { Cgf, CgfValue } from './cgf.js';

export interface Saddlepoint extends CgfValue {
  readonly status: 'found';
  readonly s: number;
}

/** There is no saddlepoint, so the caller substitutes an exact probability. `no-root`: K' never reaches x. */
export interface NoSaddlepoint {
  readonly status: 'below-support' | 'above-support' | 'on-boundary' | 'no-root';
}

/** On the step times sqrt(K''), which is free of the units of X. */
const TOLERANCE = 1e-12;
const MAX_STEPS = 2200;

function pointAt(cgf: Cgf, s: number): Saddlepoint | undefined {
  if (!(s > cgf.domain[0] && s < cgf.domain[1])) return undefined;
  const { K, K1, K2 } = cgf.eval(s);
  return Number.isFinite(K + K1 + K2) ? { status: 'found', s, K, K1, K2 } : undefined;
}

/**
 * Solves K'(s) = x by Newton's method. Until the root is bracketed, steps are held to a length that doubles; a step
 * that leaves the bracket or the domain, or gains too little, gives way to bisection. Pass the last root as `start`
 * when x has moved a little.
 */
export function solveSaddlepoint(cgf: Cgf, x: number, start = 0): Saddlepoint | NoSaddlepoint {
  const [least, most] = cgf.support;
  if (x < least || x === -Infinity) return { status: 'below-support' };
  if (x > most || x === Infinity) return { status: 'above-support' };
  if (x === least || x === most) return { status: 'on-boundary' };
  let point = pointAt(cgf, start) ?? pointAt(cgf, 0);
  if (!point || Number.isNaN(x)) return { status: 'no-root' };

  let [low, high] = cgf.domain;
  let reach = Math.min(1 / Math.sqrt(point.K2), cgf.maxStep ?? Infinity);
  let [seenBelow, seenAbove, lastStep] = [false, false, Infinity];
  for (let steps = 0; steps < MAX_STEPS; steps++, reach *= 2) {
    const { s, K1, K2 } = point;
    const newton = (x - K1) / K2;
    // Near the edge of the support K'' vanishes, so the step must also be small beside s itself.
    const settled = Math.abs(newton) * Math.sqrt(K2) < TOLERANCE;
    if (K1 === x || (settled && (s === 0 || Math.abs(newton) < 1e-6 * Math.abs(s)))) return point;
    if (K1 < x) [low, seenBelow] = [s, true];
    else [high, seenAbove] = [s, true];

    const bracketed = seenBelow && seenAbove;
    let next = s + Math.sign(x - K1) * Math.min(Math.abs(newton), reach);
    if (next === s) return point;
    if (!(next > low && next < high) || (bracketed && Math.abs(next - s) > lastStep / 2)) {
      if (settled && bracketed) return point;
      next = (low + high) / 2;
    }
    if (!(next > low && next < high)) return bracketed ? point : { status: 'no-root' };
    lastStep = Math.abs(next - s);

    const found = pointAt(cgf, next);
    if (found) point = found;
    else if (next > s) high = next;
    else low = next;
  }
  return { status: 'no-root' };
}

/** The logarithm of Daniels's (1954) density exp(K(s) - s x) / sqrt(2 pi K''(s)), at the x whose saddlepoint this is. */
export function saddlepointLogDensity({ s, K, K2 }: Saddlepoint, x: number): number {
  return K - s * x - Math.log(2 * Math.PI * K2) / 2;
}
