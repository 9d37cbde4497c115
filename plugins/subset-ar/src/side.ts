import { tailOf, type Side } from '@lagkit/core';

/** The chances that the truth lies below the lower limit, and above the upper. */
export function tailAreas(level: number, side: Side): { below: number; above: number } {
  const area = tailOf(level, side);
  return { below: side === 'upper' ? 0 : area, above: side === 'lower' ? 0 : area };
}
