import { InputError } from '@lagkit/core';
import { countBelow, dot, extent } from '@lagkit/numerics';
import { KERNELS, type Kernel } from './bandwidth.js';

/** For each resample: the statistic, the standardised value W that is conditioned on, and the log likelihood ratio. */
export type Resamples = readonly Float64Array[];

/** The law of a statistic given W = w, from resamples with weights K((w - W) / h) exp(logLR). */
export class SmoothedLaw {
  /** The effective number of resamples, (sum k)^2 / sum k^2. */
  readonly ess: number;
  /** The least and greatest statistic among the resamples within one bandwidth of w. */
  readonly range: readonly [number, number];
  /** Ascending, without the resamples that have no weight. */
  private readonly values: Float64Array;
  /** They sum to 1. */
  private readonly weights: Float64Array;

  constructor(
    [statistic, W, logLR]: Resamples,
    w: number,
    readonly h: number,
    kernel: Kernel,
  ) {
    const { log } = KERNELS[kernel];
    const logs = W.map((value, b) => log((w - value) / h) + logLR[b]);
    const [, top] = extent(logs);
    const k = logs.map((value) => Math.exp(value - top));
    if (!(top > -Infinity)) {
      throw new InputError({
        code: 'TOO_FEW_REPLICATES',
        message: `None of ${W.length} resamples came within a bandwidth, ${h.toPrecision(2)} standard errors, of the given value.`,
        hint: 'Use more replicates, a larger bandwidth, or the conditional-importance resampler.',
      });
    }
    const order = Int32Array.from(k.keys())
      .filter((b) => k[b] > 0)
      .sort((a, b) => statistic[a] - statistic[b]);
    const total = k.reduce((sum, value) => sum + value);
    this.values = Float64Array.from(order, (b) => statistic[b]);
    this.weights = Float64Array.from(order, (b) => k[b] / total);
    this.ess = 1 / dot(this.weights, this.weights);
    const near = statistic.filter((_, b) => Math.abs(w - W[b]) <= h);
    this.range = extent(near.length > 0 ? near : this.values);
  }

  /** P(statistic <= x), or with `upper` P(statistic >= x), and its standard error from simulation. */
  tail(x: number, upper = false): { p: number; mcError: number } {
    const split = countBelow(this.values, x, !upper);
    const [head, rest] = [this.weights.subarray(0, split), this.weights.subarray(split)];
    const [inside, outside] = upper ? [rest, head] : [head, rest];
    const p = Math.min(
      1,
      inside.reduce((sum, weight) => sum + weight, 0),
    );
    return { p, mcError: Math.sqrt((1 - p) ** 2 * dot(inside, inside) + p * p * dot(outside, outside)) };
  }

  /** The first value at which the cumulative weight reaches a, with no interpolation. */
  quantile(a: number): number {
    let cumulative = 0;
    const found = this.weights.findIndex((weight) => (cumulative += weight) >= a - 1e-12);
    return this.values[found < 0 ? this.values.length - 1 : found];
  }

  /** Half the distance between the quantiles that lie one simulation error of the probability to each side. */
  quantileError(a: number): number {
    const { mcError } = this.tail(this.quantile(a));
    const [low, high] = this.range;
    const at = (p: number): number => Math.min(high, Math.max(low, this.quantile(p)));
    return (at(a + mcError) - at(a - mcError)) / 2;
  }
}
