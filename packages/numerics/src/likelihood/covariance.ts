import { choleskyInPlace, choleskyInverse } from '../linalg/cholesky.js';
import { multiply, multiplyByTranspose } from '../linalg/dense.js';
import type { LikelihoodMaximum, LikelihoodProblem } from './problem.js';
import { alongAxes, curvatureOf, differentiate, naturalSurface } from './surface.js';

/**
 * With Q minus the Hessian and A the sum of the scores' outer products: `hessian` is Q^-1, `opg` is A^-1, and
 * `robust` is Q^-1 A Q^-1 (White 1982; Bollerslev and Wooldridge 1992), which survives a wrong law for the shocks.
 */
export type CovarianceKind = 'robust' | 'hessian' | 'opg';

type Estimate = Pick<LikelihoodMaximum, 'theta' | 'onBound'>;

/** A step in parameter i of about `size` standard errors, the others held fixed, that stays where there is a likelihood. */
function stepIn(
  value: (theta: Float64Array) => number,
  theta: Float64Array,
  centre: number,
  i: number,
  size: number,
) {
  let step = 1e-2 * size * Math.max(Math.abs(theta[i]), 0.1);
  let longest = 1;
  for (let attempt = 0; attempt < 8; attempt++) {
    const rise = value(theta.with(i, theta[i] + step)) + value(theta.with(i, theta[i] - step)) - 2 * centre;
    if (rise === Infinity) longest = step / 8;
    const next = Math.min(rise > 0 && rise < Infinity ? (step * size) / Math.sqrt(rise) : 10 * step, longest);
    if (next > step / 5 && next < step * 5 && rise < Infinity) return next;
    step = next;
  }
  return step;
}

/** The likelihood about its maximum, in the parameters that are not on a bound, each in units of its step. */
function neighbourhood(problem: LikelihoodProblem, { theta, onBound }: Estimate) {
  const surface = naturalSurface(problem);
  const centre = surface.value(theta);
  const inside = Array.from(theta.keys()).filter((i) => !onBound.includes(i));
  const m = inside.length;
  // A first difference of the gradient loses fewer digits than a second difference of the value.
  const short = problem.gradient ? 0.001 : 0.005;
  const steps = inside.map((i) =>
    stepIn(surface.value, theta, centre, i, problem.rough?.(theta).includes(i) ? 1 : short),
  );
  const axes = new Float64Array(theta.length * m);
  inside.forEach((i, j) => (axes[i * m + j] = steps[j]));
  const local = alongAxes(surface, theta, axes, m);
  const origin = new Float64Array(m);
  const terms = (x: Float64Array, out: Float64Array): void => {
    if (!Number.isFinite(problem.logLikelihood(local.place(x), out))) out.fill(NaN);
  };
  return {
    inside,
    steps,
    curvature: () => curvatureOf(local, origin, 1),
    scores: () => differentiate(terms, origin, problem.observations, 0.01),
  };
}

/** Each observation's score: one array for each parameter, of zeros for one on a bound. */
export function likelihoodScores(problem: LikelihoodProblem, estimate: Estimate): Float64Array[] {
  const n = problem.observations;
  const { inside, steps, scores } = neighbourhood(problem, estimate);
  const rows = scores();
  return Array.from(estimate.theta, (_, i) => {
    const j = inside.indexOf(i);
    return j < 0 ? new Float64Array(n) : rows.subarray(j * n, (j + 1) * n).map((score) => score / steps[j]);
  });
}

/**
 * The covariance of the estimates (flat, by rows), from central differences in the natural parameters. One on a bound
 * is held fixed, and its row and column are NaN. Undefined if the Hessian is not negative definite.
 */
export function likelihoodCovariance(
  problem: LikelihoodProblem,
  estimate: Estimate,
  kind: CovarianceKind,
): Float64Array | undefined {
  const { inside, steps, curvature, scores } = neighbourhood(problem, estimate);
  const k = estimate.theta.length;
  const m = inside.length;
  const square = (): Float64Array => new Float64Array(m * m);
  const outerProducts = (rows = scores()) =>
    multiplyByTranspose(rows, rows, square(), m, problem.observations, m);

  const information = kind === 'opg' ? outerProducts() : curvature();
  // The differences are right to about seven digits, so a smaller pivot cannot be told from zero.
  if (!choleskyInPlace(information, m, 1e-7)) return undefined;
  const inverse = choleskyInverse(information, m, square());
  const scaled =
    kind === 'robust'
      ? multiply(multiply(inverse, outerProducts(), square(), m), inverse, square(), m)
      : inverse;
  if (!scaled.every(Number.isFinite)) return undefined;

  const covariance = new Float64Array(k * k).fill(NaN);
  inside.forEach((i, a) =>
    inside.forEach((j, b) => (covariance[i * k + j] = steps[a] * steps[b] * scaled[a * m + b])),
  );
  return covariance;
}
