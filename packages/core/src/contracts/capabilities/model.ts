import type { Random } from '@lagkit/numerics';
import type { Sample } from '../sample.js';

/**
 * A fitted model as a map between a series and its shocks, which are independent if the model is right. Its parameters
 * start as those of the data. Every list of shocks has one array for each of `columns`, and one value for each of `rows`.
 */
export interface ShockModel {
  /** The columns that the model explains. The others are taken as given. */
  readonly columns: readonly number[];
  /** The rows that have a shock, ascending. Earlier ones are the presample. */
  readonly rows: Int32Array;
  /** The coefficients fitted in each equation, k: resampled shocks are inflated by sqrt(n / (n - k)). */
  readonly coefficients: number;
  /** How many of one equation's coefficients are AR or MA ones: a portmanteau test loses that many degrees of freedom. */
  readonly armaCoefficients: number;
  /** Set where the shocks are divided by a modelled variance, as in GARCH. Resampled ones are then scaled to variance 1. */
  readonly standardised?: boolean;
  /** Those of the data, or of the latest refit, which overwrites them. */
  readonly shocks: readonly Float64Array[];
  /** Estimates the parameters afresh from a sample as long as the data, and finds its shocks. False if it cannot. */
  refit(sample: Sample): boolean;
  /**
   * Writes the series that these shocks give under the current parameters: with `shocks` itself, the sample that was
   * fitted. `into` starts as a copy of the data, so the presample and the given columns can be left alone.
   */
  rebuild(shocks: readonly Float64Array[], into: Sample): void;
}

/** y = X b + u, on the rows of a sample that have all their lags. */
export interface LinearModel {
  readonly response: Float64Array;
  /** The columns of X, one for each output. A constant comes first. */
  readonly regressors: readonly Float64Array[];
  readonly intercept: boolean;
  /** Whether X holds a lag of y. */
  readonly laggedResponse: boolean;
}

export interface ModelCapabilities {
  /** Makes a model, independent of any made before. */
  shockModel(): ShockModel;
  /** Writes the covariance of the estimates on a sample, outputs by outputs; NaN where there is none. */
  covariance(sample: Sample, out: Float64Array): void;
  /**
   * Fits a sample and returns each observation's term in the estimating equations, in time order: one array for each
   * of the first outputs, which sums to about zero. They last until the next call. Undefined if the fit fails.
   */
  scores(sample: Sample): readonly Float64Array[] | undefined;
  /** For least squares: the problem that it solves on a sample. It lasts until the next call. */
  linearModel(sample: Sample): LinearModel;
}

export interface RedrawCapabilities {
  /** Fits the model afresh to the replicate `from`, and draws one replicate of that. False if the fit fails. */
  redraw(random: Random, from: Sample, into: Sample): boolean;
}

/** A way to draw new shocks for one model. */
export interface ShockScheme {
  /** Takes in the model's current shocks: called at the start, and after each refit. */
  update?(): void;
  draw(random: Random, out: readonly Float64Array[]): void;
}

/** The draws of a resampler that passes new shocks through the model, at the first level and the second. */
export function shockResampler(
  shockModel: ModelCapabilities['shockModel'],
  schemeFor: (model: ShockModel) => ShockScheme,
): RedrawCapabilities & { draw(random: Random, into: Sample): void } {
  const world = () => {
    const model = shockModel();
    const scheme = schemeFor(model);
    const drawn = model.shocks.map((shocks) => new Float64Array(shocks.length));
    const draw = (random: Random, into: Sample): void => {
      scheme.draw(random, drawn);
      model.rebuild(drawn, into);
    };
    scheme.update?.();
    return { model, scheme, draw };
  };
  let second: ReturnType<typeof world> | undefined;
  return {
    draw: world().draw,
    redraw(random, from, into) {
      second ??= world();
      if (!second.model.refit(from)) return false;
      second.scheme.update?.();
      second.draw(random, into);
      return true;
    },
  };
}

export interface Likelihood {
  /** With all its constants. */
  readonly logLikelihood: number;
  /** The number estimated, variances included. */
  readonly parameters: number;
  /** The number that enter the likelihood. */
  readonly observations: number;
}

/**
 * What every fitted model puts in its details: the likelihood, and -2 l + c k with c = 2 (AIC), log n (BIC) and
 * 2 log log n (Hannan-Quinn). Smaller is better, among fits to the same observations.
 */
export function fitSummary({ logLikelihood, parameters, observations }: Likelihood) {
  const criterion = (penalty: number): number => -2 * logLikelihood + penalty * parameters;
  return {
    observations,
    parameters,
    logLikelihood,
    aic: criterion(2),
    bic: criterion(Math.log(observations)),
    hq: criterion(2 * Math.log(Math.log(observations))),
  };
}
