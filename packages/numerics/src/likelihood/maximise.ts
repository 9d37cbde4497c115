import { symmetricEigenInPlace } from '../linalg/symmetric-eigen.js';
import { dot } from '../moments.js';
import { bfgs } from '../optimize/bfgs.js';
import { joinDomains } from './domains.js';
import type { LikelihoodMaximum, LikelihoodProblem } from './problem.js';
import { alongAxes, curvatureOf, freeSurface, slopeOf, type Surface } from './surface.js';

/** Where a search stands, in unconstrained coordinates. `value` is minus the log-likelihood. */
interface Position {
  readonly point: Float64Array;
  readonly value: number;
  readonly axes: Float64Array;
  readonly converged: boolean;
}

const MAX_ROUNDS = 12;
/** The step of numerical gradients, in standard errors. */
const STEP = 1e-4;
/** A slope this small, squared and in standard errors, can be a kink's at a maximum. A wall's is larger. */
const KINK = 0.05;

/** Axes along which the curvature is 1 in size. None is longer than 1, which keeps steps short where it is flat. */
function principalAxes(surface: Surface, point: Float64Array, n: number): Float64Array {
  const k = point.length;
  const curvature = curvatureOf(surface, point, 1e-4);
  const axes = new Float64Array(k * k);
  if (!curvature.every(Number.isFinite)) return axes.map((_, i) => (i % (k + 1) === 0 ? n ** -0.5 : 0));
  symmetricEigenInPlace(curvature, k, axes);
  return axes.map((entry, i) => entry / Math.sqrt(Math.max(Math.abs(curvature[(i % k) * (k + 1)]), 1)));
}

function quasiNewton(surface: Surface, from: Float64Array, axes: Float64Array, tolerance: number): Position {
  const { value, gradient, place } = alongAxes(surface, from, axes, from.length);
  const maxIterations = 40 + 5 * from.length;
  const found = bfgs(value, new Float64Array(from.length), {
    gradient,
    step: STEP,
    tolerance,
    maxIterations,
  });
  return { ...found, point: place(Float64Array.from(found.point)), axes };
}

/** Measures the curvature afresh and searches on, until that gains nothing. The last move is a Newton step. */
function polish(surface: Surface, start: Position, n: number): Position {
  let at = start;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const axes = principalAxes(surface, at.point, n);
    const local = alongAxes(surface, at.point, axes, at.point.length);
    const slope = slopeOf(local, new Float64Array(at.point.length), STEP);
    const decrement = dot(slope, slope);
    if (decrement < 1e-7) {
      // So small a gain may be lost in the rounding of the likelihood, while the slope still shows the way.
      const point = local.place(slope.map((g) => -g));
      const value = surface.value(point);
      return { ...at, ...(value < at.value + 1e-9 && { point, value }), axes, converged: true };
    }
    const next = quasiNewton(surface, at.point, axes, 1e-10);
    if (!(at.value - next.value > 1e-7)) return { ...next, converged: decrement < KINK };
    at = next;
  }
  return { ...at, converged: false };
}

function searchOf(problem: LikelihoodProblem) {
  const { size, toFree, toNatural, onBound } = joinDomains(problem.domains);
  return {
    surface: freeSurface(problem),
    freeOf(theta: ArrayLike<number>): Float64Array {
      const free = new Float64Array(size);
      toFree(theta, free, 0);
      return free;
    },
    report({ point, value, axes, converged }: Position): LikelihoodMaximum {
      const theta = new Float64Array(size);
      toNatural(point, theta, 0);
      const edges = Array.from(theta.keys()).filter((i) => onBound(theta, 0, i));
      // A search that runs off to infinity stops only because rounding hides the slope.
      const found = converged && Math.abs(value) < 1e10;
      return { theta, logLikelihood: -value, converged: found, onBound: edges, axes };
    },
  };
}

/**
 * The highest of the maxima reached from one or more starts, by quasi-Newton and then Newton steps in unconstrained
 * coordinates. A maximum that fails `accept` (a degenerate one, say) is returned only if all do.
 */
export function maximiseLikelihood(
  problem: LikelihoodProblem,
  starts: readonly ArrayLike<number>[],
  accept: (maximum: LikelihoodMaximum) => boolean = () => true,
): LikelihoodMaximum {
  const { surface, freeOf, report } = searchOf(problem);
  const n = problem.observations;
  const reached = starts
    .map(freeOf)
    .map((point) => quasiNewton(surface, point, principalAxes(surface, point, n), 1e-9))
    .sort((a, b) => a.value - b.value || 0);
  for (const candidate of reached) {
    if (candidate.value === Infinity || !accept(report(candidate))) continue;
    const maximum = report(polish(surface, candidate, n));
    if (accept(maximum)) return maximum;
  }
  return report(reached[0]);
}

/**
 * The maximum for a sample like the one that gave `from`, starting at that estimate with its curvature: several times
 * cheaper than a fresh search, and right to about a thousandth of a standard error. It depends on no earlier refit.
 */
export function refitLikelihood(problem: LikelihoodProblem, from: LikelihoodMaximum): LikelihoodMaximum {
  const { surface, freeOf, report } = searchOf(problem);
  const found = quasiNewton(surface, freeOf(from.theta), from.axes, 1e-8);
  const settled = found.converged || found.value === Infinity;
  return report(settled ? found : polish(surface, found, problem.observations));
}
