import { GrowingQr } from '../linalg/growing-qr.js';
import { symmetricEigenInPlace } from '../linalg/symmetric-eigen.js';
import { dot } from '../moments.js';
import { blankColumns } from './model.js';
import type { SystemRegression } from './regression.js';

/**
 * The canonical correlations of d responses with `width` regressors z, given the regressors before those. With the
 * partial residuals R0 = Q0 U0 and R1 = Q1 U1, their squares are the eigenvalues of C C' for C = Q1'Q0, and the
 * canonical vectors are U1^-1 times its eigenvectors. It never allocates.
 */
export class CanonicalAnalysis {
  /** The d squared correlations, descending. */
  readonly eigenvalues: Float64Array;
  /** The weights on z that go with each. */
  readonly vectors: readonly Float64Array[];
  /** U1, one array a column. */
  readonly triangle: readonly Float64Array[];
  private readonly left: GrowingQr;
  private readonly cross: readonly Float64Array[];
  private readonly square: Float64Array;
  private readonly rotation: Float64Array;

  constructor(rows: number, d: number, width: number) {
    this.eigenvalues = new Float64Array(d);
    this.vectors = blankColumns(d, width);
    this.triangle = blankColumns(width, width);
    this.left = new GrowingQr(rows, d);
    this.cross = blankColumns(width, d);
    this.square = new Float64Array(width * width);
    this.rotation = new Float64Array(width * width);
  }

  /** z is the last `width` regressors, which it takes out of the regression. False if a combination fits exactly. */
  analyse(regression: SystemRegression): boolean {
    const { eigenvalues, vectors, triangle, left, cross, square, rotation } = this;
    const { qr } = regression;
    const d = eigenvalues.length;
    const width = triangle.length;
    const first = (qr.rank -= width);
    if (!regression.project() || left.factorise(regression.residuals) >= 0) return false;
    for (let a = 0; a < width; a++) {
      for (let i = 0; i <= a; i++) triangle[a][i] = qr.r[first + a][first + i];
      for (let c = 0; c < d; c++) cross[a][c] = dot(qr.q[first + a], left.q[c]);
      for (let b = 0; b <= a; b++) square[a * width + b] = square[b * width + a] = dot(cross[a], cross[b]);
    }
    symmetricEigenInPlace(square, width, rotation);

    for (let k = 0; k < d; k++) {
      let best = 0;
      for (let a = 1; a < width; a++) if (square[a * (width + 1)] > square[best * (width + 1)]) best = a;
      eigenvalues[k] = Math.max(0, square[best * (width + 1)]);
      square[best * (width + 1)] = -1;
      const vector = vectors[k];
      for (let a = width - 1; a >= 0; a--) {
        let rest = rotation[a * width + best];
        for (let b = a + 1; b < width; b++) rest -= triangle[b][a] * vector[b];
        vector[a] = rest / triangle[a][a];
      }
    }
    return eigenvalues[0] < 1 - 1e-12;
  }
}
