import type { Random } from '@lagkit/numerics';

export interface ArmaDesign {
  readonly n: number;
  readonly ar?: readonly number[];
  readonly ma?: readonly number[];
  /** Values to discard at the start; by default 200. */
  readonly burnIn?: number;
  /** By default standard normal. */
  shock?(random: Random): number;
}

/** x[t] = sum of ar[j] x[t-1-j] + e[t] + sum of ma[j] e[t-1-j], started from zeros. */
export function simulateArma(
  random: Random,
  { n, ar = [], ma = [], burnIn = 200, shock }: ArmaDesign,
): Float64Array {
  const shocks = new Float64Array(burnIn + n);
  if (shock) for (let t = 0; t < shocks.length; t++) shocks[t] = shock(random);
  else random.fillNormal(shocks);
  const x = shocks.slice();
  for (let t = 0; t < x.length; t++) {
    for (let j = 0; j < Math.min(t, ar.length); j++) x[t] += ar[j] * x[t - 1 - j];
    for (let j = 0; j < Math.min(t, ma.length); j++) x[t] += ma[j] * shocks[t - 1 - j];
  }
  return x.slice(burnIn);
}
