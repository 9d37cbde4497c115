import { influenceOf, type Context, type IntervalInput, type Replicator, type Run } from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import type { Conventions } from '../limits/conventions.js';
import { everyBlock, jackknifeAcceleration, jackknifeOfData, type Deletions } from './jackknife.js';

export interface Accelerator {
  /** The work of the jackknife, if there is one. */
  replicator?(): Replicator;
  /** One for each output. */
  values(run: Run): Promise<readonly number[]>;
}

/** Deleting a block moves the estimate by about minus the sum of its influence values, times a constant. */
function linearDeletions(influence: Float64Array, length: number): Float64Array {
  const moves = new Float64Array(influence.length - length + 1);
  for (let t = 0; t < length; t++) moves[0] -= influence[t];
  for (let j = 1; j < moves.length; j++)
    moves[j] = moves[j - 1] + influence[j - 1] - influence[j + length - 1];
  return moves;
}

/** The acceleration of BCa: given, or from deleting the resampler's blocks, in fact or by their influence values. */
export function accelerator(
  { series, fit, resampler, warn, note }: IntervalInput & Pick<Context<object>, 'warn' | 'note'>,
  how: Conventions['acceleration'],
): Accelerator {
  if (typeof how === 'number') return { values: async () => fit.outputs.map(() => how) };

  const blockLength = Math.max(1, Math.round(resampler?.blockLength?.() ?? 1));
  if (how === 'jackknife' && blockLength > 1) {
    warn(
      'JACKKNIFE_IGNORES_BLOCKS',
      `The acceleration leaves out one row at a time, as for independent data, though the blocks hold ${blockLength}. Plain bca deletes whole blocks.`,
    );
  }
  const accelerations = (columns: readonly Float64Array[], plan: Deletions): number[] =>
    columns.map((values, j) => {
      if (!isConstant(values)) return jackknifeAcceleration(values, plan);
      warn(
        'NO_ACCELERATION',
        `All jackknife values of "${fit.outputs[j].name}" are equal, so its acceleration is 0 and bca is the same as bc.`,
      );
      return 0;
    });

  if (how === 'influence' && fit.influence) {
    return {
      async values() {
        const influence = influenceOf(series, fit) as Float64Array[];
        const moves = influence.map((values) => linearDeletions(values, blockLength));
        return accelerations(moves, everyBlock(influence[0].length, blockLength));
      },
    };
  }
  const { plan, replicator, values } = jackknifeOfData(
    series,
    fit,
    how === 'jackknife' ? 1 : blockLength,
    note,
  );
  return { replicator, values: async (run) => accelerations(await values(run), plan) };
}
