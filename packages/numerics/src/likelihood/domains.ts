import { stepDown } from '../autoregression/causality.js';
import { stepUp } from '../levinson.js';

/**
 * A set of parameters, as the image of unconstrained coordinates. An edge that a maximum may lie on is reached at a
 * finite coordinate, where the map folds (as z^2 does at 0), so that the search converges there as fast as elsewhere.
 */
export interface Domain {
  readonly size: number;
  /** Writes `size` parameters from as many coordinates; both start at index `at`. */
  toNatural(free: Float64Array, theta: Float64Array, at: number): void;
  /** The inverse, for a start. A point on or past an edge is moved a little inside, since a fold has no slope. */
  toFree(theta: ArrayLike<number>, free: Float64Array, at: number): void;
  /** Whether parameter `at + i` is on an edge. */
  onBound(theta: Float64Array, at: number, i: number): boolean;
}

/** How far inside an edge a search starts, and how near to one counts as on it. */
const INSET = 1e-3;
const EDGE = 1e-6;

const clamp = (x: number, lower: number, upper: number): number => Math.min(Math.max(x, lower), upper);
const share = (z: number): number => Math.sin(z) ** 2;
const angleOf = (p: number): number => Math.asin(Math.sqrt(clamp(p, INSET, 1 - INSET)));

function scalar(
  natural: (z: number) => number,
  free: (x: number) => number,
  onBound: (x: number) => boolean,
): Domain {
  return {
    size: 1,
    toNatural: (z, theta, at) => void (theta[at] = natural(z[at])),
    toFree: (theta, z, at) => void (z[at] = free(theta[at])),
    onBound: (theta, at) => onBound(theta[at]),
  };
}

export const anyReal: Domain = scalar(
  (z) => z,
  (x) => x,
  () => false,
);

/** x >= lower. */
export function atLeast(lower: number): Domain {
  return scalar(
    (z) => lower + z * z,
    (x) => Math.sqrt(Math.max(x - lower, INSET)),
    (x) => x - lower < EDGE,
  );
}

/** lower <= x <= upper. */
export function between(lower: number, upper: number): Domain {
  const width = upper - lower;
  return scalar(
    (z) => lower + width * share(z),
    (x) => angleOf((x - lower) / width),
    (x) => Math.min(x - lower, upper - x) < EDGE * width,
  );
}

/** 0 < lower <= x <= upper, searched on the log scale: for variances and shapes. */
export function positive(lower = 1e-12, upper = 1e12): Domain {
  const width = Math.log(upper / lower);
  // The middle of the range has slope 1 in log x.
  return scalar(
    (z) => lower * Math.exp(width * share(z / width)),
    (x) => width * angleOf(Math.log(Math.max(x, lower) / lower) / width),
    (x) => Math.min(x / lower, upper / x) < 1 + 1e-3,
  );
}

/** Probabilities with a sum of at most 1: a row of a transition matrix, less one entry. Each is a share of what is left. */
export function probabilities(size: number): Domain {
  return {
    size,
    toNatural(free, theta, at) {
      for (let i = at, left = 1; i < at + size; left -= theta[i++]) theta[i] = left * share(free[i]);
    },
    toFree(theta, free, at) {
      for (let i = at, left = 1; i < at + size; left -= theta[i++])
        free[i] = angleOf(left > 0 ? theta[i] / left : 0.5);
    },
    onBound(theta, at, i) {
      const left = theta.subarray(at, at + size).reduce((rest, p) => rest - p, 1);
      return Math.min(theta[at + i], left) < EDGE;
    },
  };
}

/** The c of 1 - sign sum c_j z^j with no root inside the unit circle, through its partial autocorrelations. */
function polynomial(
  size: number,
  sign: number,
  partial: (z: number) => number,
  free: (r: number) => number,
): Domain {
  const c = new Float64Array(size);
  /** Leaves in c the partials of the polynomial with its roots divided by `factor`; false if it has none. */
  const partials = (theta: ArrayLike<number>, at: number, factor: number): boolean => {
    for (let j = 0; j < size; j++) c[j] = sign * theta[at + j] * factor ** (j + 1);
    return stepDown(c);
  };
  return {
    size,
    toNatural(z, theta, at) {
      for (let m = 0; m < size; m++) stepUp(c, m + 1, partial(z[at + m]));
      for (let j = 0; j < size; j++) theta[at + j] = sign * c[j];
    },
    toFree(theta, z, at) {
      let shrink = 0;
      while (!partials(theta, at, 1 - shrink) && shrink < 1) shrink = Math.min(2 * shrink + INSET, 1);
      for (let j = 0; j < size; j++) z[at + j] = free(clamp(c[j], INSET - 1, 1 - INSET));
    },
    onBound: (theta, at) => !partials(theta, at, 1 + 1e-4),
  };
}

/** The phi of a stationary autoregression, 1 - sum phi_j L^j. A root on the unit circle puts them all on the bound. */
export function stationary(order: number): Domain {
  return polynomial(order, 1, Math.tanh, Math.atanh);
}

/** The theta of a moving average, 1 + sum theta_j L^j, with its roots outside the unit circle or on it. */
export function invertible(order: number): Domain {
  return polynomial(order, -1, Math.sin, Math.asin);
}

/** The domains side by side, as one. */
export function joinDomains(domains: readonly Domain[]): Domain {
  let size = 0;
  const offsets = domains.map((domain) => (size += domain.size) - domain.size);
  return {
    size,
    toNatural(free, theta, at) {
      for (let b = 0; b < domains.length; b++) domains[b].toNatural(free, theta, at + offsets[b]);
    },
    toFree: (theta, free, at) => domains.forEach((domain, b) => domain.toFree(theta, free, at + offsets[b])),
    onBound(theta, at, i) {
      const b = offsets.findLastIndex((offset) => offset <= i);
      return domains[b].onBound(theta, at + offsets[b], i - offsets[b]);
    },
  };
}
