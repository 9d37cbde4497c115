import type { Combination } from '@lagkit/core';

/** Refuses, for this reason, a resampler that neither passes shocks through the fitted model nor simulates it. */
export const onlyThroughModel =
  (reason: string) =>
  ({ resampler }: Combination): string | undefined =>
    resampler && !resampler.offers.includes('redraw') && resampler.id !== 'parametric' ? reason : undefined;

export const keepsUnitRoots = onlyThroughModel(
  'its replicates would not keep the unit roots and the relations among them',
);
