import { hacBandwidth } from '../hac/bandwidth.js';
import { whiten } from '../inversion/whiten.js';
import { centred } from '../moments.js';
import type { MomentColumns, Smoothing } from './conditions.js';
import { copyOf } from './derivative.js';

/** The HAC kernel that smoothing induces, and how many bandwidths B make one of its own. */
const INDUCED = {
  qs: { kernel: 'quadratic-spectral', reach: 1 },
  none: { kernel: 'quadratic-spectral', reach: 1 },
  bartlett: { kernel: 'parzen', reach: 2 },
  truncated: { kernel: 'bartlett', reach: 2 },
} as const;

/** The bandwidth B that the AR(1) rule of Andrews (1991) gives, at least 1. The moments are whitened, so that all count alike. */
export function plugInBandwidth(g: MomentColumns, smoothing: Smoothing['kernel']): number {
  const { kernel, reach } = INDUCED[smoothing];
  const columns = copyOf(g).map(centred);
  const scores = whiten(columns, 1e-7).independent.map((i) => columns[i]);
  return scores.length === 0 ? 1 : Math.max(1, hacBandwidth(scores, { kernel }) / reach);
}
