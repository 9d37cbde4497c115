import { likelihoodCovariance, likelihoodScores } from '../likelihood/covariance.js';
import type { LikelihoodProblem } from '../likelihood/problem.js';
import { multiply, multiplyByTranspose } from '../linalg/dense.js';
import { dot, subtractMultiple } from '../moments.js';
import type { ProcessRegression } from './regression.js';

// These likelihoods go on smoothly past the edges of their domains, so a parameter on one is treated as any other.
const estimateAt = (theta: Float64Array) => ({ theta, onBound: [] });

/** The inverse of minus the Hessian at theta, if that is positive definite. */
export const inverseHessian = (problem: LikelihoodProblem, theta: Float64Array): Float64Array | undefined =>
  theta.length > 0 ? likelihoodCovariance(problem, estimateAt(theta), 'hessian') : theta;

/** The scores of theta in the concentrated likelihood, and then those of the coefficients of Q. */
function orthogonalScores(regression: ProcessRegression, theta: Float64Array): Float64Array[] {
  const ofTheta = theta.length > 0 ? likelihoodScores(regression, estimateAt(theta)) : [];
  regression.logLikelihood(theta);
  const [residuals, ...basis] = regression.shocks;
  return [...ofTheta, ...basis.map((q) => q.map((value, t) => (value * residuals[t]) / regression.variance))];
}

/** Each observation's score: one array for each entry of theta, and then of beta in the units of the data. */
export function regressionScores(regression: ProcessRegression, theta: Float64Array): Float64Array[] {
  const scores = orthogonalScores(regression, theta);
  const { upper, centres, level, scale } = regression;
  const ofBeta = scores.splice(theta.length);
  const k = ofBeta.length;
  for (let j = k - 1; j > 0; j--) {
    for (let i = 0; i < j; i++) subtractMultiple(ofBeta[j], -upper[i * k + j], ofBeta[i]);
    if (level === 'fitted') subtractMultiple(ofBeta[j], -centres[j + 1], ofBeta[0]);
  }
  return [...scores, ...ofBeta.map((score) => score.map((value) => value / scale))];
}

/**
 * The covariance of theta and then beta, in the units of the data: from the observed information, or White's (1982)
 * sandwich. Undefined if the Hessian is not negative definite.
 *
 * In the coordinates theta and g = U (beta - its estimate given theta), the Hessian is block diagonal, with that of the
 * concentrated likelihood for theta. So only theta needs numerical derivatives, however collinear the regressors are.
 */
export function regressionCovariance(
  regression: ProcessRegression,
  theta: Float64Array,
  kind: 'hessian' | 'robust',
): Float64Array | undefined {
  const ofTheta = inverseHessian(regression, theta);
  if (!ofTheta) return undefined;
  const { beta, norms } = regression;
  const m = theta.length;
  const size = m + beta.length;
  const square = (): Float64Array => new Float64Array(size * size);
  const sandwich = (outer: Float64Array, inner: Float64Array): Float64Array =>
    multiplyByTranspose(multiply(outer, inner, square(), size), outer, square(), size, size, size);

  const [inverse, jacobian] = [square(), square()];
  const setSlope = (i: number, slope: Float64Array): void => {
    regression.restore(slope);
    slope.forEach((value, j) => (jacobian[(m + j) * size + i] = value));
  };
  const betaAt = (point: Float64Array): Float64Array =>
    Number.isFinite(regression.logLikelihood(point)) ? beta.slice() : beta.map(() => NaN);
  for (let i = 0; i < m; i++) {
    inverse.set(ofTheta.subarray(i * m, (i + 1) * m), i * size);
    jacobian[i * size + i] = 1;
    if (size === m) continue;
    const step = 1e-4 * Math.sqrt(ofTheta[i * m + i]);
    const [above, below] = [step, -step].map((move) => betaAt(theta.with(i, theta[i] + move)));
    const slope = above.map((value, j) => (value - below[j]) / (2 * step));
    setSlope(i, slope);
  }
  if (size > m) regression.logLikelihood(theta);
  for (let i = m; i < size; i++) {
    inverse[i * size + i] = regression.variance / norms[i - m];
    const slope = beta.map((_, j) => (j === i - m ? 1 : 0));
    regression.solveUpper(slope);
    setSlope(i, slope);
  }

  let inner = inverse;
  if (kind === 'robust') {
    const scores = orthogonalScores(regression, theta);
    inner = sandwich(inverse, Float64Array.from(scores.flatMap((a) => scores.map((b) => dot(a, b)))));
  }
  const covariance = sandwich(jacobian, inner);
  return covariance.every(Number.isFinite) ? covariance : undefined;
}
