import { option } from '@lagkit/core';

export const sideOption = option
  .choice('Which limits to give. One alone has the whole level, and the other is left open.', [
    'both',
    'lower',
    'upper',
  ])
  .default('both');

/** The chances that the truth lies below the lower limit, and above the upper. */
export function tailAreas(level: number, side: 'both' | 'lower' | 'upper'): { below: number; above: number } {
  const area = (1 - level) / (side === 'both' ? 2 : 1);
  return { below: side === 'upper' ? 0 : area, above: side === 'lower' ? 0 : area };
}
