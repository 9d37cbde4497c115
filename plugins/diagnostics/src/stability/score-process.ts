import {
  capability,
  givenLongRunOption,
  InputError,
  longRunOptions,
  option,
  positionsOf,
  pValueNeeds,
  pValueOption,
  settleLongRun,
  type Context,
  type Details,
  type Fit,
  type LongRunSettings,
  type Needs,
  type OptionValues,
  type Sample,
  type TestInput,
} from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';
import { longRunSums } from '@lagkit/numerics/hac';
import { choleskyInPlace, GrowingQr, solveLower } from '@lagkit/numerics/linalg';
import { requireRows } from '../diagnostic.js';
import { centre, centredSquares } from '../residuals/shocks.js';
import { warnOfDependence } from './break-date.js';

export const scoreOptions = {
  parameters: option.text('The parameters that may change. By default all.').list({ max: 1000 }),
  includeVariance: option.boolean('Also tests the variance of the errors.').default(false),
  ...longRunOptions,
  pValue: pValueOption,
};

type Options = OptionValues<typeof scoreOptions>;

export const scoreNeeds = ({ pValue, includeVariance }: Options): Needs => ({
  ...pValueNeeds(pValue),
  estimator: includeVariance ? ['scores', 'shockModel'] : ['scores'],
});

export const DEPENDENT_SCORES = [
  'the scores are linearly dependent, as they are when a dummy marks one row',
  'Name the parameters to test with the option parameters.',
] as const;

/** Scores whose sum is this many standard deviations from zero are not those of a maximum. */
const FAR_FROM_ZERO = 0.3;

/**
 * The partial sums S(j) of a fit's scores g, measured as q(j) = S(j)' A^-1 S(j). A is the sum of g g', or with any
 * option of a long-run variance, n times that.
 */
export class ScoreProcess {
  readonly n: number;
  readonly names: readonly string[];
  /** Those of the last sample, centred. */
  readonly scores: readonly Float64Array[];
  /** Fits a sample, and takes in its scores. Returns false if it cannot. */
  readonly fit: (sample: Sample) => boolean;
  private readonly longRun: LongRunSettings | undefined;
  private readonly qr: GrowingQr;
  /** The long-run covariance of the first column of Q, and of them all. */
  private readonly covariances: readonly (() => Float64Array)[] | undefined;
  private readonly sums: Float64Array;
  private readonly whitened: Float64Array;
  private readonly q: Float64Array;

  constructor(
    id: string,
    private readonly context: TestInput & Context<Options>,
  ) {
    const { series, options, warn } = context;
    const fit = context.fit as Fit;
    const scoresOf = capability(fit, 'scores');
    const onData = scoresOf(series) ?? [];
    const chosen = options.parameters ? positionsOf(fit, options.parameters) : onData.map((_, j) => j);
    const lacking = onData.length === 0 ? 0 : chosen.find((j) => j >= onData.length);
    if (lacking !== undefined) {
      throw new InputError({
        code: 'UNDEFINED_STATISTIC',
        message: `The fit gives no scores for "${fit.outputs[lacking].name}".`,
        hint: 'Test parameters that it estimates directly, in a fit that converges.',
      });
    }
    const n = (this.n = onData[0].length);
    const model = options.includeVariance ? capability(fit, 'shockModel')() : undefined;
    const variances = model?.columns.map((j, _, all) =>
      all.length > 1 ? `variance of ${series.names[j]}` : 'variance',
    );
    this.names = [...chosen.map((j) => fit.outputs[j].name), ...(variances ?? [])];
    const k = this.names.length;
    requireRows(`${id} of ${k} parameters`, k + 3, n, 'Test fewer parameters.');

    const astray = chosen.find(
      (j) => n * Math.abs(mean(onData[j])) > FAR_FROM_ZERO * Math.sqrt(dot(onData[j], onData[j])),
    );
    if (astray !== undefined) {
      warn(
        'SCORES_NOT_ZERO',
        `The scores of "${fit.outputs[astray].name}" do not sum to zero, so the fit is on a bound or has not converged, and the p-value may be wrong. Leave it out with the option parameters.`,
      );
    }

    const scores = (this.scores = this.names.map(() => new Float64Array(n)));
    this.fit = (sample) => {
      const all = scoresOf(sample);
      if (!all || (model && sample !== series && !model.refit(sample))) return false;
      for (let j = 0; j < chosen.length; j++) centre(all[chosen[j]], scores[j]);
      for (let j = 0; model && j < model.shocks.length; j++)
        centredSquares(model.shocks[j], scores[chosen.length + j]);
      return true;
    };
    this.qr = new GrowingQr(n, k);
    this.sums = new Float64Array(k);
    this.whitened = new Float64Array(k);
    this.q = new Float64Array(n + 1);
    // On orthonormal scores, the bandwidth is free of the units of the parameters.
    const usable = givenLongRunOption(options) && this.fit(series) && this.qr.factorise(scores) < 0;
    const longRun = (this.longRun = usable ? settleLongRun(id, context, this.qr.q) : undefined);
    this.covariances =
      longRun &&
      [1, k].map((d) => {
        const [columns, sums, out] = [
          this.qr.q.slice(0, d),
          longRunSums(n, d, longRun),
          new Float64Array(d * d),
        ];
        return () => (sums(columns, out), out);
      });
  }

  /** q(j) for j from 0 to n, on one of the scores or on all; undefined if A is singular. It lasts until the next call. */
  path(scores: readonly Float64Array[]): Float64Array | undefined {
    const { n, qr, sums, whitened, q, covariances } = this;
    const k = scores.length;
    if (qr.factorise(scores) >= 0) return undefined;
    const factor = covariances?.[k === 1 ? 0 : 1]();
    if (factor && !choleskyInPlace(factor, k)) return undefined;
    sums.fill(0);
    for (let t = 0; t < n; t++) {
      for (let j = 0; j < k; j++) whitened[j] = sums[j] += qr.q[j][t];
      if (factor) solveLower(factor, k, whitened);
      let total = 0;
      for (let j = 0; j < k; j++) total += whitened[j] ** 2;
      q[t + 1] = total;
    }
    return q;
  }

  /** The facts of the test, with a warning if the errors around a break after `first` rows are autocorrelated. */
  details(first: number): Details {
    const { n, names, longRun, context } = this;
    const shocks = longRun ? undefined : context.fit?.shockModel?.().shocks;
    if (shocks?.[0].length === n) warnOfDependence(context, shocks[0], first);
    return {
      observations: n,
      degreesOfFreedom: names.length,
      ...(longRun && { bandwidth: longRun.bandwidth }),
    };
  }
}
