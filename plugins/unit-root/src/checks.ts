import { InputError, show } from '@lagkit/core';
import { extent } from '@lagkit/numerics';

/** Refuses residuals whose mean square is no more than the rounding of y. NaN stands for a singular regression. */
export function requireNoise(
  id: string,
  name: string,
  y: Float64Array,
  meanSquare: number,
  from: string,
): void {
  if (Math.sqrt(meanSquare) > 8 * Number.EPSILON * Math.max(...extent(y).map(Math.abs))) return;
  throw new InputError({
    code: 'EXACT_FIT',
    message: `${show(name)} follows exactly from ${from}, so ${id} has no noise to work on.`,
    hint: 'Check that this is the measured series, and not a count of time or values already fitted or interpolated.',
  });
}

/** Refuses a statistic that a long-run variance of zero or less has left undefined. */
export function requireLongRunVariance(id: string, statistic: number): void {
  if (Number.isFinite(statistic)) return;
  throw new InputError({
    code: 'NO_STANDARD_ERROR',
    message: `${id} finds a long-run variance that is not positive.`,
    hint: 'Use the bartlett kernel, or fewer lags.',
  });
}
