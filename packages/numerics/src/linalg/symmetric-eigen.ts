import { setIdentity } from './dense.js';

const MAX_SWEEPS = 60;

/**
 * Diagonalises a symmetric k x k matrix by Jacobi rotations, without allocating: A = Q diag(l) Q'. The eigenvalues
 * l, unsorted, are left on the diagonal of `a`, and the eigenvectors in the columns of `vectors`. Small eigenvalues
 * of a positive definite matrix keep their relative accuracy when its variables are in very different units.
 */
export function symmetricEigenInPlace(a: Float64Array, k: number, vectors: Float64Array): void {
  setIdentity(vectors, k);
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < k; p++) {
      for (let q = p + 1; q < k; q++) {
        const app = a[p * k + p];
        const aqq = a[q * k + q];
        const apq = a[p * k + q];
        const negligible = Number.EPSILON * Math.sqrt(Math.abs(app)) * Math.sqrt(Math.abs(aqq));
        if (!(Math.abs(apq) > negligible)) continue;
        rotated = true;
        const cot = (aqq - app) / (2 * apq);
        const tan =
          Math.abs(cot) > 1e100 ? 0.5 / cot : (cot < 0 ? -1 : 1) / (Math.abs(cot) + Math.sqrt(cot * cot + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        const sin = tan * cos;
        rotateColumns(vectors, k, p, q, cos, sin);
        rotateColumns(a, k, p, q, cos, sin);
        for (let i = 0; i < k; i++) {
          a[p * k + i] = a[i * k + p];
          a[q * k + i] = a[i * k + q];
        }
        a[p * k + p] = app - tan * apq;
        a[q * k + q] = aqq + tan * apq;
        a[p * k + q] = a[q * k + p] = 0;
      }
    }
  }
}

function rotateColumns(a: Float64Array, k: number, p: number, q: number, cos: number, sin: number): void {
  for (let row = 0; row < k * k; row += k) {
    const first = a[row + p];
    const second = a[row + q];
    a[row + p] = cos * first - sin * second;
    a[row + q] = sin * first + cos * second;
  }
}

/**
 * Writes the symmetric power Q diag(l^power) Q' of A to `out`: 0.5 gives its root. Destroys `a`, and uses `work`
 * (k x k). Returns false unless every eigenvalue is positive.
 */
export function symmetricPower(
  a: Float64Array,
  k: number,
  power: number,
  out: Float64Array,
  work: Float64Array,
): boolean {
  symmetricEigenInPlace(a, k, work);
  out.fill(0, 0, k * k);
  for (let m = 0; m < k; m++) {
    if (!(a[m * k + m] > 0)) return false;
    const weight = a[m * k + m] ** power;
    for (let i = 0; i < k; i++)
      for (let j = 0; j < k; j++) out[i * k + j] += weight * (work[i * k + m] * work[j * k + m]);
  }
  return true;
}
