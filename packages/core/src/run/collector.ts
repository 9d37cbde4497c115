import type { Replicates } from '../contracts/driver.js';
import type { Chunk } from './executor.js';

/** Touching fresh memory can cost as much as the replicates that fill it, so a large table serves the next run too. */
let spare: WeakRef<ArrayBufferLike> | undefined;
const WORTH_KEEPING = 1 << 20;

function takeTable(length: number): Float64Array {
  const buffer = 8 * length >= WORTH_KEEPING ? spare?.deref() : undefined;
  if (!buffer || buffer.byteLength < 8 * length) return new Float64Array(length);
  spare = undefined;
  return new Float64Array(buffer, 0, length);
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
    this.values = takeTable(count * width);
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

  /** Gives the memory up, once nothing reads the replicates any more. */
  release(): void {
    if (this.values.byteLength >= WORTH_KEEPING) spare = new WeakRef(this.values.buffer);
  }
}
