import type { RandomStreams } from '@lagkit/numerics';
import type { Replicates, Replicator } from '../contracts/driver.js';
import type { Fit } from '../contracts/estimator.js';
import { createSample, type Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import { blame } from '../errors.js';
import type { Chunk, ComputeChunk } from './executor.js';

/** The estimate on a draw of the resampler, moved so that the estimate on the data is its true value. */
export function estimateReplicator(series: Series, fit: Fit, resampler: Resampler): Replicator {
  const sample = createSample(resampler, series);
  const shift = resampler.truth?.().map((truth, j) => fit.value[j] - truth);
  return {
    width: fit.value.length,
    replicate(random, out) {
      resampler.draw(random, sample);
      fit.estimate(sample, out);
      if (shift) for (let j = 0; j < out.length; j++) out[j] += shift[j];
    },
  };
}

/** The one replicate loop: replicate b runs on stream b, so neither order nor thread can change it. */
export function chunkComputer(replicator: Replicator, random: RandomStreams): ComputeChunk {
  const { width, allowsInfinite = false } = replicator;
  const out = new Float64Array(width);
  return (first, count) => {
    const values = new Float64Array(count * width);
    const failed: number[] = [];
    let index = first;
    try {
      for (let i = 0; i < count; i++, index++) {
        random.seek(index);
        out.fill(NaN);
        replicator.replicate(random, out, index);
        let sound = true;
        for (let j = 0; j < width; j++) {
          const value = out[j];
          values[j * count + i] = value;
          if (!Number.isFinite(value) && (!allowsInfinite || Number.isNaN(value))) sound = false;
        }
        if (!sound) failed.push(index);
      }
    } catch (thrown) {
      throw blame(thrown, `Replicate ${index + 1}`);
    }
    return { first, count, values, failed };
  };
}

/** Gathers chunks, in any order, into one column for each number. */
export class Collector {
  done = 0;
  private readonly values: Float64Array;
  private readonly failed: number[] = [];

  constructor(
    private readonly first: number,
    private readonly count: number,
    private readonly width: number,
  ) {
    this.values = new Float64Array(count * width);
  }

  add({ first, count, values, failed }: Chunk): void {
    for (let j = 0; j < this.width; j++) {
      this.values.set(values.subarray(j * count, (j + 1) * count), j * this.count + first - this.first);
    }
    for (const index of failed) this.failed.push(index);
    this.done += count;
  }

  finish(): Replicates {
    const failed = this.failed.sort((a, b) => a - b);
    const count = this.count - failed.length;
    const columns = Array.from({ length: this.width }, (_, j) => {
      const column = this.values.subarray(j * this.count, (j + 1) * this.count);
      // Each run of survivors moves down over the failures before it.
      failed.forEach((index, k) => {
        const at = index - this.first;
        column.copyWithin(at - k, at + 1, (failed[k + 1] ?? this.first + this.count) - this.first);
      });
      return column.subarray(0, count);
    });
    return { count, failed, columns };
  }
}
