import { bracketRoot, findRoot } from '../optimize/root.js';

/** The tails of an estimator at its observed value. For a discrete one both may include that value. */
export interface PivotTails {
  /** P(estimator <= observed), which falls as the parameter grows. */
  readonly lower: number;
  /** P(estimator >= observed). */
  readonly upper: number;
}

export interface Pivot {
  /** Under this value of the parameter, with any others estimated again if the method says so. */
  tails(parameter: number): PivotTails;
  /** Inside the range; usually the estimate. */
  readonly start: number;
  /** The search runs on the logit of a bounded parameter, and the logarithm of one that is bounded on one side. */
  readonly range: readonly [low: number, high: number];
  /** For a parameter with no bound: about a standard error. */
  readonly unit?: number;
  /** How far the search may go on its own scale, for tails that rounding spoils before the range ends. */
  readonly reach?: number;
}

export interface PivotLimit {
  /** NaN only if the status is `failed`. */
  readonly value: number;
  /** `unbounded`: the tail never reaches its area, and the value is an end of the range. `failed`: it jumps past it, or is NaN. */
  readonly status: 'found' | 'unbounded' | 'failed';
}

/** The parameter as a function of a coordinate that covers the whole line. */
function scaleOf({ start, range: [low, high], unit = 1 }: Pivot) {
  if (low > -Infinity && high < Infinity) {
    const origin = Math.log((start - low) / (high - start));
    return { origin, reach: 30, at: (z: number) => low + (high - low) / (1 + Math.exp(-z)) };
  }
  if (low > -Infinity)
    return { origin: Math.log(start - low), reach: 600, at: (z: number) => low + Math.exp(z) };
  if (high < Infinity)
    return { origin: -Math.log(high - start), reach: 600, at: (z: number) => high - Math.exp(-z) };
  return { origin: 0, reach: 1e8, at: (z: number) => start + unit * z };
}

/** The root of an increasing function that is nearest the start, which is the right one if it wiggles far away. */
function crossing(pivot: Pivot, excess: (tails: PivotTails) => number): PivotLimit {
  const scale = scaleOf(pivot);
  const { reach = scale.reach } = pivot;
  const origin = Math.max(-reach, Math.min(reach, scale.origin));
  let last = NaN;
  const f = (z: number): number => (last = excess(pivot.tails(scale.at(z))));
  const direction = f(origin) > 0 ? -1 : 1;
  const bracket = bracketRoot(f, origin, { step: 0.25 * direction, growth: 1.1, end: reach * direction });
  if (!bracket && !Number.isNaN(last))
    return { value: pivot.range[direction > 0 ? 1 : 0], status: 'unbounded' };
  const root = bracket && findRoot(f, bracket, 1e-12);
  if (root === undefined || !(Math.abs(f(root)) < 1e-6)) return { value: NaN, status: 'failed' };
  return { value: scale.at(root), status: 'found' };
}

/**
 * Confidence limits by inverting a pivot: the lower limit is the parameter under which the UPPER tail has the area
 * `below`, and the upper limit that under which the lower tail has the area `above`. An area of 0 leaves that side open.
 */
export function invertPivot(
  pivot: Pivot,
  { below, above }: { readonly below: number; readonly above: number },
): { lower: PivotLimit; upper: PivotLimit } {
  const open = (side: 0 | 1): PivotLimit => ({ value: pivot.range[side], status: 'unbounded' });
  return {
    lower: below > 0 ? crossing(pivot, ({ upper }) => upper - below) : open(0),
    upper: above > 0 ? crossing(pivot, ({ lower }) => above - lower) : open(1),
  };
}

/** The p-value from the tails under the null. `less` is the alternative that the parameter is below its null value. */
export function pivotPValue(
  { lower, upper }: PivotTails,
  alternative: 'equal-tailed' | 'less' | 'greater',
): number {
  if (alternative === 'equal-tailed') return Math.min(1, 2 * Math.min(lower, upper));
  return alternative === 'less' ? lower : upper;
}
