import { ceilingRank, countBelow, select } from '@lagkit/numerics';
import { normalDensity, normalQuantile } from '@lagkit/numerics/normal';

export const QUANTILE_RULES = ['boot', 'type1', 'type5', 'type6', 'type7'] as const;
export type QuantileRule = (typeof QUANTILE_RULES)[number];

/** (B + 1) p, made whole if rounding alone keeps it from being so. */
export function nominalRank(p: number, count: number): number {
  const rank = (count + 1) * p;
  return Math.abs(rank - Math.round(rank)) < 1e-9 ? Math.round(rank) : rank;
}

/** Where the p-quantile lies among B ordered values, from 1. The types are those of Hyndman and Fan (1996). */
const POSITIONS: Record<QuantileRule, (p: number, count: number) => number> = {
  // Davison and Hinkley (1997, ch. 5) interpolate on the scale of normal scores.
  boot(p, count) {
    const rank = nominalRank(p, count);
    const j = Math.floor(rank);
    if (j < 1 || j >= count || rank === j) return j;
    const below = normalQuantile(j / (count + 1));
    return j + (normalQuantile(p) - below) / (normalQuantile((j + 1) / (count + 1)) - below);
  },
  type1: ceilingRank,
  type5: (p, count) => count * p + 0.5,
  type6: nominalRank,
  type7: (p, count) => (count - 1) * p + 1,
};

/** The order statistics of some replicates. Each is selected when first asked for, which is far quicker than a sort. */
export class Ranked {
  readonly count: number;
  private readonly values: Float64Array;
  /** The indices that already hold their order statistic, ascending, between two sentinels. */
  private readonly placed: number[];

  constructor(replicates: Float64Array) {
    this.values = replicates.slice();
    this.count = replicates.length;
    this.placed = [-1, this.count];
  }

  /** The value of a whole rank, from 1. */
  at(rank: number): number {
    const index = rank - 1;
    const next = countBelow(this.placed, index);
    if (this.placed[next] !== index) {
      const from = this.placed[next - 1] + 1;
      select(this.values.subarray(from, this.placed[next]), index - from);
      this.placed.splice(next, 0, index);
    }
    return this.values[index];
  }

  quantile(p: number, rule: QuantileRule): number {
    const position = Math.min(this.count, Math.max(1, POSITIONS[rule](p, this.count)));
    const j = Math.floor(position);
    return position === j ? this.at(j) : this.at(j) + (position - j) * (this.at(j + 1) - this.at(j));
  }

  /** The slope of the quantile function at p, from a spacing as wide as Hall and Sheather (1988) advise. */
  slope(p: number): number {
    const { count } = this;
    const tail = Math.max(1e-12, Math.min(p, 1 - p));
    const y = normalQuantile(tail / 2) ** 2;
    const m = Math.ceil(
      Math.cbrt((1.5 * y * (count * normalDensity(normalQuantile(tail))) ** 2) / (2 * y + 1)),
    );
    const j = Math.min(count, Math.max(1, Math.floor((count + 1) * p + 0.5)));
    const [low, high] = [Math.max(1, j - m), Math.min(count, j + m)];
    // The inner end goes first, so that the outer one is found among few values.
    this.at(p < 0.5 ? high : low);
    return (count * (this.at(high) - this.at(low))) / (high - low);
  }
}
