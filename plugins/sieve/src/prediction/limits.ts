import { InputError } from '@lagkit/core';
import { select, valueAtRank } from '@lagkit/numerics';

/** The type 7 quantile, for which only the two values around it need to be in their sorted places. Reorders x. */
export function selectQuantile(x: Float64Array, p: number): number {
  const rank = (x.length - 1) * p + 1;
  select(x, Math.ceil(rank) - 1);
  select(x.subarray(0, Math.floor(rank)), Math.floor(rank) - 1);
  return valueAtRank(x, rank);
}

export function requireReplicates(count: number, tail: number, level: number): void {
  const needed = Math.ceil(1 / tail - 1 - 1e-9);
  if (count >= needed) return;
  throw new InputError({
    code: 'TOO_FEW_REPLICATES',
    message: `A prediction interval at level ${level} needs at least ${needed} replicates, but has ${count}.`,
    hint: `Use ${Math.max(1000, 10 * (needed + 1))} or more, or a lower level.`,
    details: { replicates: count, needed },
  });
}
