import { normalQuantile } from '@lagkit/numerics/normal';

/** (B + 1) p, made whole if rounding alone keeps it from being so. */
export function nominalRank(p: number, count: number): number {
  const rank = (count + 1) * p;
  return Math.abs(rank - Math.round(rank)) < 1e-9 ? Math.round(rank) : rank;
}

/** The p-quantile of sorted replicates, interpolated on the scale of normal scores (Davison and Hinkley 1997). */
export function replicateQuantile(sorted: Float64Array, p: number): number {
  const count = sorted.length;
  const rank = nominalRank(p, count);
  const j = Math.floor(rank);
  if (j < 1) return sorted[0];
  if (j >= count || rank === j) return sorted[Math.min(j, count) - 1];
  const below = normalQuantile(j / (count + 1));
  const share = (normalQuantile(p) - below) / (normalQuantile((j + 1) / (count + 1)) - below);
  return sorted[j - 1] + share * (sorted[j] - sorted[j - 1]);
}
