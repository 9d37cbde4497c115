import { hacBandwidth } from '../hac/bandwidth.js';
import { centred, dot } from '../moments.js';
import type { MomentColumns, Smoothing } from './conditions.js';
import { copyOf } from './derivative.js';

/** The HAC kernel that smoothing induces, and how many bandwidths B make one of its own. */
const INDUCED = {
  qs: { kernel: 'quadratic-spectral', reach: 1 },
  none: { kernel: 'quadratic-spectral', reach: 1 },
  bartlett: { kernel: 'parzen', reach: 2 },
  truncated: { kernel: 'bartlett', reach: 2 },
} as const;

/** The bandwidth B that the AR(1) rule of Andrews (1991) gives, at least 1. Each moment counts alike, whatever its units. */
export function plugInBandwidth(g: MomentColumns, smoothing: Smoothing['kernel']): number {
  const { kernel, reach } = INDUCED[smoothing];
  const scores = copyOf(g).map(centred);
  const sizes = scores.map((column) => dot(column, column));
  const scaled = scores.flatMap((column, i) =>
    sizes[i] > 0 ? [column.map((value) => value / Math.sqrt(sizes[i]))] : [],
  );
  return scaled.length === 0 ? 1 : Math.max(1, hacBandwidth(scaled, { kernel }) / reach);
}
