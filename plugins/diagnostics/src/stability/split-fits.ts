import type { Sample, TestInput } from '@lagkit/core';
import { choleskyAddRow } from '@lagkit/numerics/linalg';
import { LeastSquaresView } from '../residuals/auxiliary.js';

/** A regime cannot tell the regressors apart if it holds less than this of one's length, beyond the earlier ones. */
const COLLINEAR = 1e-8;

export const COLLINEAR_REGIME = [
  'within a regime the regressors are collinear, as a dummy is with the constant, or they fit exactly',
  'Leave that regressor out, or allow only breaks that leave it some variation on both sides.',
] as const;

/** Least squares on each side of every date, in O(n k^2): one pass of Givens rotations forwards, and one backwards. */
export class SplitFits {
  readonly view: LeastSquaresView;
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly factor: Float64Array;
  private readonly row: Float64Array;

  constructor(input: TestInput) {
    const { n, k } = (this.view = new LeastSquaresView(input));
    this.before = new Float64Array(n + 1);
    this.after = new Float64Array(n + 1);
    this.factor = new Float64Array((k + 1) ** 2);
    this.row = new Float64Array(k + 1);
  }

  fit(sample: Sample): boolean {
    if (!this.view.fit(sample)) return false;
    this.pass(0, 1, this.before);
    this.pass(this.view.n - 1, -1, this.after);
    return true;
  }

  /** W(j) = (n - 2k) (RSS / (RSS1 + RSS2) - 1), for a first regime of j rows; NaN if a regime cannot be fitted. */
  wald(j: number): number {
    const { n, k, rss } = this.view;
    const split = this.before[j] + this.after[n - j];
    return split > 1e-24 * rss ? (n - 2 * k) * Math.max(0, rss / split - 1) : NaN;
  }

  /** Writes the RSS of the first m rows met, for each m. The residuals on Q stand in for y on X, and have the same. */
  private pass(start: number, step: number, out: Float64Array): void {
    const { factor, row } = this;
    const { n, k, residuals, auxiliary } = this.view;
    const { q } = auxiliary.qr;
    factor.fill(0);
    let identified = false;
    for (let m = 1, t = start; m <= n; m++, t += step) {
      for (let j = 0; j < k; j++) row[j] = q[j][t];
      row[k] = residuals[t];
      choleskyAddRow(factor, k + 1, row);
      if (!identified) {
        identified = true;
        for (let j = 0; j < k; j++) identified &&= factor[j * (k + 2)] > COLLINEAR;
      }
      out[m] = identified ? factor[k * (k + 2)] ** 2 : NaN;
    }
  }
}
