/** An exponential family with its canonical link, so that the weight W = dmu/deta is the variance V(mu) too. */
export interface GlmFamily {
  /** Whether the weights are constant, so that one step solves the problem. */
  readonly linear: boolean;
  /** The eta to start from. */
  start(y: number): number;
  /** Writes V(mu) and y - mu for every row. */
  moments(y: Float64Array, eta: Float64Array, variances: Float64Array, errors: Float64Array): void;
  /** One row's term in the deviance. */
  deviance(y: number, eta: number): number;
}

const xLogX = (x: number): number => (x > 0 ? x * Math.log(x) : 0);
/** log(1 + exp(x)), without overflow. */
const softPlus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/** mu = 1 / (1 + exp(-eta)), for y from 0 to 1. Neither mu nor 1 - mu is found from the other, so both keep their digits. */
export const logitFamily: GlmFamily = {
  linear: false,
  start: (y) => Math.log((y + 0.5) / (1.5 - y)),
  moments(y, eta, variances, errors) {
    for (let i = 0; i < y.length; i++) {
      const odds = Math.exp(-Math.abs(eta[i]));
      const large = 1 / (1 + odds);
      const small = odds * large;
      variances[i] = small * large;
      errors[i] = eta[i] > 0 ? y[i] * small - (1 - y[i]) * large : y[i] * large - (1 - y[i]) * small;
    }
  },
  deviance: (y, eta) => 2 * (y * softPlus(-eta) + (1 - y) * softPlus(eta) + xLogX(y) + xLogX(1 - y)),
};

/** mu = exp(eta), for y of at least 0. */
export const poissonFamily: GlmFamily = {
  linear: false,
  start: (y) => Math.log(y + 0.1),
  moments(y, eta, variances, errors) {
    for (let i = 0; i < y.length; i++) errors[i] = y[i] - (variances[i] = Math.exp(eta[i]));
  },
  deviance(y, eta) {
    if (y === 0) return 2 * Math.exp(eta);
    const logRatio = eta - Math.log(y);
    return 2 * y * (Math.expm1(logRatio) - logRatio);
  },
};

/** mu = eta. */
export const gaussianFamily: GlmFamily = {
  linear: true,
  start: (y) => y,
  moments(y, eta, variances, errors) {
    variances.fill(1);
    for (let i = 0; i < y.length; i++) errors[i] = y[i] - eta[i];
  },
  deviance: (y, eta) => (y - eta) ** 2,
};
