import {
  multiply,
  multiplyByTranspose,
  setIdentity,
  solveInPlace,
  symmetrise,
} from '@lagkit/numerics/linalg';
import { halfSize, LEAST_VARIANCE, type Rule, type Step } from './cell.js';
import { ErrorSums } from './error-sums.js';
import type { Products } from './products.js';
import { matrices, reflectionRule } from './reflection.js';

/** The step for several series. */
export function vectorStep(rule: Rule, mostLags: number, d: number): Step {
  const block = d * d;
  const sums = new ErrorSums(mostLags, d);
  const [u, v, uInverse, vInverse, a, b, first, second] = matrices(8, d);
  const scale = new Float64Array(d);
  const fromSums =
    rule === 'yule-walker' ? undefined : reflectionRule(rule, d, sums, { u, v, uInverse, vInverse }, a);

  /** By elimination, since Burg's covariances can be indefinite, and in units of each column's spread. */
  function invert(matrix: Float64Array, inverse: Float64Array): boolean {
    for (let r = 0; r < d; r++)
      for (let c = 0; c < d; c++) first[r * d + c] = matrix[r * d + c] / (scale[r] * scale[c]);
    if (!solveInPlace(first, d, setIdentity(inverse, d), d)) return false;
    for (let r = 0; r < d; r++) {
      for (let c = 0; c < d; c++) {
        if (!(Math.abs(inverse[r * d + c]) < 1 / LEAST_VARIANCE)) return false;
        inverse[r * d + c] /= scale[r] * scale[c];
      }
    }
    return true;
  }

  const reflect = (
    products: Products,
    lags: readonly number[],
    store: Float64Array,
    left: number,
    right: number,
  ): boolean => {
    const m = lags.length;
    const { points, forward, backward } = sums;
    for (let k = 0; k < m; k++) points[k + 1] = lags[k];
    for (let i = 0; i < block; i++) {
      forward[i] = backward[m * block + i] = i % (d + 1) === 0 ? 1 : 0;
      forward[m * block + i] = backward[i] = 0;
      for (let k = 1; k < m; k++) {
        forward[k * block + i] = -store[left + k * block + i];
        backward[k * block + i] = -store[right + (m - k) * block + i];
      }
    }
    if (fromSums) {
      sums.compute(products, m);
      return fromSums();
    }
    // Yule-Walker: A = (G(span) - the sum of Phi(k) G(span - k)) V^-1.
    for (let r = 0; r < d; r++) {
      for (let c = 0; c < d; c++) {
        let unexplained = 0;
        for (let k = 0; k < m; k++) {
          for (let j = 0; j < d; j++)
            unexplained +=
              forward[k * block + r * d + j] * products.autocovariance(points[m] - points[k], j, c);
        }
        first[r * d + c] = unexplained;
      }
    }
    multiply(first, vInverse, a, d);
    return true;
  };

  /** Writes one half of the cell at `at`, from the parent of its own direction and the other one. */
  function update(
    store: Float64Array,
    m: number,
    own: number,
    other: number,
    reflection: Float64Array,
    at: number,
  ): boolean {
    for (let k = 0; k < m; k++) {
      const partner = k === 0 ? other : other + (m - k) * block;
      for (let i = 0; i < block; i++) second[i] = store[partner + i];
      let change = multiply(reflection, second, first, d);
      if (k === 0) change = symmetrise(multiplyByTranspose(first, reflection, second, d), d);
      for (let i = 0; i < block; i++) store[at + k * block + i] = store[own + k * block + i] - change[i];
    }
    for (let i = 0; i < block; i++) {
      store[at + m * block + i] = reflection[i];
      u[i] = store[at + i];
    }
    return invert(u, uInverse);
  }

  return (products, lags, store, left, right, at) => {
    const m = lags.length;
    const back = at + halfSize(m, d);
    for (let r = 0; r < d; r++) scale[r] = Math.sqrt(products.autocovariance(0, r, r));
    for (let i = 0; i < block; i++) {
      u[i] = store[left + i];
      v[i] = store[right + i];
    }
    if (invert(u, uInverse) && invert(v, vInverse) && reflect(products, lags, store, left, right)) {
      multiply(multiplyByTranspose(v, a, first, d), uInverse, b, d);
      if (update(store, m, left, right, a, at) && update(store, m, right, left, b, back)) return true;
    }
    store[at] = store[back] = NaN;
    return false;
  };
}
