import type { Sample } from '@lagkit/core';
import {
  anyReal,
  chainRule,
  invertible,
  stationary,
  type LikelihoodProblem,
} from '@lagkit/numerics/likelihood';
import { normalShocks, type ShockLaw } from '@lagkit/numerics/shock-laws';
import { repeated, total, type Slopes } from '../variance/equation.js';
import { Path, type Model } from './path.js';

const { log, min, sqrt } = Math;

/** The sum of log h[t], with one logarithm for every few terms. NaN unless all are positive. */
function sumOfLogs({ n, h }: Path): number {
  let sum = 0;
  let product = 1;
  for (let t = 0; t < n; t++) {
    if (!(h[t] > 0)) return NaN;
    product *= h[t];
    if (product > 1e-100 && product < 1e100) continue;
    sum += log(product);
    product = 1;
  }
  return sum + log(product);
}

function sumOfLogDensities({ n, u, h }: Path, law: ShockLaw): number {
  let sum = 0;
  if (law === normalShocks) {
    for (let t = 0; t < n; t++) sum += (u[t] * u[t]) / h[t];
    return n * law.logDensity(0) - sum / 2;
  }
  for (let t = 0; t < n; t++) sum += law.logDensity(u[t] / sqrt(h[t]));
  return sum;
}

function writeTerms({ n, u, h, law }: Path, terms: Float64Array): void {
  for (let t = 0; t < n; t++) terms[t] = law.logDensity(u[t] / sqrt(h[t])) - log(h[t]) / 2;
}

/** The derivatives of each term in its own u and h. */
function termSlopes({ n, u, h, law }: Path, { u: inU, h: inH }: Slopes): void {
  const normal = law === normalShocks;
  for (let t = 0; t < n; t++) {
    const precision = 1 / h[t];
    const slope = normal ? -u[t] * precision : law.slope(u[t] * sqrt(precision)) * sqrt(precision);
    inU[t] = slope;
    inH[t] = -0.5 * (1 + u[t] * slope) * precision;
  }
}

/** The chain rule backwards through the mean equation. */
function meanAdjoint({ n, y, u, theta, model }: Path, inU: Float64Array, out: Float64Array): void {
  const { means, ar, ma } = model;
  const mu = means ? theta[0] : 0;
  for (let t = n - 1; t >= 0 && ar + ma > 0; t--) {
    for (let i = 1; i <= ar; i++) out[means + i - 1] -= inU[t] * (y[ar + t - i] - mu);
    for (let j = min(ma, t); j >= 1; j--) {
      out[means + ar + j - 1] -= inU[t] * u[t - j];
      inU[t - j] -= inU[t] * theta[means + ar + j - 1];
    }
  }
  if (means) out[0] = -total(inU, 0, n) * (1 - total(theta, 1, ar));
}

/** The likelihood, the sum of log f(u / sqrt(h)) - log(h) / 2, of any sample; its gradient takes one pass backwards. */
export function volatilityLikelihood(
  model: Model,
  path = new Path(model),
): (sample: Sample) => LikelihoodProblem {
  const { means, ar, ma, equation, family, varianceAt, shapesAt } = model;
  const { n } = path;
  const count = equation.coefficientCount;
  const slopes = { u: new Float64Array(n), h: new Float64Array(n), coefficients: new Float64Array(count) };
  const throughCoefficients = chainRule(
    (theta, out) => equation.coefficients(theta, varianceAt, family.law(theta, shapesAt), out),
    count,
  );
  let filtered = false;
  function filter(theta: Float64Array): void {
    for (let i = 0; i < theta.length; i++) filtered &&= theta[i] === path.theta[i];
    if (!filtered) path.filter(theta);
    filtered = true;
  }
  function shapeSlope(theta: Float64Array, i: number): number {
    const step = 1e-4 * theta[i];
    const at = (shape: number): number => sumOfLogDensities(path, family.law(theta.with(i, shape), shapesAt));
    return (at(theta[i] + step) - at(theta[i] - step)) / (2 * step);
  }

  const problem: LikelihoodProblem = {
    domains: [
      ...repeated(means, anyReal),
      stationary(ar),
      invertible(ma),
      ...equation.domains,
      ...family.domains,
    ],
    observations: n,
    rough: (theta) =>
      equation.kinked(theta, varianceAt) || family.kinked ? repeated(varianceAt, 0).map((_, i) => i) : [],
    logLikelihood(theta, terms) {
      filter(theta);
      if (terms) writeTerms(path, terms);
      return sumOfLogDensities(path, path.law) - sumOfLogs(path) / 2;
    },
    gradient(theta, out) {
      filter(theta);
      out.fill(0);
      slopes.coefficients.fill(0);
      termSlopes(path, slopes);
      path.recursion.adjoint(slopes);
      meanAdjoint(path, slopes.u, out);
      throughCoefficients(theta, slopes.coefficients, out, varianceAt);
      for (let i = shapesAt; i < theta.length; i++) out[i] += shapeSlope(theta, i);
    },
  };
  return (sample) => {
    path.load(sample);
    filtered = false;
    return problem;
  };
}
