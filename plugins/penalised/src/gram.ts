import type { DesignArrays } from '@lagkit/core';
import { dot, isConstant, mean } from '@lagkit/numerics';
import { choleskyInPlace, solveCholesky } from '@lagkit/numerics/linalg';

/**
 * What a penalised regression needs of n rows: X'X and X'y for its k slopes. An intercept is not penalised, so it is
 * removed by centring. Nothing allocates after construction.
 */
export class Gram {
  /** X'X, by rows. */
  readonly products: Float64Array;
  readonly correlations: Float64Array;
  /** y'y. */
  total = 0;
  /** What each slope is multiplied by in the penalty: its column's standard deviation, or 1. */
  readonly scales: Float64Array;
  readonly y: Float64Array;
  readonly x: readonly Float64Array[];
  private readonly levels: Float64Array;
  private level = 0;
  private readonly factor: Float64Array;

  constructor(
    readonly n: number,
    readonly k: number,
    readonly intercept: boolean,
    private readonly standardize: boolean,
  ) {
    [this.products, this.factor] = [k * k, k * k].map((size) => new Float64Array(size));
    [this.correlations, this.scales, this.levels] = [k, k, k].map((size) => new Float64Array(size));
    this.y = new Float64Array(n);
    this.x = Array.from({ length: k }, () => new Float64Array(n));
  }

  load(arrays: DesignArrays): this {
    const { n, k, x, y, products, intercept } = this;
    this.level = this.centre(arrays.y, y);
    this.total = dot(y, y);
    for (let j = 0; j < k; j++) {
      this.levels[j] = this.centre(arrays.x[intercept ? j + 1 : j], x[j]);
      this.correlations[j] = dot(x[j], y);
      for (let m = 0; m <= j; m++) products[j * k + m] = products[m * k + j] = dot(x[j], x[m]);
      this.scales[j] = (this.standardize && Math.sqrt(products[j * k + j] / (n - 1))) || 1;
    }
    return this;
  }

  private centre(values: Float64Array, out: Float64Array): number {
    const level = this.intercept ? mean(values) : 0;
    for (let i = 0; i < out.length; i++) out[i] = values[i] - level;
    // What centring leaves of a constant column is rounding, which standardising would turn into a regressor.
    if (this.intercept && out[0] * out[0] <= 1e-24 * level * level && isConstant(values)) out.fill(0);
    return level;
  }

  /** Overwrites b with S (S X'X S + D)^-1 S b, for diagonal S and D. False if the matrix is singular. */
  solve(b: Float64Array, diagonal: Float64Array, s?: Float64Array): boolean {
    const { k, factor, products } = this;
    for (let j = 0; j < k; j++) {
      for (let m = 0; m <= j; m++)
        factor[j * k + m] = s ? s[j] * products[j * k + m] * s[m] : products[j * k + m];
      factor[j * k + j] += diagonal[j];
    }
    if (!choleskyInPlace(factor, k)) return false;
    if (s) for (let j = 0; j < k; j++) b[j] *= s[j];
    solveCholesky(factor, k, b);
    if (s) for (let j = 0; j < k; j++) b[j] *= s[j];
    return true;
  }

  /** Writes all the coefficients that go with these slopes. */
  withIntercept(slopes: Float64Array, out: Float64Array): void {
    if (this.intercept) out[0] = this.level - dot(this.levels, slopes);
    out.set(slopes, Number(this.intercept));
  }
}
