/** The estimator phi(c1, c2) on n values of X[t] = phi X[t - lag] + Z[t], with Gaussian noise and a known mean. */
export interface OneLagDesign {
  readonly n: number;
  readonly lag: number;
  /** The weights of the first and of the last `lag` squares in the estimator's denominator. */
  readonly c1: number;
  readonly c2: number;
}

/** A function of s, with its first two derivatives. */
export type Jet = readonly [value: number, first: number, second: number];

const times = (a: Jet, b: Jet): Jet => [
  a[0] * b[0],
  a[1] * b[0] + a[0] * b[1],
  a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2],
];

function over(a: Jet, b: Jet): Jet {
  const value = a[0] / b[0];
  const first = (a[1] - value * b[1]) / b[0];
  return [value, first, (a[2] - 2 * first * b[1] - value * b[2]) / b[0]];
}

export const logOf = (a: Jet): Jet => [Math.log(a[0]), a[1] / a[0], a[2] / a[0] - (a[1] / a[0]) ** 2];

export const plus = (a: Jet, b: Jet, weight = 1): Jet => [
  a[0] + weight * b[0],
  a[1] + weight * b[1],
  a[2] + weight * b[2],
];

const ZERO: Jet = [0, 0, 0];

const isSettled = (a: Jet, b: Jet): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= Number.EPSILON * Math.abs(value));

/** The series falls into `lag` independent AR(1) chains, of at most two lengths. */
function chainsOf({ n, lag }: OneLagDesign): { length: number; count: number }[] {
  const length = Math.floor(n / lag);
  return [
    { length, count: lag - (n % lag) },
    { length: length + 1, count: n % lag },
  ].filter(({ count }) => count > 0);
}

/**
 * The estimator is a ratio X'AX / X'BX. With M(s, t) the joint cumulant generating function of those two forms, this
 * gives K(s) = M(s, -r s) and T(s) = dM/dt there, in O(n) at most. M is minus half the log determinant of a tridiagonal
 * matrix for each chain, whose pivots are
 *
 *   D[i] = q[i] - 2 t b[i] - (phi + s)^2 / D[i - 1]
 *
 * where q is 1 + phi^2 inside a chain and 1 at its ends, and b is 1 inside and c1, c2 at the ends. Returns undefined
 * outside the strip in which M is finite, which is where every pivot is positive.
 */
export function ratioCumulants(
  design: OneLagDesign,
  phi: number,
  r: number,
  s: number,
): { K: Jet; T: Jet } | undefined {
  const coupling: Jet = [(phi + s) ** 2, 2 * (phi + s), 2];
  let K = ZERO;
  let T = ZERO;
  for (const { length, count } of chainsOf(design)) {
    K = plus(K, [Math.log((1 - phi) * (1 + phi)), 0, 0], count / 2);
    // `carried` is (phi + s)^2 / D[i - 1], and `slope` is d log D / dt.
    let carried = ZERO;
    let slope = ZERO;
    for (let i = 0; i < length;) {
      const inside = i > 0 && i < length - 1;
      const b = inside ? 1 : i === 0 ? design.c1 : design.c2;
      const pivot = plus([(inside ? 1 + phi * phi : 1) + 2 * r * s * b, 2 * r * b, 0], carried, -1);
      if (!(pivot[0] > 0)) return undefined;
      const nextSlope = over(plus(times(carried, slope), [-2 * b, 0, 0]), pivot);
      const nextCarried = over(coupling, pivot);
      // Once the recursion has reached its fixed point, the rest of the inside repeats this term.
      const settled = inside && isSettled(nextSlope, slope) && isSettled(nextCarried, carried);
      const repeats = settled ? length - 1 - i : 1;
      [carried, slope] = [nextCarried, nextSlope];
      K = plus(K, logOf(pivot), (-count * repeats) / 2);
      T = plus(T, slope, (-count * repeats) / 2);
      i += repeats;
    }
  }
  return { K, T };
}

/** Whether the estimator is always below r, which is so if r B - A is positive definite. */
export function boundsEstimator(design: OneLagDesign, r: number): boolean {
  const isDefinite = (size: number): boolean => {
    let pivot = r * design.c1;
    for (let i = 1; i < size && pivot > 0; i++) pivot = r * (i < size - 1 ? 1 : design.c2) - 0.25 / pivot;
    return pivot > 0;
  };
  return chainsOf(design).every((chain) => isDefinite(chain.length));
}
