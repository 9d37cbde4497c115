import { InputError, option, type Combination, type Series } from '@lagkit/core';
import { median } from '@lagkit/numerics';

/** The trait of the interval methods and tests that scale a subsample's error down to that of the data. */
export const RESCALES = 'rescales-subsamples';
/** The trait of an estimator whose search stays exact, and whose criterion bounded, under negative weights. */
export const SIGNED_WEIGHTS = 'signed-weights';

export const ANY_TIMES = { gaps: true, irregular: true } as const;
export const CUBE_ROOT = { lambda: 2 / 3, tau: 1 / 3, regular: false, unit: 1 } as const;

/** For the `refuses` of an estimator that only subsamples can imitate. `why` follows "because". */
export function needsSubsamples(why: string) {
  // A resampler alone, with no interval or test, only generates series for a calibration.
  return ({ resampler, interval, test }: Combination): string | undefined =>
    ((interval ?? test) && resampler && !resampler.offers.includes('subsampling')) ||
    (interval && !interval.traits.includes(RESCALES))
      ? `${why}, so the ordinary bootstrap and normal limits are wrong for it at any sample size`
      : undefined;
}

export const refusesCubeRoot = needsSubsamples(
  'it converges at the rate n^(1/3) to a law that is not normal',
);

/** The rows, from `first` on, at which `isMissing` is false. */
export function completeRows({ length }: Series, isMissing: (row: number) => boolean, first = 0): Int32Array {
  return new Int32Array(length).map((_, row) => row).filter((row) => row >= first && !isMissing(row));
}

/** The median distance from the median; if most values are equal, the mean distance. */
export function spreadOf(x: Float64Array): number {
  const centre = median(x);
  const distances = x.map((value) => Math.abs(value - centre));
  return median(distances) || distances.reduce((sum, distance) => sum + distance) / x.length;
}

export const thresholdOption = (fallback: string) =>
  option.number(`A response at or above this is a success. ${fallback}`).or(option.choice('', ['median']));

export const isBinary = (y: Float64Array): boolean => y.every((value) => value === 0 || value === 1);

export function requireCases(id: string, count: number, least: number, most = Infinity): void {
  if (count >= least && count <= most) return;
  throw new InputError(
    count < least
      ? {
          code: 'TOO_SHORT',
          message: `${id} needs at least ${least} complete rows here, but has ${count}.`,
          hint: 'Use a longer series, or a smaller model.',
        }
      : {
          code: 'SERIES_TOO_LARGE',
          message: `${id} takes at most ${most} rows, but has ${count}.`,
          hint: 'Use a part of the series, or l1-regression.',
        },
  );
}
