import { orderByAic, stepUp } from './levinson.js';
import { mean } from './moments.js';

/**
 * Burg's (1968) recursion for one series, with room that it reuses. Partial autocorrelations are kept
 * 1 / n short of 1, so every fit is causal and leaves some noise. That makes it safe for
 * the long-run variance sigma2 / (1 - sum of phi)^2 (Berk 1974).
 */
export class BurgRecursion {
  /** Those of the last fit, followed by whatever a longer one left. */
  readonly coefficients: Float64Array;
  /** The noise variance of each order from 0, in the last fit. */
  readonly variances: Float64Array;
  /** 1 - the sum of phi in the last fit, as the product of 1 - each partial, in which nothing cancels. */
  private gain = 1;
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;

  /** The most lags to consider: 10 for n from 50 to 200, then n / 20 until that meets 10 log10(n). */
  static maxOrderFor(n: number): number {
    return Math.max(1, Math.floor(Math.min(10 * Math.log10(n), Math.max(10, n / 20), n / 5)));
  }

  /** For series of up to `length` values. */
  constructor(
    length: number,
    readonly maxOrder = BurgRecursion.maxOrderFor(length),
  ) {
    this.coefficients = new Float64Array(maxOrder);
    this.variances = new Float64Array(maxOrder + 1);
    this.forward = new Float64Array(length);
    this.backward = new Float64Array(length);
  }

  /** Fits this order, from 1, to x about its mean. */
  fit(x: Float64Array, order: number): void {
    const n = x.length;
    const { forward, backward, variances } = this;
    const centre = mean(x);
    for (let t = 0; t < n; t++) forward[t] = backward[t] = x[t] - centre;
    const limit = 1 - 1 / n;
    let partial = 0;
    this.gain = 1;
    for (let k = 0; k < order; k++) {
      // Raise the errors to order k. Then forward[t] pairs with backward[t - k - 1] for the next partial.
      let products = 0;
      let squares = 0;
      let previous = 0;
      for (let t = k; t < n; t++) {
        const f = forward[t] - partial * backward[t - k];
        const b = backward[t - k] - partial * forward[t];
        products += f * previous;
        squares += f * f + b * b;
        forward[t] = f;
        backward[t - k] = previous = b;
      }
      if (k === 0) variances[0] = squares / (2 * n);
      squares -= forward[k] ** 2 + previous ** 2;
      partial = squares > 0 ? Math.max(-limit, Math.min(limit, (2 * products) / squares)) : 0;
      stepUp(this.coefficients, k + 1, partial);
      this.gain *= 1 - partial;
      variances[k + 1] = variances[k] * (1 - partial * partial);
    }
  }

  /** The order from 1 that AIC chooses for x. */
  chooseOrder(x: Float64Array): number {
    this.fit(x, this.maxOrder);
    // Past an exact fit, further lags would only model rounding error.
    const noisy = [...this.variances.subarray(1)].filter((v, k) => k === 0 || v > 1e-10 * this.variances[0]);
    return 1 + orderByAic(noisy, x.length);
  }

  /** The standard error of the mean of x, as an autoregression of this order. */
  standardError(x: Float64Array, order: number): number {
    this.fit(x, order);
    return Math.sqrt(this.variances[order] / x.length) / this.gain;
  }
}
