import type { Series } from '../../data/series.js';
import type { Sample } from '../sample.js';
import { casesOf, type CaseEstimatorCapabilities, type CaseResamplerCapabilities } from './cases.js';
import type { SimulationCapabilities } from './simulation.js';

export { estimateReplicator } from '../../run/replicate-loop.js';
export * from './cases.js';
export * from './simulation.js';

/** Estimating equations at the estimate. The influence values are `bread` times the scores. */
export interface Sandwich {
  /** One array for each equation, with one value for each case and mean zero. */
  readonly scores: readonly Float64Array[];
  /** How much each equation counts when a bandwidth is chosen: 0 for an intercept among others, else 1. */
  readonly weights: readonly number[];
  /** Outputs by equations, by rows. */
  readonly bread: Float64Array;
}

export interface InfluenceEstimatorCapabilities extends CaseEstimatorCapabilities, SimulationCapabilities {
  /** The standard error of each output on a sample, by the estimator's own formula, without allocating. */
  standardErrors(sample: Sample, out: Float64Array): void;
  /**
   * Writes, for each output, one value L for each case of the sample, such that the estimate less its true value is
   * about the mean of L. They sum to zero. For a mean, L = x - mean.
   */
  influence(sample: Sample, into: readonly Float64Array[]): void;
  /**
   * The value that an output would have if the mean of its influence values were `shift`. By default that is the
   * estimate plus `shift`; a statistic that bends, or is bounded, knows better. It increases with `shift`.
   */
  displaced(output: number, shift: number): number;
  sandwich(): Sandwich;
}

export interface InfluenceResamplerCapabilities extends CaseResamplerCapabilities {
  /** The standard error of the mean of influence values that suits this scheme, on the data or on a replicate. */
  standardError(influence: Float64Array, of: 'data' | 'replicate'): number;
}

type Influential = Partial<InfluenceEstimatorCapabilities> & { readonly outputs: readonly unknown[] };

function roomForInfluence(series: Series, estimator: Influential): Float64Array[] {
  const { length } = casesOf(series, estimator);
  return estimator.outputs.map(() => new Float64Array(length));
}

/** The influence values of each output on the data, if the estimator has them. */
export function influenceOf(series: Series, estimator: Influential): Float64Array[] | undefined {
  if (!estimator.influence) return undefined;
  const values = roomForInfluence(series, estimator);
  estimator.influence(series, values);
  return values;
}

/**
 * The standard errors to studentize with: the resampler's formula on the estimator's influence values where there
 * are both, or else the estimator's own. Pass the series itself for the data, and any other sample for a replicate.
 */
export function standardErrorsFor(
  series: Series,
  estimator: Influential,
  resampler: Partial<InfluenceResamplerCapabilities> = {},
): ((sample: Sample, out: Float64Array) => void) | undefined {
  const { influence, standardErrors } = estimator;
  const { standardError, evaluateErrors } = resampler;
  if (evaluateErrors && standardErrors)
    return (sample, out) => (sample === series ? standardErrors : evaluateErrors)(sample, out);
  if (resampler.evaluate) return undefined;
  if (!influence || !standardError) return estimator.standardErrors;
  const values = roomForInfluence(series, estimator);
  return (sample, out) => {
    influence(sample, values);
    const of = sample === series ? 'data' : 'replicate';
    for (let j = 0; j < values.length; j++) out[j] = standardError(values[j], of);
  };
}
