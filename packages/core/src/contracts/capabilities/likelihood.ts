import {
  joinDomains,
  likelihoodCovariance,
  likelihoodScores,
  maximiseLikelihood,
  refitLikelihood,
  transformCovariance,
  transformScores,
  type CovarianceKind,
  type LikelihoodMaximum,
  type LikelihoodProblem,
} from '@lagkit/numerics/likelihood';
import type { Series } from '../../data/series.js';
import { InputError } from '../../errors.js';
import type { Context } from '../../methods/method.js';
import { option } from '../../methods/option.js';
import { once } from '../capability.js';
import type { Estimator, Output } from '../estimator.js';
import type { Sample } from '../sample.js';
import { fitSummary } from './model.js';

/**
 * Whether an estimate lies on the edge of its range. It has no standard error and no bias to correct, so a bootstrap
 * interval gives it percentile limits, which stay in range.
 */
export const isOnBound = ({ flags }: Output): boolean => flags?.includes('on-bound') ?? false;

export const covarianceOption = option.choice(
  'How standard errors are found: from the Hessian, the outer product of the scores, or the robust sandwich of both.',
  ['robust', 'hessian', 'opg'],
);

/** A model fitted by maximum likelihood, on data that it has standardised. */
export interface LikelihoodModel {
  readonly id: string;
  /** Of the parameters, which are the outputs. */
  readonly names: readonly string[];
  /** The likelihood of a sample as long as the data. It lasts until the next call. */
  likelihoodOf(sample: Sample): LikelihoodProblem;
  /** The most promising first: a refit whose warm start fails tries two. */
  readonly starts: readonly ArrayLike<number>[];
  /**
   * Set where the likelihood often has two maxima of like height. A warm start alone would keep every replicate at the
   * data's, and the intervals would be too short, so each refit also searches from the start farthest from it.
   */
  readonly restart?: boolean;
  /** False for a degenerate maximum. */
  accept?(maximum: LikelihoodMaximum): boolean;
  /** Where several values of theta are one model: turns theta, in place, into the one that is reported. */
  relabel?(theta: Float64Array): void;
  /** Writes the parameters in the data's units, less `origin`, which would swamp their derivatives. */
  inDataUnits(theta: Float64Array, out: Float64Array): void;
  readonly origin: ArrayLike<number>;
  /** What the response was divided by. */
  readonly unit: number;
}

export interface LikelihoodFit {
  /** On the data, in standardised units. */
  readonly maximum: LikelihoodMaximum;
  /** The maximum on a sample, started from the data's. Undefined if the search fails. */
  refit(sample: Sample): LikelihoodMaximum | undefined;
  readonly estimator: Required<
    Pick<Estimator, 'outputs' | 'estimate' | 'standardErrors' | 'covariance' | 'scores'>
  >;
  /** For the result's details. */
  readonly summary: ReturnType<typeof fitSummary> & { readonly converged: boolean };
}

function relabelled({ relabel }: LikelihoodModel, problem: LikelihoodProblem, maximum: LikelihoodMaximum) {
  if (!relabel) return maximum;
  const theta = maximum.theta.slice();
  relabel(theta);
  const { onBound } = joinDomains(problem.domains);
  return { ...maximum, theta, onBound: Array.from(theta.keys()).filter((i) => onBound(theta, 0, i)) };
}

function fitData(model: LikelihoodModel, series: Series): LikelihoodMaximum {
  const problem = model.likelihoodOf(series);
  const search = (starts: LikelihoodModel['starts']) => maximiseLikelihood(problem, starts, model.accept);
  const first = search(model.starts);
  if (!Number.isFinite(first.logLikelihood) || model.accept?.(first) === false) {
    throw new InputError({
      code: 'NO_CONVERGENCE',
      message: `${model.id} has no proper maximum of its likelihood on this series: it can fit some of the values exactly.`,
      hint: 'Look for runs of equal values or a lone outlier, or fit a smaller model.',
    });
  }
  // Warm starts need the curvature under the labels that are reported.
  const named = relabelled(model, problem, first);
  return named.theta.every((x, i) => x === first.theta[i])
    ? first
    : relabelled(model, problem, search([named.theta]));
}

function equals({ columns }: Sample, others: readonly Float64Array[]): boolean {
  for (let j = 0; j < columns.length; j++)
    for (let t = 0; t < columns[j].length; t++) if (!Object.is(columns[j][t], others[j][t])) return false;
  return true;
}

/** The maximum reached from the start that lies farthest from `theta`. */
function rivalOf({ starts, accept }: LikelihoodModel, problem: LikelihoodProblem, theta: Float64Array) {
  const distances = starts.map((start) => theta.reduce((sum, x, i) => sum + (x - start[i]) ** 2, 0));
  return maximiseLikelihood(problem, [starts[distances.indexOf(Math.max(...distances))]], accept);
}

/** Fits samples, and remembers the last: its estimate and then its standard errors are asked for in turn. */
function refitter(
  model: LikelihoodModel,
  series: Series,
  maximum: LikelihoodMaximum,
): LikelihoodFit['refit'] {
  const sound = (found: LikelihoodMaximum): boolean => found.converged && model.accept?.(found) !== false;
  const last = series.columns.map((column) => column.slice());
  let kept: LikelihoodMaximum | undefined;
  return (sample) => {
    if (sample === series || equals(sample, series.columns)) return maximum;
    if (equals(sample, last)) return kept;
    last.forEach((column, j) => column.set(sample.columns[j]));
    const problem = model.likelihoodOf(sample);
    let found = refitLikelihood(problem, maximum);
    if (!sound(found)) found = maximiseLikelihood(problem, model.starts.slice(0, 2), model.accept);
    if (model.restart) {
      const rival = rivalOf(model, problem, maximum.theta);
      if (sound(rival) && rival.logLikelihood > found.logLikelihood) found = rival;
    }
    return (kept = sound(found) ? relabelled(model, problem, found) : undefined);
  };
}

/**
 * Fits a model to the data, warns if the search failed or ended on a bound, and gives an estimator that warm-starts
 * each replicate. A replicate whose search fails has NaN estimates, and so is counted as failed.
 */
export function likelihoodFit(
  { series, warn }: Pick<Context<object>, 'warn'> & { readonly series: Series },
  model: LikelihoodModel,
  kind: CovarianceKind,
): LikelihoodFit {
  const { names, inDataUnits, origin } = model;
  const k = names.length;
  const maximum = fitData(model, series);
  const { converged, onBound } = maximum;
  const refit = refitter(model, series, maximum);
  const covarianceAt = (sample: Sample, found: LikelihoodMaximum): Float64Array | undefined => {
    const covariance = likelihoodCovariance(model.likelihoodOf(sample), found, kind);
    return covariance && transformCovariance(covariance, inDataUnits, found.theta);
  };
  const ofData = once(() => covarianceAt(series, maximum));
  const covarianceOf = (sample: Sample): Float64Array | undefined => {
    const found = refit(sample);
    return found === maximum ? ofData() : found && covarianceAt(sample, found);
  };

  if (!converged) {
    warn(
      'NOT_CONVERGED',
      `The search for the greatest likelihood of ${model.id} did not converge, and the fit is only the best one found. Try a smaller model or a longer series.`,
    );
  }
  if (onBound.length > 0) {
    warn(
      'ESTIMATE_AT_BOUNDARY',
      `The estimate of ${onBound.map((i) => names[i]).join(', ')} lies on the edge of the parameter space. It has no standard error, the others treat it as known, and intervals may miss their level. A smaller model may do as well.`,
    );
  }
  const rival = model.restart ? rivalOf(model, model.likelihoodOf(series), maximum.theta) : maximum;
  const gap = maximum.logLikelihood - rival.logLikelihood;
  if (gap > 1e-4 && gap < 3) {
    warn(
      'SEVERAL_MAXIMA',
      `The log-likelihood of ${model.id} has another maximum only ${gap.toPrecision(2)} lower, so quite different parameters fit about as well. The standard errors do not show that; the default intervals allow for it.`,
    );
  }
  if (!ofData()) {
    warn(
      'NO_STANDARD_ERROR',
      `The likelihood of ${model.id} is not curved downwards in every direction at the estimate, so there are no standard errors: the data do not determine all its parameters. Try a smaller model.`,
    );
  }

  const { observations } = model.likelihoodOf(series);
  const logLikelihood = maximum.logLikelihood - observations * Math.log(model.unit);
  return {
    maximum,
    refit,
    summary: { ...fitSummary({ logLikelihood, parameters: k, observations }), converged },
    estimator: {
      outputs: names.map((name, i) => ({ name, ...(onBound.includes(i) && { flags: ['on-bound'] }) })),
      estimate(sample, out) {
        const found = refit(sample);
        if (!found) return void out.fill(NaN);
        inDataUnits(found.theta, out);
        for (let i = 0; i < k; i++) out[i] += origin[i];
      },
      standardErrors(sample, out) {
        const covariance = covarianceOf(sample);
        // A replicate on a bound borrows the data's: to drop it would cut the tail off a bootstrap distribution.
        for (let i = 0; i < k; i++)
          out[i] = Math.sqrt(covariance?.[i * (k + 1)] || (ofData()?.[i * (k + 1)] ?? NaN));
      },
      covariance(sample, out) {
        out.set(covarianceOf(sample) ?? out.fill(NaN));
      },
      scores(sample) {
        const found = refit(sample);
        return (
          found &&
          transformScores(likelihoodScores(model.likelihoodOf(sample), found), inDataUnits, found.theta)
        );
      },
    },
  };
}
