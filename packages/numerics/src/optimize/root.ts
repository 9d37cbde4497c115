/** Two points at which a function has opposite signs, or is zero. Its values there save two evaluations. */
export interface Bracket {
  readonly from: number;
  readonly to: number;
  readonly atFrom?: number;
  readonly atTo?: number;
}

/**
 * A root of f in a bracket, to within `tolerance` plus rounding, by Brent's (1973) method: inverse interpolation
 * while that shrinks the bracket fast enough, and bisection otherwise. f may be infinite, and at a jump across zero
 * the jump is found. Returns undefined if the ends have the same sign, or f gives NaN.
 *
 * @example findRoot((x) => x * x - 2, { from: 0, to: 2 }) // 1.4142135623730951
 */
export function findRoot(
  f: (x: number) => number,
  { from, to, atFrom = f(from), atTo = f(to) }: Bracket,
  tolerance = 1e-14 * Math.abs(to - from),
): number | undefined {
  if (!(Math.sign(atFrom) * Math.sign(atTo) <= 0)) return undefined;
  // b is the best point so far, a the one before it, and c lies across the root from b.
  let [a, fa, b, fb, c, fc] = [from, atFrom, to, atTo, from, atFrom];
  let step = b - a;
  let earlierStep = step;
  for (;;) {
    if (Math.abs(fc) < Math.abs(fb)) [a, fa, b, fb, c, fc] = [b, fb, c, fc, b, fb];
    const least = 2 * Number.EPSILON * Math.abs(b) + tolerance / 2 + Number.MIN_VALUE;
    const half = (c - b) / 2;
    if (fb === 0 || !(Math.abs(half) > least)) return b;

    const secant = (fb / (fb - fa)) * (a - b);
    const proposal = a === c ? secant : (secant * fc - (fb / (fb - fc)) * (c - b) * fa) / (fc - fa); // Neville's rule
    const share = proposal / half;
    const trusted =
      Math.abs(earlierStep) >= least && share > 0 && share < 1.5 && Math.abs(proposal / earlierStep) < 0.5;
    earlierStep = trusted ? step : half;
    step = trusted ? proposal : half;

    [a, fa] = [b, fb];
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    fb = f(b);
    if (Number.isNaN(fb)) return undefined;
    if (Math.sign(fb) === Math.sign(fc)) [c, fc, step, earlierStep] = [a, fa, b - a, b - a];
  }
}

export interface Walk {
  /** The first step; its sign gives the direction. */
  readonly step: number;
  /** Each step is this many times the last. */
  readonly growth?: number;
  /** The furthest point to try. */
  readonly end?: number;
  readonly maxSteps?: number;
}

/**
 * Walks from `start` until f changes sign, and so brackets the nearest root on that side that the steps do not jump
 * over. Returns undefined if the walk ends first, or f gives NaN.
 */
export function bracketRoot(
  f: (x: number) => number,
  start: number,
  { step, growth = 2, end = step * Infinity, maxSteps = 200 }: Walk,
): Bracket | undefined {
  let from = start;
  let atFrom = f(from);
  for (let taken = 0; taken < maxSteps && from !== end; taken++) {
    const ahead = from + step * growth ** taken;
    const to = step > 0 ? Math.min(ahead, end) : Math.max(ahead, end);
    const atTo = Number.isFinite(to) ? f(to) : NaN;
    if (Number.isNaN(atTo)) return undefined;
    if (Math.sign(atFrom) * Math.sign(atTo) <= 0) return { from, to, atFrom, atTo };
    [from, atFrom] = [to, atTo];
  }
  return undefined;
}
