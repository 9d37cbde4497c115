// The conventions of Lee and Young (1996), which every method here shares.
import { InputError, type Context, type Limits } from '@lagkit/core';

export type Warn = Context<unknown>['warn'];

/** The place, from 0, of the ([B q] + 1)-th smallest of B values. The guard is for products such as 49.99999... */
export const placeOf = (count: number, q: number): number =>
  Math.max(0, Math.min(Math.floor(count * q + 1e-9), count - 1));

/** The q-quantile of sorted values, with no interpolation. */
export const pick = (sorted: Float64Array, q: number): number => sorted[placeOf(sorted.length, q)];

export const sortedCopy = (values: Float64Array): Float64Array => values.slice().sort();

/** Whether the q-quantile is the least or the greatest of the values. */
export const isExtreme = (count: number, q: number): boolean => [0, count - 1].includes(placeOf(count, q));

/**
 * How near a replicate must be to `target` to count as equal, since a resample that permutes the data must tie with
 * them whatever the order of summation. `other`, a value on the same scale, keeps this from vanishing at zero.
 */
export const tieAt = (target: number, other: number): number =>
  64 * Number.EPSILON * Math.abs(target) + 1e-12 * Math.abs(target - other) + Number.MIN_VALUE;

export function requireReplicates(count: number, tail: number): void {
  const needed = Math.ceil(1 / Math.min(tail, 1 - tail) - 1e-6);
  if (count >= needed) return;
  throw new InputError({
    code: 'TOO_FEW_REPLICATES',
    message: `At this level ${count} replicates leave none beyond a limit.`,
    hint: `Use at least ${needed}, and better ${25 * needed}; or lower the level.`,
    details: { replicates: count, needed },
  });
}

export function pointInterval(name: string, value: number, warn: Warn): Limits {
  warn(
    'DEGENERATE_INTERVAL',
    `Every replicate of "${name}" is the same, so its interval is a single point and says nothing of the error.`,
  );
  return { lower: value, upper: value, flags: ['degenerate'] };
}

/** Warns that calibration ran out of replicates, and gives the row's flag. */
export function saturated(warn: Warn): Pick<Limits, 'flags'> {
  warn(
    'CALIBRATION_SATURATED',
    'The calibration saturated: a limit lies as far out as the replicates can tell, and the interval probably covers less than it claims. More replicates help a little, but usually the sample is too small for this statistic.',
  );
  return { flags: ['saturated'] };
}
