import type { Draw, Replicates, Run, Task } from '../contracts/driver.js';
import { InputError } from '../errors.js';
import { Collector } from './collector.js';
import type { ComputeChunk, Executor, PortableJob } from './executor.js';
import {
  DEFAULT_LEVEL,
  DEFAULT_MAX_FAILURES,
  MOST_AUTO_REPLICATES,
  type ResamplingRequest,
} from './request.js';

/** The most numbers that one draw may keep: 800 MB. */
const MAX_KEPT_VALUES = 100_000_000;
const FAILURES_WORTH_A_WARNING = 0.01;

/** The work of one task, ready for an executor. */
export interface Work {
  readonly width: number;
  readonly compute: ComputeChunk;
  readonly portable?: PortableJob;
}

/** Draws replicates for a driver, and keeps count of them. */
export class ReplicateRun implements Run {
  readonly level: number;
  readonly replicates: number;
  readonly adaptive: boolean;
  /** How far the first draw has been extended: the number that replays an adaptive run. */
  reached = 0;
  drawn = 0;
  failed = 0;
  /** The driver's main draws, if the request asks to keep them. */
  readonly kept: Replicates[] = [];
  private readonly collectors: Collector[] = [];

  constructor(
    private readonly executor: Executor,
    private readonly workFor: (task: Task | undefined) => Work,
    private readonly request: ResamplingRequest,
  ) {
    this.level = request.level ?? DEFAULT_LEVEL;
    this.replicates = request.replicates === 'auto' ? MOST_AUTO_REPLICATES : (request.replicates ?? 0);
    this.adaptive = request.replicates === 'auto';
  }

  readonly draw = async ({ count = this.replicates, first = 0, task }: Draw = {}): Promise<Replicates> => {
    const { signal, onProgress, keepReplicates } = this.request;
    const work = this.workFor(task);
    requireRoom(count, work.width);
    const collector = new Collector(first, count, work.width);
    const before = this.drawn;
    await this.executor.run({
      ...work,
      first,
      count,
      signal,
      accept(chunk) {
        collector.add(chunk);
        onProgress?.({ done: before + collector.done, total: before + count });
      },
    });
    const replicates = collector.finish();
    this.collectors.push(collector);
    this.drawn += count;
    if (first > 0 || !task || this.reached === 0) this.reached = Math.max(this.reached, first + count);
    this.failed += replicates.failed.length;
    this.requireEnough(replicates);
    if (keepReplicates && !task) this.kept.push(replicates);
    return replicates;
  };

  /** Ends the life of every draw. */
  release(): void {
    for (const collector of this.collectors.splice(0)) collector.release();
  }

  /** A sentence on the failed replicates, if there were enough to matter. */
  failureWarning(): string | undefined {
    if (this.failed <= FAILURES_WORTH_A_WARNING * this.drawn) return undefined;
    return `${this.failed} of ${this.drawn} replicates failed and were dropped. Failures are rarely random, so the result may be biased.`;
  }

  private requireEnough({ count, failed }: Replicates): void {
    const { maxFailures = DEFAULT_MAX_FAILURES } = this.request;
    const total = count + failed.length;
    if (failed.length === 0 || (count >= 2 && failed.length <= maxFailures * total)) return;
    throw new InputError({
      code: 'TOO_MANY_FAILURES',
      message: `${failed.length} of ${total} replicates gave no finite value.`,
      hint: 'Use a longer series or a simpler estimator. To go on with the rest, raise maxFailures.',
      details: { failed: failed.length, replicates: total },
    });
  }
}

function requireRoom(count: number, width: number): void {
  if (count * width <= MAX_KEPT_VALUES) return;
  throw new InputError({
    code: 'TOO_MANY_REPLICATES',
    message: `${count} replicates of ${width} numbers each exceed the limit of ${MAX_KEPT_VALUES} numbers.`,
    hint: `Use at most ${Math.floor(MAX_KEPT_VALUES / width)} replicates, or estimate fewer values.`,
  });
}
