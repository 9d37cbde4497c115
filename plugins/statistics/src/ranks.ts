import type { Blocks } from '@lagkit/core';
import { select } from '@lagkit/numerics';

/** The p-quantile of type 7 (Hyndman and Fan 1996), in O(n). It reorders x. */
export function selectQuantile(x: Float64Array, p: number): number {
  const rank = (x.length - 1) * p + 1;
  const below = Math.floor(rank);
  const low = select(x, below - 1);
  if (rank === below) return low;
  let high = x[below];
  for (let i = below + 1; i < x.length; i++) if (x[i] < high) high = x[i];
  return low + (rank - below) * (high - low);
}

/** Values in order, so that a quantile of any reweighting of them takes one pass and no comparisons. */
export class Ranks {
  readonly sorted: Float64Array;
  /** The place in the series of each sorted value. */
  private readonly order: Int32Array;
  private readonly counts: Float64Array;
  private readonly changes: Int32Array;

  constructor(x: Float64Array) {
    this.order = new Int32Array(x.length).map((_, i) => i).sort((a, b) => x[a] - x[b]);
    this.sorted = x.map((_, i) => x[this.order[i]]);
    this.counts = new Float64Array(x.length);
    this.changes = new Int32Array(x.length + 1);
  }

  /** Counts how often the blocks hold each value, and returns the sum of the counts. */
  count({ count, starts, lengths }: Blocks): number {
    const { counts, changes } = this;
    const n = counts.length;
    changes.fill(0);
    let open = 0;
    let total = 0;
    for (let b = 0; b < count; b++) {
      const end = starts[b] + lengths[b];
      changes[starts[b]]++;
      changes[end <= n ? end : end - n]--;
      if (end > n) open++;
      total += lengths[b];
    }
    for (let t = 0; t < n; t++) counts[t] = open = (open + changes[t]) | 0;
    return total;
  }

  /** Takes weights for counts, scaled to add up to the number of values, which it returns. */
  weigh(weights: Float64Array): number {
    const n = weights.length;
    let total = 0;
    for (let t = 0; t < n; t++) total += weights[t];
    for (let t = 0; t < n; t++) this.counts[t] = (weights[t] * n) / total;
    return n;
  }

  /**
   * The p-quantile under the last counts. With the values laid along a line, each as long as its count, it is their
   * mean over the unit stretch that ends at (total - 1) p + 1. For whole counts that is type 7 exactly.
   */
  quantile(p: number, total: number): number {
    const { sorted, order, counts } = this;
    const last = order.length - 1;
    const rank = (total - 1) * p + 1;
    let i = 0;
    let reached = counts[order[0]];
    while (reached <= rank - 1 && i < last) reached += counts[order[++i]];
    const low = sorted[i];
    let excess = 0;
    while (reached < rank && i < last) {
      const share = Math.min(counts[order[++i]], rank - reached);
      excess += share * (sorted[i] - low);
      reached += counts[order[i]];
    }
    return low + excess;
  }
}
