import type { Blocks } from '@lagkit/core';
import { gather, runJoiner } from '@lagkit/numerics';

/** Gives the function that joins blocks of the source, end to end. `blockLength` is their typical length. */
export function joiner(
  source: Float64Array,
  blockLength: number,
): (blocks: Blocks, into: Float64Array) => void {
  if (blockLength === 1) return ({ starts }, into) => void gather(source, starts, into);
  const join = runJoiner(source);
  return ({ count, starts, lengths }, into) => join(starts, lengths, count, into);
}
