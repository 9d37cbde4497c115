import { subtractMultiple, type RandomStreams } from '@lagkit/numerics';
import type { Replicator } from '../contracts/driver.js';
import type { Fit } from '../contracts/estimator.js';
import { createSample, type Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import { blame } from '../errors.js';
import type { ComputeChunk } from './executor.js';

/** The estimate on a draw of the resampler, moved so that the estimate on the data is its true value. */
export function estimateReplicator(series: Series, fit: Fit, resampler: Resampler): Replicator {
  const sample = createSample(resampler, series);
  const excess = resampler.truth?.().map((truth, j) => truth - fit.value[j]);
  return {
    width: fit.value.length,
    replicate(random, out) {
      resampler.draw(random, sample);
      fit.estimate(sample, out);
      if (excess) subtractMultiple(out, 1, excess);
    },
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
