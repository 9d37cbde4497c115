import { atLeast, between, positive, type Domain } from '@lagkit/numerics/likelihood';
import { halfMoment } from '@lagkit/numerics/shock-laws';
import { lagNames, repeated, total, type Orders, type VarianceEquation } from './equation.js';
import { FirstOrderRecursion } from './first-order.js';
import { PowerRecursion } from './power-recursion.js';

/** The sums of the alphas and of the betas that searches start from. */
const STARTS = [
  [0.05, 0.9],
  [0.15, 0.8],
];

/** How a member of the family weights good and bad news. */
interface News {
  /** Those of the alphas, and of the gammas if there are any. */
  readonly domains: readonly Domain[];
  readonly hasGamma: boolean;
  readonly hasDelta: boolean;
  /** The weight of |u|^delta, where u has this sign. */
  weight(alpha: number, gamma: number, delta: number, sign: number): number;
}

function powerEquation(orders: Orders, { domains, hasGamma, hasDelta, weight }: News): VarianceEquation {
  const { arch, garch } = orders;
  const gammas = hasGamma ? arch : 0;
  const firstBeta = 1 + arch + gammas;
  const deltaOf = (theta: Float64Array, at: number): number => (hasDelta ? theta[at + firstBeta + garch] : 2);
  const ifDelta = <T>(value: T): T[] => (hasDelta ? [value] : []);
  return {
    names: [
      'omega',
      ...lagNames('alpha', arch),
      ...lagNames('gamma', gammas),
      ...lagNames('beta', garch),
      ...ifDelta('delta'),
    ],
    domains: [atLeast(1e-10), ...domains, ...repeated(garch, between(0, 1)), ...ifDelta(positive(0.2, 6))],
    starts: STARTS.map(([alpha, beta]) => [
      1 - alpha - (garch > 0 ? beta : 0),
      ...repeated(arch, alpha / arch),
      ...repeated(gammas, 0),
      ...repeated(garch, beta / garch),
      ...ifDelta(2),
    ]),
    kinked: (theta, at) => deltaOf(theta, at) < 1.25,
    coefficientCount: 2 + 2 * arch + garch,
    coefficients(theta, at, _law, out) {
      const delta = deltaOf(theta, at);
      out[0] = theta[at];
      for (let i = 1; i <= arch; i++) {
        const gamma = hasGamma ? theta[at + arch + i] : 0;
        out[i] = weight(theta[at + i], gamma, delta, 1);
        out[arch + i] = weight(theta[at + i], gamma, delta, -1);
      }
      for (let j = 0; j < garch; j++) out[1 + 2 * arch + j] = theta[at + firstBeta + j];
      out[out.length - 1] = delta;
    },
    recursion: (coefficients, track) =>
      arch === 1 && garch === 1 && !hasDelta
        ? new FirstOrderRecursion(coefficients, track)
        : new PowerRecursion(coefficients, track, orders, !hasDelta),
    omegaIn: (unit, theta, at) => theta[at] * unit ** deltaOf(theta, at),
    longRun(theta, at, law) {
      const c = new Float64Array(this.coefficientCount);
      this.coefficients(theta, at, law, c);
      const fall = halfMoment(law, c[c.length - 1], -1);
      const rise = hasDelta ? halfMoment(law, c[c.length - 1], 1) : 1 - fall;
      // A weight of zero silences even an infinite moment.
      const news = (rise * total(c, 1, arch) || 0) + (fall * total(c, 1 + arch, arch) || 0);
      const persistence = news + total(c, 1 + 2 * arch, garch);
      return {
        persistence,
        ignoresNews: news < 1e-6,
        ...(!hasDelta && persistence < 1 && { variance: c[0] / (1 - persistence) }),
      };
    },
  };
}

/** h = omega + alpha u^2 + beta h, with the right side at earlier times. */
export const garchEquation = (orders: Orders): VarianceEquation =>
  powerEquation(orders, {
    domains: repeated(orders.arch, atLeast(0)),
    hasGamma: false,
    hasDelta: false,
    weight: (alpha) => alpha,
  });

/** The alphas and then the gammas, with alpha >= 0 and alpha + gamma >= 0 at each lag. */
function leverageDomain(arch: number): Domain {
  const { toNatural, toFree, onBound } = atLeast(0);
  const weights = (theta: ArrayLike<number>, at: number): Float64Array =>
    Float64Array.from(theta, (x, i) => (i >= at + arch ? x + theta[i - arch] : x));
  return {
    size: 2 * arch,
    toNatural(free, theta, at) {
      for (let i = at; i < at + 2 * arch; i++) toNatural(free, theta, i);
      for (let i = at; i < at + arch; i++) theta[arch + i] -= theta[i];
    },
    toFree(theta, free, at) {
      for (let i = at; i < at + 2 * arch; i++) toFree(weights(theta, at), free, i);
    },
    onBound: (theta, at, i) => onBound(weights(theta, at), at + i, 0),
  };
}

/** h = omega + (alpha + gamma [u < 0]) u^2 + beta h. */
export const gjrEquation = (orders: Orders): VarianceEquation =>
  powerEquation(orders, {
    domains: [leverageDomain(orders.arch)],
    hasGamma: true,
    hasDelta: false,
    weight: (alpha, gamma, _delta, sign) => (sign < 0 ? alpha + gamma : alpha),
  });

/** h^(delta / 2) = omega + alpha (|u| - gamma u)^delta + beta h^(delta / 2). */
export const aparchEquation = (orders: Orders): VarianceEquation =>
  powerEquation(orders, {
    domains: [...repeated(orders.arch, atLeast(0)), ...repeated(orders.arch, between(-0.9999, 0.9999))],
    hasGamma: true,
    hasDelta: true,
    weight: (alpha, gamma, delta, sign) => alpha * (1 - sign * gamma) ** delta,
  });
