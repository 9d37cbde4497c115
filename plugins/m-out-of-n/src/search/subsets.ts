import type { RandomStreams } from '@lagkit/numerics';

/** The number of ways to choose k of n. */
export function combinations(n: number, k: number): number {
  let ways = 1;
  for (let i = 0; i < k; i++) ways = (ways * (n - i)) / (i + 1);
  return Math.max(0, ways);
}

/** Goes through the subsets of k rows: all of them in order if `limit` allows, or else that many at random. */
export class RowSubsets {
  readonly rows: Int32Array;
  sampled = false;
  private n = 0;
  private left = 0;

  constructor(
    k: number,
    private readonly random: RandomStreams,
  ) {
    this.rows = new Int32Array(k);
  }

  start(n: number, limit: number): void {
    const { rows } = this;
    const all = Math.round(combinations(n, rows.length));
    this.n = n;
    this.sampled = all > limit;
    this.left = Math.min(all, Math.ceil(limit));
    if (this.sampled) this.random.seek(0);
    for (let j = 0; j < rows.length; j++) rows[j] = j < rows.length - 1 ? j : j - 1;
  }

  next(): boolean {
    const { rows, n } = this;
    const k = rows.length;
    if (this.left-- <= 0) return false;
    if (this.sampled) {
      for (let j = 0; j < k; j++) {
        do rows[j] = this.random.index(n);
        while (rows.indexOf(rows[j]) < j);
      }
    } else if (k > 0) {
      let j = k - 1;
      while (rows[j] === n - k + j) j--;
      for (rows[j++]++; j < k; j++) rows[j] = rows[j - 1] + 1;
    }
    return true;
  }
}
