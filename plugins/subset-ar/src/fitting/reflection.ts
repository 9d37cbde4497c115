import {
  choleskyInPlace,
  multiply,
  setIdentity,
  solveCholesky,
  symmetricPower,
} from '@lagkit/numerics/linalg';
import type { Rule } from './cell.js';
import type { ErrorSums } from './error-sums.js';

/** The parents' error covariances, with their inverses. */
export interface Covariances {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly uInverse: Float64Array;
  readonly vInverse: Float64Array;
}

export const matrices = (count: number, d: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(d * d));

/** Overwrites C with the solution A of P A Q + W A R = C, for symmetric positive definite P, Q, W and R. */
function twoSidedSolver(d: number) {
  const size = d * d;
  const system = new Float64Array(size * size);
  return (p: Float64Array, q: Float64Array, w: Float64Array, r: Float64Array, c: Float64Array): boolean => {
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const before = Math.floor(row / d) * d + Math.floor(column / d);
        const after = (column % d) * d + (row % d);
        system[row * size + column] = p[before] * q[after] + w[before] * r[after];
      }
    }
    if (!choleskyInPlace(system, size)) return false;
    solveCholesky(system, size, c);
    return true;
  };
}

/**
 * A function that writes the reflection matrix A to `a`, from the current sums and covariances, or returns false.
 * With W = U^-1 See U^-1:
 *
 *   Burg            A Sbb + W A V^2 = Seb + U^-1 Seb V    minimises the sum of |e|^2 + |b|^2
 *   Nuttall-Strand  U^-1 A Sbb + W A V = 2 U^-1 Seb       minimises the sum of e' U^-1 e + b' V^-1 b
 *   Vieira-Morf     A = U^(1/2) See^(-1/2) Seb Sbb^(-1/2) V^(-1/2), with symmetric roots
 */
export function reflectionRule(
  rule: Exclude<Rule, 'yule-walker'>,
  d: number,
  { ee, eb, bb }: ErrorSums,
  { u, v, uInverse }: Covariances,
  a: Float64Array,
): () => boolean {
  const [first, second, w, work] = matrices(4, d);

  if (rule === 'vieira-morf') {
    const root = (matrix: Float64Array, power: number): boolean => {
      first.set(matrix);
      return symmetricPower(first, d, power, w, work);
    };
    return () => {
      if (!root(ee, -0.5)) return false;
      multiply(w, eb, a, d);
      if (!root(u, 0.5)) return false;
      multiply(w, a, second, d);
      if (!root(bb, -0.5)) return false;
      multiply(second, w, a, d);
      if (!root(v, -0.5)) return false;
      a.set(multiply(a, w, second, d));
      return true;
    };
  }

  const solve = twoSidedSolver(d);
  const identity = setIdentity(work, d);
  return () => {
    multiply(multiply(uInverse, ee, first, d), uInverse, w, d);
    const whitened = multiply(uInverse, eb, first, d);
    if (rule === 'nuttall-strand') {
      for (let i = 0; i < a.length; i++) a[i] = 2 * whitened[i];
      return solve(uInverse, bb, w, v, a);
    }
    multiply(whitened, v, a, d);
    for (let i = 0; i < a.length; i++) a[i] += eb[i];
    return solve(identity, bb, w, multiply(v, v, second, d), a);
  };
}
