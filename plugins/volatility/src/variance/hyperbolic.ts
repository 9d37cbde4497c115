import { fractionalWeights } from '@lagkit/numerics/arma';
import { causalFilter } from '@lagkit/numerics/fft';
import { atLeast, between, joinDomains, type Domain } from '@lagkit/numerics/likelihood';
import { meanSquare, total, type Recursion, type Track, type VarianceEquation } from './equation.js';

const { abs, max, min } = Math;

/**
 * h[t] = c + the sum of lambda[j] u[t - j]^2, with the coefficients (lambda[1..J], c). Before the sample u^2 is its
 * mean, so the recursion works on the excess over that mean, which is zero there.
 */
function hyperbolicRecursion(c: Float64Array, track: Track): Recursion {
  const { n, u, h } = track;
  const lags = c.length - 1;
  const { apply, adjoint } = causalFilter(n, lags);
  const [excess, inExcess, shifted] = [0, 1, 2].map(() => new Float64Array(h.length));
  let average = 0;
  let level = 0;

  function advance(t: number, square: number): void {
    excess[t] = square - average;
    let sum = level;
    for (let j = min(t, lags - 1); j >= 0; j--) sum += c[j] * excess[t - j];
    h[t + 1] = sum;
  }
  return {
    step: (t) => advance(t, u[t] * u[t]),
    expect: (t) => advance(t, h[t]),
    filter() {
      average = meanSquare(track);
      level = h[0] = c[lags] + average * total(c, 0, lags);
      for (let t = 0; t < n; t++) excess[t] = u[t] * u[t] - average;
      apply(c, excess, shifted);
      for (let t = 0; t < n; t++) h[t + 1] = level + shifted[t];
    },
    adjoint({ u: inU, h: inH, coefficients: inC }) {
      for (let t = 0; t < n; t++) shifted[t] = t + 1 < n ? inH[t + 1] : 0;
      adjoint(shifted, inC, inExcess);
      const inLevel = total(inH, 0, n);
      for (let j = 0; j < lags; j++) inC[j] += inLevel * average;
      inC[lags] = inLevel;
      const viaAverage = (inLevel * total(c, 0, lags) - total(inExcess, 0, n)) / n;
      for (let t = 0; t < n; t++) inU[t] += 2 * u[t] * (inExcess[t] + viaAverage);
    },
  };
}

/**
 * The coefficients of psi(L) = (1 + a ((1 - L)^d - 1)) / (1 - beta L), for theta = (phi, d, beta, a) from `at`.
 * Then lambda[j] = phi psi[j - 1] - psi[j].
 */
function psiWeights(lags: number, free: boolean): (theta: ArrayLike<number>, at: number) => Float64Array {
  const [fractional, psi] = [0, 1].map(() => new Float64Array(lags + 1));
  let lastD = NaN;
  psi[0] = 1;
  return (theta, at) => {
    const beta = theta[at + 2];
    const amplitude = free ? theta[at + 3] : 1;
    if (theta[at + 1] !== lastD) fractionalWeights((lastD = theta[at + 1]), fractional);
    for (let j = 1; j <= lags; j++) psi[j] = beta * psi[j - 1] + amplitude * fractional[j];
    return psi;
  };
}

/**
 * The (phi, d, beta, a) for which no lambda is negative. Each lambda is linear in phi, so given the others that leaves
 * an interval for phi, which always holds beta.
 */
function positiveWeights(lags: number, free: boolean): Domain {
  const others = joinDomains([between(0, 1), between(0, 0.9999), ...(free ? [between(0, 10)] : [])]);
  const unit = between(0, 1);
  const psiOf = psiWeights(lags, free);
  let [lowest, width] = [0, 0];
  function findInterval(theta: ArrayLike<number>, at: number): void {
    const psi = psiOf(theta, at);
    let highest = 1;
    lowest = -1;
    for (let j = 1; j <= lags && abs(psi[j - 1]) > 1e-200; j++) {
      if (psi[j] <= lowest * psi[j - 1] && psi[j] <= highest * psi[j - 1]) continue;
      if (psi[j - 1] > 0) lowest = max(lowest, psi[j] / psi[j - 1]);
      else highest = min(highest, psi[j] / psi[j - 1]);
    }
    width = highest - lowest;
  }
  function asShare(theta: ArrayLike<number>, at: number): Float64Array {
    findInterval(theta, at);
    return Float64Array.from(theta).with(at, width > 0 ? (theta[at] - lowest) / width : 0);
  }
  return {
    size: 1 + others.size,
    toNatural(z, theta, at) {
      others.toNatural(z, theta, at + 1);
      unit.toNatural(z, theta, at);
      findInterval(theta, at);
      theta[at] = lowest + width * theta[at];
    },
    toFree(theta, z, at) {
      others.toFree(theta, z, at + 1);
      unit.toFree(asShare(theta, at), z, at);
    },
    onBound: (theta, at, i) =>
      i > 0 ? others.onBound(theta, at + 1, i - 1) : unit.onBound(asShare(theta, at), at, 0),
  };
}

/**
 * h = omega / (1 - beta) + lambda(L) u^2, where 1 - lambda(L) = (1 - phi L)(1 + a ((1 - L)^d - 1)) / (1 - beta L) is
 * cut at `lags`. The amplitude a is 1 unless it is `free`.
 */
export function hyperbolicEquation(lags: number, free: boolean): VarianceEquation {
  const psiOf = psiWeights(lags, free);
  const ifFree = <T>(value: T): T[] => (free ? [value] : []);
  return {
    names: ['omega', 'phi', 'd', 'beta', ...ifFree('amplitude')],
    domains: [atLeast(1e-10), positiveWeights(lags, free)],
    starts: [
      [0.03, 0.2, 0.4, 0.5, ...ifFree(1)],
      [0.02, 0.1, 0.8, 0.8, ...ifFree(1)],
      [0.02, 0.9, 0.15, 0.85, ...ifFree(1)],
    ],
    kinked: () => false,
    coefficientCount: lags + 1,
    coefficients(theta, at, _law, out) {
      const psi = psiOf(theta, at + 1);
      for (let j = 0; j < lags; j++) out[j] = theta[at + 1] * psi[j] - psi[j + 1];
      out[lags] = theta[at] / (1 - theta[at + 3]);
    },
    recursion: hyperbolicRecursion,
    omegaIn: (unit, theta, at) => theta[at] * unit * unit,
    longRun(theta, at) {
      const [omega, phi, d, beta] = theta.subarray(at);
      // The sum of all the weights, had they not been cut. (1 - L)^0 is 1 even at L = 1.
      const left = (1 - phi) * (d < 1e-6 ? 1 : free ? 1 - theta[at + 4] : 0);
      return { persistence: 1 - left / (1 - beta), ...(left > 1e-6 && { variance: omega / left }) };
    },
  };
}
