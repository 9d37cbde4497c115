import { ceilingRank, countBelow } from '@lagkit/numerics';

/** The law of a statistic over resamples: equally likely values, or values with their probabilities. */
export class Law {
  readonly sorted: Float64Array;
  private readonly cumulative?: Float64Array;

  constructor(values: Float64Array, probabilities?: Float64Array) {
    this.sorted = values.slice().sort();
    if (!probabilities) return;
    const cumulative = new Float64Array(values.length);
    values.forEach((value, i) => (cumulative[countBelow(this.sorted, value)] += probabilities[i]));
    for (let i = 1; i < cumulative.length; i++) cumulative[i] += cumulative[i - 1];
    this.cumulative = cumulative;
  }

  /** The least value with a share of at least p at or below it. There is no interpolation. */
  quantile(p: number): number {
    const { sorted, cumulative } = this;
    if (!cumulative) return sorted[ceilingRank(p, sorted.length) - 1];
    return sorted[Math.min(sorted.length - 1, countBelow(cumulative, p - 1e-12))];
  }

  shareBelow(value: number, orEqual = false): number {
    const count = countBelow(this.sorted, value, orEqual);
    if (count === 0 || count === this.sorted.length) return Math.sign(count);
    return this.cumulative ? Math.min(1, this.cumulative[count - 1]) : count / this.sorted.length;
  }

  /** The greatest distance between the two distribution functions. */
  kolmogorovDistance(other: Law): number {
    const gapAt = (value: number) => Math.abs(this.shareBelow(value, true) - other.shareBelow(value, true));
    return [...this.sorted, ...other.sorted].reduce((largest, value) => Math.max(largest, gapAt(value)), 0);
  }
}
