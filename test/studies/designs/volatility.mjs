// Series from known models of the variance and of regimes, written from their definitions and apart from the plugins.

const BURN_IN = 500;

export const normal = (random) => random.normal();

/** Student's t on a whole number of degrees of freedom, with variance 1. */
export const student = (nu) => (random) => {
  let squares = 0;
  for (let i = 0; i < nu; i++) squares += random.normal() ** 2;
  return random.normal() * Math.sqrt((nu - 2) / squares);
};

/** `next(h, u, t)` is the variance that follows variance h and error u. */
export function simulateVariance(random, n, shock, next, burnIn = BURN_IN) {
  let h = 1;
  return Float64Array.from({ length: burnIn + n }, (_, t) => {
    const u = Math.sqrt(h) * shock(random);
    h = next(h, u, t);
    return u;
  }).slice(burnIn);
}

export const aparch = (omega, alpha, gamma, beta, delta) => (h, u) =>
  (omega + alpha * (Math.abs(u) - gamma * u) ** delta + beta * h ** (delta / 2)) ** (2 / delta);

export const gjr = (omega, alpha, gamma, beta) => (h, u) =>
  omega + (alpha + (u < 0 ? gamma : 0)) * u * u + beta * h;

/** For normal shocks. */
export const egarch = (omega, alpha, gamma, beta) => (h, u) => {
  const z = u / Math.sqrt(h);
  return Math.exp(omega + alpha * (Math.abs(z) - Math.sqrt(2 / Math.PI)) + gamma * z + beta * Math.log(h));
};

export function hygarch(omega, phi, d, beta, amplitude, lags) {
  const weights = [phi - beta + amplitude * d];
  for (let j = 2, g = d; j <= lags; j++) {
    const next = (g * (j - 1 - d)) / j;
    weights.push(beta * weights.at(-1) + amplitude * (next - phi * g));
    g = next;
  }
  const squares = [];
  return (_, u, t) => {
    squares[t] = u * u;
    return weights.reduce(
      (sum, weight, j) => sum + weight * (j <= t ? squares[t - j] : 1),
      omega / (1 - beta),
    );
  };
}

/** Two regimes: an AR(1) about a mean that switches. */
export function simulateRegimes(random, n, { stay, mu, sd, ar = 0 }) {
  let [regime, deviation] = [0, 0];
  return Float64Array.from({ length: BURN_IN + n }, () => {
    if (random.uniform() > stay[regime]) regime = 1 - regime;
    deviation = ar * deviation + sd[regime] * random.normal();
    return mu[regime] + deviation;
  }).slice(BURN_IN);
}
