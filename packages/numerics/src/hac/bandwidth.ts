import { autocovariances, centred, dot, subtractMultiple } from '../moments.js';
import { KERNELS, type HacKernel } from './kernels.js';

export const HAC_RULES = ['andrews', 'newey-west', 'newey-west-integer-lag'] as const;
export type HacRule = (typeof HAC_RULES)[number];

export interface BandwidthOptions {
  readonly kernel: HacKernel;
  /** By default `andrews`. */
  readonly rule?: HacRule;
  /** How much each column counts; by default all alike. */
  readonly weights?: readonly number[];
  /** Whether the scores are residuals of prewhitening, and so one fewer than the observations. */
  readonly prewhitened?: boolean;
}

/** Andrews (1991): alpha as if each column were an AR(1), fitted with an intercept. */
function andrewsAlpha(scores: readonly Float64Array[], weights: readonly number[], q: number): number {
  // Scores are often products, whose fourth powers could overflow, so each is measured against the largest.
  const unit = Math.max(...scores.map((u, a) => (weights[a] === 0 ? 0 : dot(u, u))));
  let numerator = 0;
  let denominator = 0;
  scores.forEach((u, a) => {
    const past = centred(u.subarray(0, -1));
    const rest = centred(u.subarray(1));
    const r = dot(past, rest) / dot(past, past);
    if (weights[a] === 0 || !Number.isFinite(r)) return;
    subtractMultiple(rest, r, past);
    const size = (weights[a] * (dot(rest, rest) / unit) ** 2) / (1 - r) ** 4;
    numerator += (size * 4 * r * r) / (q === 1 ? (1 - r * r) ** 2 : (1 - r) ** 4);
    denominator += size;
  });
  return denominator === 0 ? 0 : numerator / denominator;
}

/** Newey and West (1994): alpha from the first autocovariances of the weighted sum of the columns. */
function neweyWestAlpha(
  scores: readonly Float64Array[],
  weights: readonly number[],
  q: number,
  lags: number,
): number {
  const h = new Float64Array(scores[0].length);
  scores.forEach((u, a) => subtractMultiple(h, -weights[a], u));
  const c = autocovariances(h, lags);
  let moment = 0;
  let total = c[0];
  for (let j = 1; j <= lags; j++) {
    moment += 2 * j ** q * c[j];
    total += 2 * c[j];
  }
  return moment === 0 ? 0 : (moment / total) ** 2;
}

/** The bandwidth that a rule chooses for scores of mean zero, one array a column. Lag j gets the weight k(j / it). */
export function hacBandwidth(scores: readonly Float64Array[], options: BandwidthOptions): number {
  const { kernel, rule = 'andrews', weights = scores.map(() => 1), prewhitened = false } = options;
  const { c, q, pilotPower } = KERNELS[kernel];
  const best = (n: number, alpha: number): number => c * (n * alpha) ** (1 / (2 * q + 1));
  if (rule === 'andrews') return best(scores[0].length, andrewsAlpha(scores, weights, q));

  const n = scores[0].length + (prewhitened ? 1 : 0);
  const lags = Math.floor((prewhitened ? 3 : 4) * (n / 100) ** pilotPower);
  const bandwidth = best(n, neweyWestAlpha(scores, weights, q, lags));
  return rule === 'newey-west' ? bandwidth : Math.floor(bandwidth) + 1;
}
