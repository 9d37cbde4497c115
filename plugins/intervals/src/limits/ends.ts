import { tailOf, type Limits, type Side } from '@lagkit/core';
import type { Scale } from './scale.js';

/** One limit, on the transformed scale. */
export interface End {
  readonly value: number;
  /** Its standard error from simulation alone. Zero means that ties hide it. */
  readonly mcError?: number;
  /** Where it is a quantile of the replicates: which. */
  readonly probability?: number;
}

export type Ends = Partial<Record<'lower' | 'upper', End>>;

/** `limitAt(p)` is the value that the truth lies below with confidence p. */
export function endsOf(limitAt: (p: number) => End, level: number, side: Side): Ends {
  const tail = tailOf(level, side);
  return {
    ...(side !== 'upper' && { lower: limitAt(tail) }),
    ...(side !== 'lower' && { upper: limitAt(1 - tail) }),
  };
}

/** Maps the ends back to the statistic's own scale, with their errors by the delta method. */
export function limitsOf(ends: Ends, { inverse, derivative }: Scale): Limits {
  const limits = { lower: -Infinity, upper: Infinity };
  const errors: { lower?: number; upper?: number } = {};
  for (const name of ['lower', 'upper'] as const) {
    const end = ends[name];
    if (!end) continue;
    limits[name] = inverse(end.value);
    const error = (end.mcError ?? 0) / derivative(limits[name]);
    if (error > 0 && error < Infinity) errors[name] = error;
  }
  return Object.keys(errors).length > 0 ? { ...limits, mcError: errors } : limits;
}
