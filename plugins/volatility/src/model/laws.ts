import { between, positive, type Domain } from '@lagkit/numerics/likelihood';
import {
  gedShocks,
  normalShocks,
  skewStudentShocks,
  studentShocks,
  type ShockLaw,
} from '@lagkit/numerics/shock-laws';

/** A family of laws for the shocks. Its shapes start at index `at` of theta. */
export interface LawFamily {
  readonly names: readonly string[];
  readonly domains: readonly Domain[];
  readonly start: readonly number[];
  /** Whether the log density can have a kink, or no bound on its curvature, at zero. */
  readonly kinked?: boolean;
  readonly skewed?: boolean;
  law(theta: Float64Array, at: number): ShockLaw;
}

/** 2.05 <= nu <= 500, searched as 1 / nu, in which the likelihood is smooth all the way to the normal law. */
function degreesOfFreedom(): Domain {
  const { toNatural, toFree, onBound } = between(1 / 500, 1 / 2.05);
  const inverses = (theta: ArrayLike<number>): Float64Array => Float64Array.from(theta, (x) => 1 / x);
  return {
    size: 1,
    toNatural(free, theta, at) {
      toNatural(free, theta, at);
      theta[at] = 1 / theta[at];
    },
    toFree: (theta, free, at) => toFree(inverses(theta), free, at),
    onBound: (theta, at) => onBound(inverses(theta), at, 0),
  };
}

export const LAW_NAMES = ['normal', 't', 'skew-t', 'ged'] as const;

export const LAWS: Readonly<Record<(typeof LAW_NAMES)[number], LawFamily>> = {
  normal: { names: [], domains: [], start: [], law: () => normalShocks },
  t: {
    names: ['nu'],
    domains: [degreesOfFreedom()],
    start: [8],
    law: (theta, at) => studentShocks(theta[at]),
  },
  'skew-t': {
    names: ['nu', 'xi'],
    domains: [degreesOfFreedom(), positive(0.1, 10)],
    start: [8, 1],
    skewed: true,
    law: (theta, at) => skewStudentShocks(theta[at], theta[at + 1]),
  },
  ged: {
    names: ['nu'],
    domains: [positive(0.3, 20)],
    start: [1.5],
    kinked: true,
    law: (theta, at) => gedShocks(theta[at]),
  },
};
