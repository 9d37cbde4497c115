import { capability, type Combination, type Fit } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { combine, Inversion, UNDEFINED, whiten, type Criterion } from '@lagkit/numerics/inversion';
import { SmoothedMoments, smootherOf } from '@lagkit/numerics/moment-conditions';
import type { GelConditions } from '../estimation/estimators.js';
import { Likelihood } from '../estimation/likelihood.js';

/** What every test and interval here declares: a chi-square law stands in for the resampler. */
export const asymptotic = {
  needs: { estimator: ['momentConditions'], resampler: false, replicates: false },
  refuses: ({ estimator }: Combination) =>
    estimator && !estimator.traits.includes('gel')
      ? 'it is for the estimators gel and m-estimator'
      : undefined,
} as const;

/** W(beta) = (estimate - beta)' Var^-1 (estimate - beta). */
function waldCriterion(moments: SmoothedMoments, estimate: Float64Array): Criterion {
  const transform = moments.at(estimate)?.transform;
  if (!transform) return () => UNDEFINED;
  const { columns, accuracy } = moments.weighted(transform)(estimate).linearise();
  // J = Q R, so Var^-1 = J'J = R'R.
  const basis = columns.map((column) => column.slice());
  whiten(basis, accuracy);
  const root = columns.map((column, j) =>
    Float64Array.from(basis, (unit, i) => (i <= j ? dot(unit, column) : 0)),
  );
  return (beta) => {
    const residual = combine(
      root,
      beta.map((value, j) => value - estimate[j]),
      beta.length,
    );
    return { value: dot(residual, residual), linearise: () => ({ columns: root, residual, accuracy }) };
  };
}

export type StatisticName = 'LR' | 'Q' | 'W';

export interface Statistic {
  readonly inversion: Inversion;
  /** Those of its chi-square law at the true parameters: the rank of the moments, or for W the number of parameters. */
  readonly degrees: number;
}

export function statisticOf(fit: Fit, name: StatisticName): Statistic {
  const conditions = capability(fit, 'momentConditions')() as GelConditions;
  const { value: estimate } = fit;
  const smoother = smootherOf(conditions.smoothing, conditions.moments(estimate)[0].length);
  const moments = new SmoothedMoments(conditions, smoother, estimate);
  if (name === 'W')
    return {
      inversion: new Inversion(waldCriterion(moments, estimate), estimate, conditions),
      degrees: estimate.length,
    };
  const criterion = name === 'Q' ? moments.score : new Likelihood(moments, conditions.type).ratio;
  return {
    inversion: new Inversion(criterion, estimate, conditions),
    degrees: moments.at(estimate)?.mean.length ?? 0,
  };
}
