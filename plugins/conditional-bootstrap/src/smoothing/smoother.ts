import {
  capability,
  createSample,
  estimateReplicator,
  independenceOverride,
  option,
  tailOf,
  type Combination,
  type Details,
  type Limits,
  type OptionValues,
  type Replicator,
  type Resampler,
  type Run,
  type Sample,
  type Side,
  type Task,
} from '@lagkit/core';
import { normalQuantile } from '@lagkit/numerics/normal';
import type { PairInput } from '../pair.js';
import { bestBandwidth } from './bandwidth.js';
import { SmoothedLaw, type Resamples } from './smoothed-law.js';

export const smoothingOptions = {
  kernel: option
    .choice('Weights a resample by how near its second estimate comes.', [
      'gaussian',
      'epanechnikov',
      'uniform',
    ])
    .default('gaussian'),
  bandwidth: option.number(
    'In standard errors of the second estimate; by default that of least squared error.',
    { above: 0, max: 1000 },
  ),
  importance: option.boolean('Aims the resamples at each limit; by default true if the resampler can.'),
  ...independenceOverride,
};

export type SmoothingInput = PairInput & { readonly options: OptionValues<typeof smoothingOptions> };

/** About a tenth of the resamples count, so more are needed than for an ordinary bootstrap. */
export const REPLICATES = 2000;
const LEAST_ESS = 30;
/** Further out, a tilt would leave the weight to a handful of resamples. */
const FURTHEST_AIM = 4;

export const drawsRows = ({ resampler }: Combination): boolean =>
  resampler?.traits.includes('single-rows') ?? false;

export function cannotAim({ resampler }: Combination, importance: boolean | undefined): string | undefined {
  return importance && resampler && !resampler.offers.includes('aimedAt')
    ? 'importance resampling needs independent rows, drawn by conditional-importance'
    : undefined;
}

export const isAimed = ({ resampler, options }: SmoothingInput): boolean =>
  options.importance ?? resampler?.aimedAt !== undefined;

/**
 * The work of a task of `smoother`. `describe` turns the two estimates in `out` into the statistic and W; the third
 * number is the log likelihood ratio.
 */
export function conditionalReplicator(
  { series, fit, resampler: given }: PairInput,
  task: Task | undefined,
  describe: (sample: Sample, out: Float64Array) => void,
): Replicator {
  const aimed = task && capability(given, 'aimedAt')(task.u as number, task.w as number);
  const resampler = aimed ?? (given as Resampler);
  const sample = createSample(resampler, series);
  const estimator = estimateReplicator(series, fit, resampler, sample);
  const estimates = new Float64Array(2);
  return {
    width: 3,
    replicate(random, out, index) {
      estimator.replicate(random, estimates.fill(NaN), index);
      out[0] = estimates[0];
      out[1] = estimates[1];
      out[2] = aimed ? aimed.logLikelihoodRatio() : 0;
      describe(sample, out);
    },
  };
}

/** The smoothed law that is best for the probability at u, given w. */
export type LawFor = (u: number) => Promise<SmoothedLaw>;

/**
 * Draws and smooths. Opposite tails need opposite tilts, so with importance resampling each point has resamples of
 * its own; without it one batch serves all. `standardise` makes W of what was drawn, where the replicator could not.
 */
export function smoother(
  input: SmoothingInput,
  run: Run,
  { rho, w }: { rho: number; w: number },
  standardise = (drawn: Resamples) => drawn,
): LawFor {
  const { kernel, bandwidth } = input.options;
  const importance = isAimed(input);
  return async (point) => {
    const u = Math.max(-FURTHEST_AIM, Math.min(FURTHEST_AIM, point));
    const task = importance ? { name: u > 0 ? 'upper tail' : 'lower tail', u, w } : undefined;
    const { columns } = await run.draw({ task });
    const h = bandwidth ?? bestBandwidth({ B: run.replicates, rho, u, w, importance, kernel });
    const law = new SmoothedLaw(standardise(columns), w, h, kernel);
    if (law.ess < LEAST_ESS) {
      input.warn(
        'FEW_EFFECTIVE_REPLICATES',
        `The ${run.replicates} resamples count as fewer than ${LEAST_ESS} once they are weighted, so the result is noisy. Use more replicates.`,
      );
    }
    return law;
  };
}

/** A quantile to read for one end of an interval, and the limit that it gives. */
interface Reading {
  probability(end: 'lower' | 'upper', tail: number): number;
  limit(quantile: number): number;
  /** How far the limit moves when the quantile moves by 1. */
  readonly unit: number;
}

/** The limits, and for the details the quantile, bandwidth and effective number of resamples behind each. */
export async function smoothedLimits(
  lawFor: LawFor,
  level: number,
  side: Side,
  { probability, limit, unit }: Reading,
): Promise<[Limits, Details]> {
  const limits = { lower: -Infinity, upper: Infinity };
  const mcError: { lower?: number; upper?: number } = {};
  const smoothing = [];
  for (const end of side === 'both' ? (['lower', 'upper'] as const) : [side]) {
    const a = probability(end, tailOf(level, side));
    const law = await lawFor(normalQuantile(a));
    const quantile = law.quantile(a);
    limits[end] = limit(quantile);
    mcError[end] = unit * law.quantileError(a);
    smoothing.push({ limit: end, quantile, bandwidth: law.h, ess: law.ess });
  }
  // Each end has its own weights, so at a very low level noise can make them cross.
  const [lower, upper] = [Math.min(limits.lower, limits.upper), Math.max(limits.lower, limits.upper)];
  return [{ lower, upper, mcError }, { smoothing }];
}
