import type { Limits } from '@lagkit/core';
import { dot, mean, select, variance } from '@lagkit/numerics';

/** The cosines have periods of at least twice this many values, as far as their number allows. */
const VALUES_A_COSINE = 64;
const FEWEST_COSINES = 3;
const MOST_COSINES = 40;

/**
 * Whether influence values lean to one side, as squares and the indicators of a tail do. Those inherit the slow
 * clustering of volatility, which is too faint at any one lag for an autoregression to find.
 */
export function isLopsided(L: Float64Array): boolean {
  const [centre, sd] = [mean(L), Math.sqrt(variance(L, 0))];
  return Math.abs(mean(L.map((value) => ((value - centre) / sd) ** 3))) > 1;
}

/**
 * Whether four cases or fewer carry nearly all the influence, as for a far quantile. A replicate then often misses them
 * all, and has next to no standard error to divide by.
 */
export function isConcentrated(L: Float64Array): boolean {
  if (L.length < 40) return false;
  const squares = L.map((value) => value * value);
  select(squares, L.length - 4);
  return 4 * mean(squares.subarray(-4)) > 0.9 * dot(L, L);
}

/**
 * The standard error of the mean of L from its slowest cosines alone (Müller 2007), and their number, which is the
 * degrees of freedom of its t law:
 *
 *   se^2 = the mean over j of c(j)^2,   c(j) = (sqrt(2) / n) sum over t of L[t] cos(pi j (t + 1/2) / n)
 */
export function cosineError(L: Float64Array): { se: number; degrees: number } {
  const n = L.length;
  const degrees = Math.min(MOST_COSINES, Math.max(FEWEST_COSINES, Math.floor(n / VALUES_A_COSINE)));
  const sums = new Float64Array(degrees);
  for (let t = 0; t < n; t++) {
    const first = Math.cos((Math.PI * (t + 0.5)) / n);
    // Chebyshev's recursion gives the cosines of the multiples.
    for (let j = 0, previous = 1, cosine = first; j < degrees; j++) {
      sums[j] += L[t] * cosine;
      const next = 2 * first * cosine - previous;
      previous = cosine;
      cosine = next;
    }
  }
  return { se: Math.sqrt(2 * mean(sums.map((sum) => sum * sum))) / n, degrees };
}

/** Limits for the mean of L, widened where those from its slowest cosines lie further out. */
export async function guarded(limits: Limits, L: Float64Array, level: number): Promise<Limits> {
  const { studentQuantile } = await import('@lagkit/numerics/special');
  const { lower = -Infinity, upper = Infinity, mcError } = limits;
  const { se, degrees } = cosineError(L);
  const sides = Number.isFinite(upper - lower) ? 2 : 1;
  const reach = se * studentQuantile(1 - (1 - level) / sides, degrees);
  if (-reach >= lower && reach <= upper) return limits;
  return {
    ...limits,
    lower: Math.min(lower, -reach),
    upper: Math.max(upper, reach),
    mcError: {
      lower: -reach < lower ? undefined : mcError?.lower,
      upper: reach > upper ? undefined : mcError?.upper,
    },
  };
}
