import { profileOf, type Series } from '@lagkit/core';

export const isComplete = (series: Series): boolean => series.regular && profileOf(series).missing === 0;

/** A resampler, and the series that it is the first choice for. */
export interface Scheme {
  readonly resampler: string;
  suits(series: Series): boolean;
}

const burgSieve = (shortest: number, maxOrder: number): Scheme => ({
  resampler: `sieve(estimator=subset-burg, minOrder=1, maxOrder=${maxOrder})`,
  suits: (series) => isComplete(series) && series.length >= shortest,
});

/** For a mean, in order of preference. Burg's fit understates persistence less than Yule-Walker's does. */
export const MEAN_SCHEMES: readonly Scheme[] = [
  burgSieve(500, 25),
  burgSieve(260, 13),
  burgSieve(50, 10),
  burgSieve(25, 5),
  burgSieve(10, 2),
  { resampler: 'prewhitened-wild', suits: (series) => !isComplete(series) },
];

export const resamplerForMean = (series: Series): string =>
  MEAN_SCHEMES.find(({ suits }) => suits(series))?.resampler ?? 'iid';
