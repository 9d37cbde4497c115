// A bootstrap whose replicates can be bootstrapped in turn: what a double bootstrap is made of.
import { gather, type Random } from '@lagkit/numerics';
import type { Series } from '../data/series.js';
import { InputError, isLagkitError } from '../errors.js';
import type { Combination } from '../methods/method.js';
import { estimateReplicator } from '../run/replicate-loop.js';
import { casesOf, joinRows, type Blocks } from './capabilities/cases.js';
import { standardErrorsFor } from './capabilities/influence.js';
import { capability, once } from './capability.js';
import type { Fit } from './estimator.js';
import { createSample, type Resampler } from './resampler.js';
import type { Sample } from './sample.js';

/** A pipeline's estimator and resampler, fitted to one sample: the data, or a replicate that stands in for them. */
export interface Bootstrap {
  /** The estimate on that sample. */
  readonly value: Float64Array;
  /** The true value in the world that its replicates come from. */
  readonly truth: Float64Array;
  /** Draws a replicate and writes its estimate, moved by `value` less `truth`. */
  draw(random: Random, out: Float64Array): void;
  /** On the sample itself, or on the latest replicate; NaN where the pipeline has no formula. */
  standardErrors(of: 'data' | 'replicate', out: Float64Array): void;
  /** The bootstrap of the latest replicate, which lasts until the next draw. Undefined if it cannot be fitted. */
  nest(): Bootstrap | undefined;
}

/** Why this pipeline's replicates cannot be resampled, for a method's `refuses`. */
export const unnestable = ({ resampler }: Combination): string | undefined =>
  resampler?.offers.includes('evaluate')
    ? 'a replicate there is not a series, so it cannot be resampled in turn'
    : undefined;

/**
 * Makes a bootstrap of the data, independent of any made before. Schemes that draw rows or blocks nest by drawing
 * from a replicate's rows, without allocating. Any other is prepared afresh for each replicate that is nested, with
 * the options that it settled on the data: a sieve refits its coefficients, and keeps its order.
 */
export function bootstrapOf(series: Series, fit: Fit, resampler: Resampler): Bootstrap {
  if (resampler.drawBlocks && (fit.cases || !resampler.truth)) return ofRows(series, fit, resampler);
  const sample = createSample(resampler, series);
  if (sample.rows || sample.weights || sample.columns[0].length !== series.length) {
    throw new InputError({
      code: 'INCOMPATIBLE_METHODS',
      message:
        'A replicate of this resampler is not a series like the data, so it cannot be resampled in turn.',
      hint: 'Use an interval with one level of resampling, such as percentile, or another resampler.',
    });
  }
  const replicator = estimateReplicator(series, fit, resampler, sample);
  const errors = once(() => standardErrorsFor(series, fit, resampler));
  return {
    value: fit.value,
    truth: resampler.truth?.() ?? fit.value,
    draw: (random, out) => replicator.replicate(random, out.fill(NaN), 0),
    standardErrors: (of, out) => errors()?.(of === 'data' ? series : sample, out.fill(NaN)),
    nest: () =>
      refitted({ ...series, columns: sample.columns.map((column) => column.slice()) }, fit, resampler),
  };
}

function refitted(series: Series, original: Fit, resampler: Resampler): Bootstrap | undefined {
  const prepareFor = capability(resampler, 'prepareFor');
  try {
    const estimator = original.prepareFor(series);
    if (estimator.outputs.length !== original.outputs.length) return undefined;
    const value = new Float64Array(original.outputs.length).fill(NaN);
    estimator.estimate(series, value);
    if (!value.every(Number.isFinite)) return undefined;
    const fit = Object.assign(estimator, { value, prepareFor: original.prepareFor });
    return bootstrapOf(series, fit, prepareFor({ series, fit }));
  } catch (error) {
    if (isLagkitError(error) && error.name === 'InputError') return undefined;
    throw error;
  }
}

/** Every level is a list of the data's rows, so each row keeps its own time and lags. */
function ofRows(series: Series, fit: Fit, resampler: Resampler): Bootstrap {
  const cases = casesOf(series, fit);
  const drawBlocks: (random: Random) => Blocks = capability(resampler, 'drawBlocks');
  const errors = once(() => standardErrorsFor(series, fit, resampler));
  const writeTruth = unevenTruth(series, fit, resampler);

  function level(data: Sample, source: Int32Array, value: Float64Array, truth: Float64Array): Bootstrap {
    const rows = cases.slice();
    const sample: Sample = fit.cases
      ? { columns: series.columns, rows }
      : { columns: series.columns.map((column) => column.slice()) };
    const latest = new Float64Array(value.length);
    const below = once(() => level(sample, rows, latest, writeTruth ? latest.slice() : latest));
    return {
      value,
      truth,
      draw(random, out) {
        joinRows(drawBlocks(random), source, rows);
        if (!sample.rows)
          for (let j = 0; j < series.columns.length; j++) gather(series.columns[j], rows, sample.columns[j]);
        for (let j = 0; j < latest.length; j++) latest[j] = NaN;
        fit.estimate(sample, latest);
        for (let j = 0; j < latest.length; j++) out[j] = latest[j] - (truth[j] - value[j]);
      },
      standardErrors: (of, out) => errors()?.(of === 'data' ? data : sample, out.fill(NaN)),
      nest() {
        writeTruth?.(rows, below().truth);
        return below();
      },
    };
  }
  return level(series, cases, fit.value, resampler.truth?.() ?? fit.value);
}

/** Where some places are drawn more often than others: the true value of replicates drawn from a list of rows. */
function unevenTruth(series: Series, fit: Fit, { expectedCounts }: Resampler) {
  const { estimateWeighted } = fit;
  if (!expectedCounts || !estimateWeighted) return undefined;
  const counts = expectedCounts();
  const caseAt = new Int32Array(series.length);
  casesOf(series, fit).forEach((row, i) => (caseAt[row] = i));
  const weights = new Float64Array(counts.length);
  return (rows: Int32Array, truth: Float64Array): void => {
    weights.fill(0);
    for (let i = 0; i < rows.length; i++) weights[caseAt[rows[i]]] += counts[i];
    estimateWeighted(weights, truth);
  };
}
