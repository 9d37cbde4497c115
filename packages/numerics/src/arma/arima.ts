import { anyReal, invertible, stationary, type Domain } from '../likelihood/domains.js';
import { fixedGains, FullGains, RankOneGains } from './gains.js';
import { kalmanFilter } from './kalman.js';
import {
  autoregressionAutocovariances,
  differencePolynomial,
  dividePolynomial,
  filterAutocovariances,
  multiplyPolynomials,
} from './polynomial.js';
import type { LinearProcess } from './process.js';

/**
 * phi(L) Phi(L^s) (1 - L)^d (1 - L^s)^D x = theta(L) Theta(L^s) u, where phi(L) = 1 - sum phi_i L^i and
 * theta(L) = 1 + sum theta_j L^j. The parameters come in the order phi, theta, Phi, Theta.
 */
export interface ArimaOrders {
  readonly p: number;
  readonly q: number;
  readonly d?: number;
  readonly P?: number;
  readonly Q?: number;
  readonly D?: number;
  readonly period?: number;
}

/** The two polynomials with their seasonal factors multiplied out, and the way to set them from parameters at `at`. */
export function armaPolynomials({ p, q, P = 0, Q = 0, period = 1 }: ArimaOrders) {
  const factors = [p, q, P * period, Q * period].map((degree) => new Float64Array(degree + 1).fill(1, 0, 1));
  const ar = new Float64Array(p + P * period + 1);
  const ma = new Float64Array(q + Q * period + 1);
  const set = (theta: Float64Array, at = 0): void => {
    for (let f = 0; f < 4; f++) {
      const [spacing, sign] = [f < 2 ? 1 : period, f % 2 === 0 ? -1 : 1];
      for (let lag = spacing; lag < factors[f].length; lag += spacing) factors[f][lag] = sign * theta[at++];
    }
    multiplyPolynomials(factors[2], factors[0], ar);
    multiplyPolynomials(factors[3], factors[1], ma);
  };
  return { ar, ma, set };
}

/** Each MA factor is invertible. Each AR factor is stationary, or else free. */
export function armaDomains({ p, q, P = 0, Q = 0 }: ArimaOrders, isStationary: boolean): Domain[] {
  const ar = (order: number) => (isStationary ? [stationary(order)] : Array<Domain>(order).fill(anyReal));
  return [...ar(p), invertible(q), ...ar(P), invertible(Q)].filter(({ size }) => size > 0);
}

export const armaNames = ({ p, q, P = 0, Q = 0 }: ArimaOrders): string[] =>
  Object.entries({ ar: p, ma: q, sar: P, sma: Q }).flatMap(([name, order]) =>
    Array.from({ length: order }, (_, i) => `${name}${i + 1}`),
  );

/** What the first values of x, as many as the degree of a, add to each later one when a(L) x is known. */
function carryOver(a: Float64Array, x: Float64Array, out: Float64Array): Float64Array {
  const degree = a.length - 1;
  out.fill(0);
  for (let j = 0; j < degree; j++) for (let i = j + 1; i <= degree; i++) out[j] -= a[i] * x[degree + j - i];
  return out;
}

function statePolynomials(orders: ArimaOrders) {
  const { ar, ma, set } = armaPolynomials(orders);
  const delta = differencePolynomial(orders.d ?? 0, orders.D ?? 0, orders.period ?? 1);
  const transition = new Float64Array(ar.length + delta.length - 1);
  const loading = new Float64Array(Math.max(transition.length - 1, ma.length) + 1);
  const setAll = (theta: Float64Array): void => {
    set(theta);
    multiplyPolynomials(delta, ar, transition);
    loading.set(ma);
  };
  return { ar, ma, delta, transition, loading, set: setAll };
}

/** The process given as many first values as its AR part and differences reach back, with no shocks before them. */
export function conditionalArima(orders: ArimaOrders): LinearProcess {
  const { transition, loading, set } = statePolynomials(orders);
  const presample = transition.length - 1;
  const start = (x: Float64Array, state: Float64Array): void => void carryOver(transition, x, state);
  return {
    domains: armaDomains(orders, false),
    presample,
    set(theta) {
      set(theta);
      return true;
    },
    ...kalmanFilter({ transition, gains: fixedGains(loading), presample, start }),
  };
}

/**
 * The process whose differences are stationary, given the values that differencing uses up. Those fix the mean of the
 * first state and leave its covariance that of the ARMA part, so the filter runs on the levels, and later ones may be
 * missing. With no gaps, the likelihood is the exact one of the differences.
 */
export function exactArima(orders: ArimaOrders, hasGaps: boolean): LinearProcess {
  const { ar, ma, delta, transition, loading, set } = statePolynomials(orders);
  const presample = delta.length - 1;
  const [work, ofAr, gamma] = [ar.length - 1, ar.length + ma.length, ar.length].map(
    (n) => new Float64Array(n),
  );
  const [psi, first, carried] = [ma.length, loading.length, presample].map((n) => new Float64Array(n));
  const gains = hasGaps ? new FullGains(first, ar, transition, loading) : new RankOneGains(first, ar);
  const start = (x: Float64Array, state: Float64Array): void =>
    void multiplyPolynomials(ar, carryOver(delta, x, carried), state);
  return {
    domains: armaDomains(orders, true),
    presample,
    set(theta) {
      set(theta);
      if (!autoregressionAutocovariances(ar, work, ofAr)) return false;
      filterAutocovariances(ofAr, ma, gamma);
      psi.set(ma);
      dividePolynomial(psi, ar);
      // Entry j of the state is the sum over k >= j of phi[k + 1] x[t + j - k - 1] + theta[k] u[t + j - k].
      for (let j = 0; j < first.length; j++) {
        first[j] = 0;
        for (let k = j + 1; k < ar.length; k++) first[j] -= ar[k] * gamma[k - j];
        for (let k = j; k < ma.length; k++) first[j] += ma[k] * psi[k - j];
      }
      return true;
    },
    ...kalmanFilter({ transition, gains, presample, start }),
  };
}
