import { profileOf, type Series } from '@lagkit/core';
import { BurgRecursion } from '@lagkit/numerics';

const isComplete = (series: Series): boolean => series.regular && profileOf(series).missing === 0;

/** The most lags that a sieve may choose, for series of at least each length. */
const LAG_LIMITS = [
  { length: 500, maxOrder: 25 },
  { length: 260, maxOrder: 13 },
  { length: 50, maxOrder: 10 },
  { length: 25, maxOrder: 5 },
  { length: 10, maxOrder: 2 },
];

const maxOrderFor = (n: number): number | undefined => LAG_LIMITS.find(({ length }) => n >= length)?.maxOrder;

/** Enough values to tell an exact pattern from noise. */
const PROBE = 2000;

/**
 * Whether an autoregression all but predicts the series, as with a strict cycle or the signs of a strong season.
 * Burg's fit breaks down on those. It shows in a partial autocorrelation at its limit, or in no noise being left.
 */
export function isPredictable(series: Series): boolean {
  const { columns, length } = series;
  if (!isComplete(series)) return false;
  const x = columns[0].subarray(0, PROBE);
  const burg = new BurgRecursion(x.length, maxOrderFor(length) ?? 1);
  burg.fit(x, burg.maxOrder);
  return burg.variances.some(
    (v, k, all) => k > 0 && (v <= (2 * all[k - 1]) / x.length || v <= 1e-8 * all[0]),
  );
}

const burgSieve = (maxOrder: number): string =>
  `sieve(estimator=subset-burg, minOrder=1, maxOrder=${maxOrder})`;
const yuleWalkerSieve = (maxOrder: number): string => `sieve(minOrder=1, maxOrder=${maxOrder})`;

/** All that `schemesFor` can give, in the same order. */
export const SCHEMES: readonly string[] = [
  ...[burgSieve, yuleWalkerSieve].flatMap((sieve) => LAG_LIMITS.map(({ maxOrder }) => sieve(maxOrder))),
  'prewhitened-wild',
];

const chosen = new WeakMap<Series, readonly string[]>();

/**
 * The resamplers that suit the mean of a series, best first; the later ones serve a kit that lacks a plugin. Burg's
 * fit understates persistence less than Yule-Walker's does.
 */
export function schemesFor(series: Series): readonly string[] {
  const choose = (): string[] => {
    const maxOrder = maxOrderFor(series.length - profileOf(series).missing);
    if (maxOrder === undefined) return [];
    if (!isComplete(series)) return ['prewhitened-wild'];
    return [...(isPredictable(series) ? [] : [burgSieve(maxOrder)]), yuleWalkerSieve(maxOrder)];
  };
  const schemes = chosen.get(series) ?? choose();
  chosen.set(series, schemes);
  return schemes;
}
