import { injectable } from 'inversify';
import type { Task } from '../contracts/driver.js';
import type { Series } from '../data/series.js';
import { RunError, type PlainError } from '../errors.js';
import type { Pipeline, Result } from '../result.js';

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

/** The modules whose default exports are a kit's plugins, in order. */
export type PluginModules = readonly { readonly name: string; readonly url: string }[];

/** A job as plain data, from which `createWorkshop` rebuilds the same computation anywhere. */
export interface PortableJob {
  readonly plugins: PluginModules;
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

/** A whole request on one series, as plain data. */
export interface PortableErrand {
  readonly plugins: PluginModules;
  readonly verb: string;
  readonly request: object;
  readonly series: Series;
}

/** An errand's result, or why it has none. */
export type Answer = { readonly result: Result } | { readonly error: PlainError };

/** One of many requests, each of which is answered whole, in one thread. */
export interface Errand {
  /** Answers it in the calling thread. */
  answer(): Promise<Answer>;
  /** Absent if the errand cannot leave the calling thread. */
  readonly portable?: PortableErrand;
  /** Aborted once the answer is no longer wanted. All the errands of a run share it. */
  readonly signal: AbortSignal;
}

export interface ErrandRunner {
  /** Rejects only if the runner itself fails, or the errand is no longer wanted. */
  answer(errand: Errand): Promise<Answer>;
  /** How many errands it needs at once to keep busy. */
  readonly capacity: number;
}

/** Decides where work is done. Rebind it to use threads or a cluster. */
export interface Executor {
  run(job: Job): Promise<void>;
  /** For batches. Without it, they run in the calling thread. */
  readonly errands?: ErrandRunner;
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

  /** The next range: `chunks` chunks long, but at most one part in `parts` of what is left. */
  take(parts = 1, chunks = 1): { first: number; count: number } {
    const first = this.next;
    const count = Math.min(chunks * this.size, Math.ceil(this.remaining / parts));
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
export class InlineExecutor implements Executor, ErrandRunner {
  readonly capacity = 1;
  private paused = performance.now();

  async run(job: Job): Promise<void> {
    const queue = new ChunkQueue(job);
    while (queue.remaining > 0) {
      queue.computeNext();
      await this.pauseIfDue();
    }
  }

  async answer(errand: Errand): Promise<Answer> {
    await this.pauseIfDue();
    throwIfCancelled(errand.signal);
    return errand.answer();
  }

  async close(): Promise<void> {}

  private async pauseIfDue(): Promise<void> {
    if (performance.now() - this.paused < PAUSE_EVERY_MS) return;
    await new Promise((resume) => setTimeout(resume));
    this.paused = performance.now();
  }
}
