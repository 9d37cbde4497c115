import {
  counted,
  Estimator,
  InputError,
  option,
  settleSmoothing,
  show,
  type MomentConditions,
  type Sample,
  type Smoothing,
} from '@lagkit/core';
import { Inversion, onBoundary, type Solution } from '@lagkit/numerics/inversion';
import { plugInBandwidth, SmoothedMoments, smootherOf } from '@lagkit/numerics/moment-conditions';
import { GEL_TYPES, Likelihood, type GelType } from './likelihood.js';
import { problemOf, problemOptions, type Problem, type ProblemContext } from './problem.js';
import { covarianceAt, firstStep, gelEstimate } from './search.js';

/** What this plugin's tests and intervals need from its estimators. */
export interface GelConditions extends MomentConditions {
  readonly smoothing: Smoothing;
  readonly type: GelType;
}

/** At a root, Q and LR are below this: a hundredth of a standard error, squared. */
const ROOT = 1e-4;

function requireSolution({ point, value, converged }: Solution, type: GelType | undefined): void {
  if (type && type !== 'CUE' && value === Infinity) {
    throw new InputError({
      code: 'OUTSIDE_CONVEX_HULL',
      message: `At every start, zero lies outside the convex hull of the moments, so ${type} has no solution: no weighting of the observations satisfies the model.`,
      hint: 'Check the moment conditions and the start. The type CUE always has a value, and shows how badly they fail.',
    });
  }
  if (converged) return;
  throw new InputError({
    code: 'NO_CONVERGENCE',
    message: `The search for ${type ? 'the estimate' : 'a root of the moments'} failed near ${show(Array.from(point, (b) => Number(b.toPrecision(4))))}.`,
    hint: 'Try another start. Check that the moments have a solution, vary from row to row, and are smooth in the parameters.',
  });
}

/** The covariance and rank at the estimate, with what must be said of them. */
function precisionAt(
  moments: SmoothedMoments,
  beta: Float64Array,
  problem: Problem,
  warn: ProblemContext['warn'],
) {
  const { names, model, count } = problem;
  const covariance = covarianceAt(moments, beta);
  if (!covariance) {
    throw new InputError({
      code: 'NOT_IDENTIFIED',
      message: `The moments do not determine all of ${show(names)}: some change in them leaves the means of the moments as they are.`,
      hint: 'Drop a regressor that the others span, or add moments or instruments that bear on it.',
    });
  }
  const standardErrors = covariance.map((row, j) => Math.sqrt(row[j]));
  const rank = moments.at(beta)?.mean.length ?? count;
  if (rank < count)
    warn(
      'REDUNDANT_MOMENTS',
      `Only ${rank} of the ${count} moments are linearly independent, and just those count.`,
    );
  const atEdge = onBoundary(model, beta, standardErrors);
  if (atEdge.includes(true)) {
    warn(
      'ESTIMATE_AT_BOUNDARY',
      `The estimate of ${names.filter((_, j) => atEdge[j]).join(', ')} lies on the edge of the parameter space, where standard errors and chi-square laws do not hold.`,
    );
  }
  return { covariance, standardErrors, rank, atEdge };
}

/** GEL of the given type; without one, the root of the raw moments. */
function momentEstimator(context: ProblemContext, problem: Problem, type?: GelType): Estimator {
  const { series, warn } = context;
  const { model, names, start, rows, count, cases, conditionsOn } = problem;
  const onData = conditionsOn(series);
  const pilot = firstStep(onData, rows, start);
  const smoothing = settleSmoothing(context, problem, (kernel) =>
    plugInBandwidth(onData.moments(pilot.point), kernel),
  );
  let smoother = smootherOf(smoothing, rows);

  const solve = (conditions: MomentConditions, first: Solution) => {
    const moments = new SmoothedMoments(conditions, smoother, first.point);
    const found = type ? gelEstimate(moments, conditions, type, [first.point, start]) : first;
    // With no spare moments the minimum has to be a root, unless a bound has stopped GEL short of it.
    const isStopped = (): boolean =>
      !!type &&
      onBoundary(model, found.point, new Inversion(moments.score, found.point).scales()).includes(true);
    const converged = found.converged && (count > names.length || found.value < ROOT || isStopped());
    return { moments, solution: { ...found, converged } };
  };
  const { moments, solution } = solve(onData, pilot);
  requireSolution(solution, type);
  const beta = solution.point;
  const { covariance, standardErrors, rank, atEdge } = precisionAt(moments, beta, problem, warn);

  const refit = (sample: Sample) => {
    if (sample === series) return { moments, solution };
    const length = sample.rows?.length ?? rows;
    if (length !== smoother.rows) smoother = smootherOf(smoothing, length);
    const conditions = conditionsOn(sample);
    return solve(conditions, firstStep(conditions, length, beta));
  };
  return {
    outputs: names.map((name, j) => ({ name, ...(atEdge[j] && { flags: ['boundary'] }) })),
    estimate(sample, out) {
      const { point, converged } = refit(sample).solution;
      if (converged) out.set(point);
      else out.fill(NaN);
    },
    standardErrors(sample, out) {
      const refitted = refit(sample);
      const variances = covarianceAt(refitted.moments, refitted.solution.point);
      for (let j = 0; j < out.length; j++) out[j] = Math.sqrt(variances?.[j][j] ?? NaN);
    },
    cases: () => cases,
    momentConditions: (): GelConditions => ({ ...onData, smoothing, type: type ?? 'ET' }),
    details() {
      const tilt = type && new Likelihood(moments, type).solutionAt(beta);
      return {
        momentRows: rows,
        moments: rank,
        standardErrors,
        covariance,
        ...(tilt && {
          likelihoodRatio: solution.value,
          scoreStatistic: moments.score(beta).value,
          multipliers: model.statedMultipliers?.(tilt.gamma) ?? tilt.gamma,
          impliedProbabilities: tilt.probabilities,
        }),
      };
    },
  };
}

const declaration = {
  accepts: { columns: [1, Infinity], minLength: 10 },
  assumes: ['stationarity'],
  offers: ['momentConditions', 'standardErrors', 'cases'],
  traits: ['gel', 'timed'],
} as const;

export const gel = Estimator.define({
  ...declaration,
  id: 'gel',
  summary: 'Generalised empirical likelihood, for any model given by moment conditions on dependent data.',
  source: 'Kitamura and Stutzer (1997); Smith (2011)',
  example: 'gel(type=EL)',
  options: {
    ...problemOptions,
    type: option
      .choice('Exponential tilting, empirical likelihood, or the continuously updated estimator.', GEL_TYPES)
      .default('ET'),
  },
  prepare: (context) => momentEstimator(context, problemOf(context), context.options.type),
});

export const mEstimator = Estimator.define({
  ...declaration,
  id: 'm-estimator',
  summary: 'The root of as many moment conditions as there are parameters. Only its inference is smoothed.',
  source: 'Huber (1967)',
  options: problemOptions,
  prepare(context) {
    const problem = problemOf(context);
    if (problem.count === problem.names.length) return momentEstimator(context, problem);
    throw new InputError({
      code: 'OVERIDENTIFIED',
      message: `m-estimator needs one moment for each parameter, but the model has ${problem.count} for ${counted(problem.names.length, 'parameter')}.`,
      hint: 'Use the estimator gel.',
    });
  },
});
