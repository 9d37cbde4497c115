import type { Blocks } from '@lagkit/core';
import { gather } from '@lagkit/numerics';

/** From this length, one call that copies a block is quicker than a loop over it. */
const WORTH_A_CALL = 10;

/** Gives the function that joins blocks of the source, end to end. `blockLength` is their typical length. */
export function joiner(
  source: Float64Array,
  blockLength: number,
): (blocks: Blocks, into: Float64Array) => void {
  if (blockLength === 1) return ({ starts }, into) => void gather(source, starts, into);
  // The source twice over, so that no block wraps, and then room to join them in.
  const n = source.length;
  const memory = new Float64Array(3 * n);
  memory.set(source);
  memory.set(source, n);
  const joined = memory.subarray(2 * n);
  return ({ count, starts, lengths }, into) => {
    for (let b = 0, t = 2 * n; b < count; b++) {
      const start = starts[b];
      const length = lengths[b];
      if (length >= WORTH_A_CALL) memory.copyWithin(t, start, start + length);
      else for (let i = 0; i < length; i++) memory[t + i] = memory[start + i];
      t += length;
    }
    into.set(joined);
  };
}
