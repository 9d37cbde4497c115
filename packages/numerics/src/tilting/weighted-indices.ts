import type { Random } from '../random.js';

/**
 * Draws indices with given probabilities by inverting their cumulative sums, in O(1) on average with the guide table
 * of Chen and Asau (1974). Unlike an alias table it is monotone: a small change of the probabilities moves a few
 * draws, each to its neighbour in `order`.
 */
export class WeightedIndices {
  private readonly cumulative: Float64Array;
  /** For each of n equal cells of (0, 1), the first place that a draw in it can fall. */
  private readonly guide: Int32Array;
  private uniforms = new Float64Array(0);

  /** `order` lists the indices 0..n-1. */
  constructor(private readonly order: Int32Array) {
    this.cumulative = new Float64Array(order.length);
    this.guide = new Int32Array(order.length + 1);
  }

  /** Takes in weights that are not negative. Their scale is free. */
  weigh(weights: Float64Array): void {
    const { order, cumulative, guide } = this;
    const n = order.length;
    let total = 0;
    for (let i = 0; i < n; i++) cumulative[i] = total += weights[order[i]];
    for (let i = 0; i < n; i++) cumulative[i] /= total;
    for (let cell = 0, i = 0; cell <= n; cell++) {
      while (cumulative[i] < cell / n) i++;
      guide[cell] = i;
    }
  }

  fill(random: Random, out: Int32Array): void {
    if (this.uniforms.length !== out.length) this.uniforms = new Float64Array(out.length);
    const { order, cumulative, guide, uniforms } = this;
    random.fillUniform(uniforms);
    for (let t = 0; t < out.length; t++) {
      const u = uniforms[t];
      let i = guide[(u * order.length) | 0];
      while (cumulative[i] < u) i++;
      out[t] = order[i];
    }
  }
}
