import { autocovariances, centred, dot } from '@lagkit/numerics';

export const CONVENTIONS = ['np', 'arch'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export interface BlockLengths {
  readonly stationary: number;
  /** For moving and non-overlapping blocks too. */
  readonly circular: number;
  readonly tapered: number;
  /** No length is above this. */
  readonly cap: number;
  /** The lag from which the autocorrelations are negligible, and the width of the window that follows from it. */
  readonly mHat: number;
  readonly M: number;
  /** False if the autocorrelations never die out, or give a long-run variance that is not positive. */
  readonly settled: boolean;
}

const Z_975 = 1.959963984540054;

/** The size of each autocorrelation as Python's arch measures it, against the squares of the two stretches. */
function archCorrelations(e: Float64Array, g: Float64Array): Float64Array {
  const squares = (part: Float64Array): number => dot(part, part);
  return g.map(
    (gj, j) =>
      (e.length * Math.abs(gj)) / Math.sqrt(squares(e.subarray(j + 1)) * squares(e.subarray(0, -j - 1))),
  );
}

/**
 * The block lengths that minimise the mean squared error of the bootstrap variance of the mean of x (Politis and
 * White 2004, as corrected by Patton, Politis and White 2009). They are not rounded, and may be below 1.
 * `np` follows R's `b.star`, and `arch` Python's `optimal_block_length`. O(n^1.5).
 */
export function blockLengths(x: Float64Array, convention: Convention = 'np'): BlockLengths {
  const n = x.length;
  const np = convention === 'np';
  const K = Math.max(5, (np ? Math.ceil : Math.floor)(Math.log10(n)));
  const mMax = Math.ceil(Math.sqrt(n)) + K;
  const cap = Math.ceil(Math.min(3 * Math.sqrt(n), n / 3));
  const band = (np ? Z_975 : 2) * Math.sqrt(Math.log10(n) / n);
  const e = centred(x);

  // Most series fall silent early, so lags are computed only as far as the search for a quiet run needs them.
  let g: Float64Array;
  let rho: Float64Array;
  let quietFrom: number;
  let lags = 2 * K;
  do {
    lags = Math.min(mMax, 2 * lags);
    g = autocovariances(e, lags);
    const [g0] = g;
    rho = np ? g.map((gj) => Math.abs(gj / g0)) : archCorrelations(e, g);
    quietFrom = firstQuietRun(rho.subarray(0, np ? lags + 1 : lags), band, K);
  } while (lags < mMax && (quietFrom < 0 || 2 * quietFrom > lags));

  const lastLoud = np ? rho.reduce((last, r, j) => (r >= band ? j : last), 1) : mMax;
  const mHat = quietFrom < 0 ? lastLoud : quietFrom;
  const M = Math.min(2 * mHat, mMax);
  let [S, G, G2] = [g[0], 0, 0];
  for (let j = 1; j <= M; j++) {
    const term = 2 * Math.min(1, 2 * (1 - j / M)) * g[j];
    S += term;
    G += j * term;
    G2 += j * j * term;
  }
  const capped = (length: number): number => (length < cap ? length : cap);
  return {
    stationary: capped(Math.cbrt(n * (G / S) ** 2)),
    circular: capped(Math.cbrt(1.5 * n * (G / S) ** 2)),
    tapered: capped(((4 * 5.45 ** 2 * n * (G2 / S) ** 2) / 1.099) ** (1 / 5)),
    cap,
    mHat,
    M,
    settled: quietFrom > 0 && S > 0,
  };
}

/** The first lag that begins K in a row below the band, or -1. */
function firstQuietRun(rho: Float64Array, band: number, K: number): number {
  for (let j = 1, run = 0; j < rho.length; j++) {
    run = rho[j] < band ? run + 1 : 0;
    if (run === K) return j - K + 1;
  }
  return -1;
}
