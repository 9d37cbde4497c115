import { casesOf, influenceOf, option, Resampler, type ResamplerInput } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { FixedBlocks } from './blocks.js';
import { chooseLength, fixedLengthOptions } from './choose-length.js';

/** The trapezoid w[i] = min(1, u / c, (1 - u) / c) at u = (i + 1/2) / l. */
export function trapezoid(l: number, c: number): Float64Array {
  return new Float64Array(l).map((_, i) => Math.min(1, (i + 0.5) / l / c, (l - i - 0.5) / l / c));
}

const sumOf = (x: Float64Array): number => x.reduce((sum, value) => sum + value);

/** Lays the taper down at each start, and scales the weights to average 1. */
export function taperedWeights(taper: Float64Array, starts: Int32Array, weights: Float64Array): void {
  let mass = 0;
  for (let i = 0; i < taper.length; i++) mass += taper[i];
  const scale = weights.length / (starts.length * mass);
  weights.fill(0);
  for (let b = 0; b < starts.length; b++) {
    for (let i = 0, t = starts[b]; i < taper.length; i++, t++) weights[t] += scale * taper[i];
  }
}

/** The mean of those weights: the taper laid down at every start from 0 to n - l, by a running sum. */
function expectedWeights(taper: Float64Array, n: number): Float64Array {
  const starts = n - taper.length + 1;
  const scale = n / (starts * sumOf(taper));
  let sum = 0;
  return new Float64Array(n).map((_, t) => scale * (sum += (taper[t] ?? 0) - (taper[t - starts] ?? 0)));
}

/** Tapering leaves fewer effective cases in a block, and so inflates deviations by the inverse of this. */
export const rootScaleOf = (taper: Float64Array): number =>
  sumOf(taper) / Math.sqrt(taper.length * dot(taper, taper));

/** The estimate under weights that average 1: the estimator's own, or its linear part. */
function weightedEstimate({
  series,
  fit,
}: ResamplerInput): (weights: Float64Array, out: Float64Array) => void {
  if (fit.estimateWeighted) return fit.estimateWeighted;
  const influence = influenceOf(series, fit) ?? [];
  return (weights, out) => {
    for (let j = 0; j < out.length; j++) out[j] = fit.value[j] + dot(weights, influence[j]) / weights.length;
  };
}

export const taperedBlock = Resampler.define({
  id: 'tapered-block',
  summary:
    'Weights the rows by moving blocks that fade at both ends, which lessens the bias of the variance.',
  source: 'Paparoditis and Politis (2001); Shao (2010)',
  example: 'tapered-block(blockLength=8)',
  options: {
    ...fixedLengthOptions,
    taperC: option
      .number('The share of a block over which each end fades.', { above: 0, max: 0.5 })
      .default(0.43),
  },
  assumes: ['stationarity'],
  offers: ['blockLength', 'evaluate'],
  refuses: ({ estimator }) =>
    !estimator || estimator.offers.some((name) => name === 'estimateWeighted' || name === 'influence')
      ? undefined
      : 'tapered values have the wrong distribution, and the estimator has neither weights nor influence values',
  prepare(setting) {
    const { series, fit, options } = setting;
    const n = casesOf(series, fit).length;
    const l = chooseLength(setting, 'tapered', n);
    const taper = trapezoid(l, options.taperC);
    const blocks = new FixedBlocks(n, l, n - l + 1);
    // Whole blocks cover more than n cases unless l divides n, and the mean of more cases varies less.
    const rootScale = rootScaleOf(taper) * Math.sqrt((blocks.count * l) / n);
    const estimate = weightedEstimate(setting);

    const centre = new Float64Array(fit.value.length);
    estimate(expectedWeights(taper, n), centre);
    const weights = new Float64Array(n);
    return {
      createSample: () => ({ columns: series.columns, weights: weights.slice() }),
      draw: (random, into) => taperedWeights(taper, blocks.draw(random).starts, into.weights ?? weights),
      evaluate(sample, out) {
        estimate(sample.weights ?? weights, out);
        for (let j = 0; j < out.length; j++) out[j] = centre[j] + rootScale * (out[j] - centre[j]);
      },
      truth: () => centre,
      blockLength: () => l,
    };
  },
});
