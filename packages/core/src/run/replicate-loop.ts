import type { Random, RandomStreams } from '@lagkit/numerics';
import type { Replicator } from '../contracts/driver.js';
import type { Fit } from '../contracts/estimator.js';
import { createSample, type Resampler } from '../contracts/resampler.js';
import type { Sample } from '../contracts/sample.js';
import type { Series } from '../data/series.js';
import { blame } from '../errors.js';
import type { ComputeChunk } from './executor.js';

/**
 * The estimate on a draw of the resampler, moved so that the estimate on the data is its true value. A caller that
 * wants more from each draw passes the `sample` to draw into; otherwise the draw may never be laid out.
 */
export function estimateReplicator(
  series: Series,
  fit: Fit,
  resampler: Resampler,
  sample?: Sample,
): Replicator {
  const estimateDraw = (!sample && fastPath(fit, resampler)) || fromSample(series, fit, resampler, sample);
  const excess = resampler.truth?.().map((truth, j) => truth - fit.value[j]);
  return {
    width: fit.value.length,
    replicate(random, out) {
      estimateDraw(random, out);
      if (excess) for (let j = 0; j < excess.length; j++) out[j] -= excess[j];
    },
  };
}

type EstimateDraw = (random: Random, out: Float64Array) => void;

/** A way to the estimate that skips the sample, if the two have one in common. */
function fastPath(fit: Fit, { drawBlocks, drawNoise }: Resampler): EstimateDraw | undefined {
  const { estimateBlocks, estimateNoise } = fit;
  if (estimateBlocks && drawBlocks) return (random, out) => estimateBlocks(drawBlocks(random), out);
  if (estimateNoise && drawNoise) return (random, out) => estimateNoise(drawNoise(random), out);
  return undefined;
}

function fromSample(
  series: Series,
  fit: Fit,
  resampler: Resampler,
  sample = createSample(resampler, series),
): EstimateDraw {
  return (random, out) => {
    resampler.draw(random, sample);
    if (resampler.evaluate) resampler.evaluate(sample, out);
    else fit.estimate(sample, out);
  };
}

/** Copies a replicate into a chunk, and says whether it succeeded. */
function store(
  out: Float64Array,
  values: Float64Array,
  i: number,
  count: number,
  allowsInfinite: boolean,
): boolean {
  let sound = true;
  for (let j = 0; j < out.length; j++) {
    const value = out[j];
    values[j * count + i] = value;
    if (!Number.isFinite(value) && (!allowsInfinite || Number.isNaN(value))) sound = false;
  }
  return sound;
}

/** The one replicate loop: replicate b runs on stream b, so neither order nor thread can change it. */
export function chunkComputer(replicator: Replicator, random: RandomStreams): ComputeChunk {
  const { width, allowsInfinite = false } = replicator;
  const out = new Float64Array(width);
  let buffer = new Float64Array(0);
  return (first, count) => {
    if (buffer.length < count * width) buffer = new Float64Array(count * width);
    const values = buffer.subarray(0, count * width);
    const failed: number[] = [];
    let index = first;
    try {
      for (let i = 0; i < count; i++, index++) {
        random.seek(index);
        out.fill(NaN);
        replicator.replicate(random, out, index);
        if (!store(out, values, i, count, allowsInfinite)) failed.push(index);
      }
    } catch (thrown) {
      throw blame(thrown, `Replicate ${index + 1}`);
    }
    return { first, count, values, failed };
  };
}
