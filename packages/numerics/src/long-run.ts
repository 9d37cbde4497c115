import { orderByAic, stepUp } from './levinson.js';
import { mean } from './moments.js';

/**
 * Burg's (1968) recursion for one series, with room that it reuses. Its fits are always causal, which makes them safe
 * for the long-run variance sigma2 / (1 - sum of phi)^2 (Berk 1974).
 */
export class BurgRecursion {
  /** Those of the last fit, followed by whatever a longer one left. */
  readonly coefficients: Float64Array;
  /** The noise variance of each order from 0, in the last fit. */
  readonly variances: Float64Array;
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

  /** Fits this order to x, about its mean, and returns that mean. */
  fit(x: Float64Array, order: number): number {
    const n = x.length;
    const { forward, backward, variances } = this;
    const centre = mean(x);
    let squares = 0;
    let products = 0;
    let previous = 0;
    for (let t = 0; t < n; t++) {
      const value = x[t] - centre;
      forward[t] = backward[t] = value;
      squares += value * value;
      products += value * previous;
      previous = value;
    }
    variances[0] = squares / n;
    let energy = 2 * squares;
    for (let k = 1; k <= order; k++) {
      // forward[t] pairs with backward[t - k], and each order loses one error at either end.
      energy -= forward[k - 1] ** 2 + backward[n - k] ** 2;
      const partial = energy > 0 ? Math.max(-1, Math.min(1, (2 * products) / energy)) : 0;
      stepUp(this.coefficients, k, partial);
      variances[k] = variances[k - 1] * (1 - partial * partial);
      energy *= 1 - partial * partial;
      if (k < order) products = this.advance(k, partial, n);
    }
    return centre;
  }

  /** The order from 1 that AIC chooses for x. */
  chooseOrder(x: Float64Array): number {
    this.fit(x, this.maxOrder);
    return 1 + orderByAic([...this.variances.subarray(1)], x.length);
  }

  /** The standard error of the mean of n values of the last fit, which had this order. */
  standardError(order: number, n: number): number {
    let gain = 1;
    for (let j = 0; j < order; j++) gain -= this.coefficients[j];
    return Math.sqrt(this.variances[order] / n) / gain;
  }

  /** Raises the errors to order k, and returns the sum of products for the next. */
  private advance(k: number, partial: number, n: number): number {
    const { forward, backward } = this;
    let products = 0;
    let previous = 0;
    for (let t = k; t < n; t++) {
      const f = forward[t];
      const b = backward[t - k];
      const raised = f - partial * b;
      forward[t] = raised;
      products += raised * previous;
      backward[t - k] = previous = b - partial * f;
    }
    return products;
  }
}
