import { variance } from '@lagkit/numerics';
import { inverseHessian, regressionCovariance, regressionScores } from '@lagkit/numerics/arma';
import type { LikelihoodMaximum } from '@lagkit/numerics/likelihood';
import type { Series } from '../../data/series.js';
import type { Context } from '../../methods/method.js';
import { option } from '../../methods/option.js';
import type { Details } from '../../result.js';
import { fitSummary } from '../capabilities/model.js';
import { once } from '../capability.js';
import type { Estimator } from '../estimator.js';
import type { Sample } from '../sample.js';
import { drawGaussianShocks, forecasterOf, shockModelOf } from './capabilities.js';
import type { ProcessDesign } from './design.js';
import { ProcessWorkspace } from './workspace.js';

/** A design at its maximum on the data. */
export interface ProcessFit {
  readonly design: ProcessDesign;
  readonly maximum: LikelihoodMaximum;
  readonly summary: ReturnType<typeof fitSummary>;
}

/** Maximises a design's likelihood from each start. It refuses a short series, redundant regressors and an exact fit. */
export function fitProcess(
  series: Series,
  design: ProcessDesign,
  starts: readonly ArrayLike<number>[],
): ProcessFit {
  const space = new ProcessWorkspace(design, series);
  const maximum = space.maximise(starts);
  const observations = space.rows.length;
  const logLikelihood = maximum.logLikelihood - observations * Math.log(space.regression.scale);
  return {
    design,
    maximum,
    summary: fitSummary({ logLikelihood, observations, parameters: space.coefficients + 1 }),
  };
}

export const processCovarianceOption = option
  .choice('Standard errors from the Hessian, or robust ones that allow for shocks of changing variance.', [
    'hessian',
    'robust',
  ])
  .default('hessian');

/** What `processEstimator` gives. It has `scores` too, unless the design has a criterion of its own. */
export const PROCESS_OFFERS = [
  'standardErrors',
  'covariance',
  'shockModel',
  'simulate',
  'forecaster',
] as const;

export interface ProcessReport {
  readonly covariance?: 'hessian' | 'robust';
  /** What it means that this parameter ended on a bound, and what to do. */
  boundAdvice(name: string): string;
  /** For every row. */
  readonly flags?: readonly string[];
  details?(): Details;
}

/** Whether `kept` already holds the sample. It does afterwards. */
function recall(kept: readonly Float64Array[], { columns }: Sample): boolean {
  let same = true;
  for (let j = 0; j < kept.length; j++) {
    for (let t = 0; same && t < kept[j].length; t++) same = Object.is(kept[j][t], columns[j][t]);
    kept[j].set(columns[j]);
  }
  return same;
}

/** The estimator of a fitted design. Every refit starts from the maximum on the data; one that fails gives NaN. */
export function processEstimator(
  { series, warn }: Pick<Context<unknown>, 'warn'> & { readonly series: Series },
  { design, maximum, summary }: ProcessFit,
  { covariance: kind = 'hessian', boundAdvice, flags = [], details }: ProcessReport,
): Estimator {
  const workspace = (horizon?: number): ProcessWorkspace => {
    const made = new ProcessWorkspace(design, series, horizon);
    made.adopt(maximum.theta);
    return made;
  };
  const refitIn = (made: ProcessWorkspace) => (sample: Sample) => made.refit(sample, maximum);
  const data = workspace();

  // Estimates and their errors are asked for in turn, and share one refit.
  const replicate = once(() => ({
    space: workspace(),
    kept: series.columns.map((x) => x.map(() => 0)),
    fits: false,
  }));
  const fittedTo = (sample: Sample): ProcessWorkspace | undefined => {
    if (sample.columns === series.columns) return data;
    const last = replicate();
    if (!recall(last.kept, sample)) last.fits = last.space.refit(sample, maximum);
    return last.fits ? last.space : undefined;
  };

  const names = [...design.names, ...data.regressors.map(({ name }) => name)];
  // A model with no coefficients, such as a random walk, has only its variance to show.
  const bare = names.length === 0;
  const shocks = new Float64Array(data.rows.length);
  const covarianceIn = (space: ProcessWorkspace): ArrayLike<number> | undefined => {
    if (design.criterion && !bare) return inverseHessian(space.problem, space.theta);
    if (!bare) return regressionCovariance(space.regression, space.theta, kind);
    space.writeShocks(shocks);
    return [variance(shocks.map((u) => u * u)) / shocks.length];
  };
  const ofData = covarianceIn(data);
  const covarianceOf = (sample: Sample): ArrayLike<number> | undefined => {
    const space = fittedTo(sample);
    return space === data ? ofData : space && covarianceIn(space);
  };

  if (!maximum.converged)
    warn(
      'NOT_CONVERGED',
      `The fit of ${design.label} did not converge, so its numbers are unreliable. Try lower orders.`,
    );
  if (maximum.onBound.length > 0) {
    const bounded = maximum.onBound.map((i) => names[i]);
    const advice = [...new Set(bounded.map(boundAdvice))].join(' ');
    warn(
      'ESTIMATE_AT_BOUNDARY',
      `${design.label} ended on a bound in ${bounded.join(', ')}, where the standard errors and intervals of all its terms may be far too narrow. ${advice}`,
    );
  }
  if (!ofData) {
    warn(
      'NO_STANDARD_ERROR',
      `The likelihood of ${design.label} does not curve down in every direction at the estimate, so there are no standard errors. Its terms may cancel: try lower orders.`,
    );
  }

  const simulator = once(() => ({ space: workspace(), drawn: shocks.slice() }));
  return {
    outputs: (bare ? ['sigma2'] : names).map((name, i) => {
      const all = maximum.onBound.includes(i) ? [...flags, 'on-bound'] : flags;
      return all.length > 0 ? { name, flags: all } : { name };
    }),
    estimate(sample, out) {
      const space = fittedTo(sample);
      if (!space) out.fill(NaN);
      else if (bare) out[0] = space.sigma ** 2;
      else space.writeEstimates(out);
    },
    covariance(sample, out) {
      const covariance = covarianceOf(sample);
      if (covariance) out.set(covariance);
      else out.fill(NaN);
    },
    standardErrors(sample, out) {
      const covariance = covarianceOf(sample);
      for (let i = 0; i < out.length; i++)
        out[i] = covariance ? Math.sqrt(covariance[i * (out.length + 1)]) : NaN;
    },
    ...(!design.criterion && {
      scores(sample) {
        const space = fittedTo(sample);
        if (!space || !bare) return space && regressionScores(space.regression, space.theta);
        space.writeShocks(shocks);
        return [shocks.map((u) => u * u - space.sigma ** 2)];
      },
    }),
    shockModel() {
      const space = workspace();
      return shockModelOf(space, refitIn(space));
    },
    simulate(random, into) {
      const { space, drawn } = simulator();
      drawGaussianShocks(space, random, drawn);
      space.rebuild(drawn, into);
    },
    forecaster(outlook) {
      design.requireFuture?.(outlook.horizon);
      const space = workspace(outlook.horizon);
      return forecasterOf(space, refitIn(space), outlook);
    },
    residuals() {
      data.writeShocks(shocks);
      return { column: design.column, rows: data.rows, residuals: shocks.slice() };
    },
    details: () => ({
      model: design.label,
      ...(design.level === 'sample' && { mean: data.regression.centres[0] }),
      sigma2: data.sigma ** 2,
      // Another criterion cannot be compared with likelihoods.
      ...(!design.criterion && summary),
      converged: maximum.converged,
      ...details?.(),
    }),
  };
}
