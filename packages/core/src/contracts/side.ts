import { option } from '../methods/option.js';

export type Side = 'both' | 'lower' | 'upper';

export const sideOption = option
  .choice(
    'Which limits to give. A lower or upper bound alone has the whole level, and its other end is left open.',
    ['both', 'lower', 'upper'],
  )
  .default('both');

/** The chance that the truth lies beyond one limit. */
export const tailOf = (level: number, side: Side): number => (side === 'both' ? (1 - level) / 2 : 1 - level);
