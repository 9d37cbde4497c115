import { injectable } from 'inversify';
import type { Task } from '../contracts/driver.js';
import type { Series } from '../data/series.js';
import { RunError } from '../errors.js';
import type { Pipeline } from '../result.js';

/** The results of consecutive replicates. */
export interface Chunk {
  readonly first: number;
  readonly count: number;
  /** All the replicates' first numbers, then all their second numbers, and so on. */
  readonly values: Float64Array;
  /** The indices of those that failed. */
  readonly failed: readonly number[];
}

/** The chunk's values are overwritten by the next call: deliver or copy them first. */
export type ComputeChunk = (first: number, count: number) => Chunk;

/** A job as plain data, from which `jobOpener` rebuilds the same computation anywhere. */
export interface PortableJob {
  /** The modules whose default exports are the plugins, in order. */
  readonly plugins: readonly { readonly name: string; readonly url: string }[];
  readonly verb: string;
  readonly pipeline: Pipeline;
  readonly series: Series;
  readonly task?: Task;
}

/** A range of replicates to compute, in any order and in chunks of any size. */
export interface Job {
  readonly first: number;
  readonly count: number;
  /** How many numbers a replicate gives. */
  readonly width: number;
  /** Computes in the calling thread. */
  readonly compute: ComputeChunk;
  /** Absent if the job cannot leave the calling thread. */
  readonly portable?: PortableJob;
  readonly signal?: AbortSignal;
  /** Must get each replicate exactly once. */
  accept(chunk: Chunk): void;
}

/** Decides where replicates are computed. Rebind it to use threads or a cluster. */
export interface Executor {
  run(job: Job): Promise<void>;
  close(): Promise<void>;
}
export const Executor = Symbol.for('lagkit.Executor');

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new RunError(
    {
      code: 'CANCELLED',
      message: 'The run was cancelled.',
      hint: 'Run it again with a signal that is not aborted.',
    },
    { cause: signal.reason },
  );
}

const CHUNK_MS = 6;
const MAX_CHUNK_VALUES = 1 << 16;

/** Hands out a job's replicates in chunks of a few milliseconds, judged by the speed seen in this thread. */
export class ChunkQueue {
  private next: number;
  private size = 1;
  /** The cost of a replicate in the latest chunk computed here. */
  millisecondsEach = 0;

  constructor(private readonly job: Job) {
    this.next = job.first;
  }

  get remaining(): number {
    return this.job.first + this.job.count - this.next;
  }

  /** The next range, of at most one part in `parts` of what is left. */
  take(parts = 1): { first: number; count: number } {
    const first = this.next;
    const count = Math.min(this.size, Math.ceil(this.remaining / parts));
    this.next += count;
    return { first, count };
  }

  /** Computes the next range in this thread, and delivers it. */
  computeNext(parts = 1): void {
    throwIfCancelled(this.job.signal);
    const { first, count } = this.take(parts);
    const start = performance.now();
    const chunk = this.job.compute(first, count);
    this.millisecondsEach = (performance.now() - start) / count;
    const limit = Math.min(
      8 * this.size,
      CHUNK_MS / this.millisecondsEach,
      MAX_CHUNK_VALUES / this.job.width,
    );
    this.size = Math.max(1, Math.floor(limit));
    this.job.accept(chunk);
  }
}

const PAUSE_EVERY_MS = 50;

/** Computes in the calling thread, with pauses in which timers, and so cancellation, can run. */
@injectable()
export class InlineExecutor implements Executor {
  async run(job: Job): Promise<void> {
    const queue = new ChunkQueue(job);
    let paused = performance.now();
    while (queue.remaining > 0) {
      queue.computeNext();
      if (performance.now() - paused < PAUSE_EVERY_MS) continue;
      await new Promise((resume) => setTimeout(resume));
      paused = performance.now();
    }
  }

  async close(): Promise<void> {}
}
