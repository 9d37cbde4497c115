import type { Replicates } from '../contracts/driver.js';
import { InputError } from '../errors.js';
import { Collector } from './collector.js';
import type { ComputeChunk, Executor, PortableJob } from './executor.js';
import { DEFAULT_MAX_FAILURES, type ResamplingRequest } from './request.js';

/** The most numbers that one draw may keep: 800 MB. */
const MAX_KEPT_VALUES = 100_000_000;
const FAILURES_WORTH_A_WARNING = 0.01;

/** The work of one task, ready for an executor. */
export interface Work {
  /** Works with the same key give the same replicates. */
  readonly key: string;
  readonly width: number;
  readonly compute: ComputeChunk;
  readonly portable?: PortableJob;
}

const attempted = ({ count, failed }: Replicates): number => count + failed.length;

/** The replicates of one request. None is computed twice, however many levels and methods ask for it. */
export class DrawStore {
  /** How many replicates have been computed. */
  drawn = 0;
  private readonly tables = new Map<string, Replicates>();
  private readonly collectors: Collector[] = [];

  constructor(
    private readonly executor: Executor,
    private readonly request: Pick<ResamplingRequest, 'signal' | 'onProgress' | 'maxFailures'>,
  ) {}

  async draw(work: Work, first: number, count: number): Promise<Replicates> {
    requireRoom(count, work.width);
    const key = `${first} ${work.key}`;
    let table = this.tables.get(key);
    const held = table ? attempted(table) : 0;
    if (!table || held < count) {
      const more = await this.compute(work, first + held, count - held);
      table = table ? joined(table, more) : more;
      this.tables.set(key, table);
    }
    const failed = table.failed.filter((index) => index < first + count);
    const usable = count - failed.length;
    this.requireEnough(usable, failed.length);
    return { count: usable, failed, columns: table.columns.map((column) => column.subarray(0, usable)) };
  }

  /** How many of the replicates were dropped. */
  get failed(): number {
    return [...this.tables.values()].reduce((total, { failed }) => total + failed.length, 0);
  }

  /** A sentence on the failed replicates, if there were enough to matter in any one kind of work. */
  failureWarning(): string | undefined {
    const table = [...this.tables.values()].find(
      (each) => each.failed.length > FAILURES_WORTH_A_WARNING * attempted(each),
    );
    if (!table) return undefined;
    return `${table.failed.length} of ${attempted(table)} replicates failed and were dropped. Failures are rarely random, so the result may be biased.`;
  }

  /** Ends the life of every draw. */
  release(): void {
    for (const collector of this.collectors.splice(0)) collector.release();
  }

  private async compute(
    { width, compute, portable }: Work,
    first: number,
    count: number,
  ): Promise<Replicates> {
    const { signal, onProgress } = this.request;
    const collector = new Collector(first, count, width);
    const before = this.drawn;
    await this.executor.run({
      width,
      compute,
      portable,
      first,
      count,
      signal,
      accept(chunk) {
        collector.add(chunk);
        onProgress?.({ done: before + collector.done, total: before + count });
      },
    });
    this.collectors.push(collector);
    this.drawn += count;
    return collector.finish();
  }

  private requireEnough(usable: number, failed: number): void {
    const { maxFailures = DEFAULT_MAX_FAILURES } = this.request;
    const total = usable + failed;
    if (failed === 0 || (usable >= 2 && failed <= maxFailures * total)) return;
    throw new InputError({
      code: 'TOO_MANY_FAILURES',
      message: `${failed} of ${total} replicates gave no finite value.`,
      hint: 'Use a longer series or a simpler estimator. To go on with the rest, raise maxFailures.',
      details: { failed, replicates: total },
    });
  }
}

function joined(earlier: Replicates, later: Replicates): Replicates {
  const count = earlier.count + later.count;
  const columns = earlier.columns.map((column, j) => {
    const both = new Float64Array(count);
    both.set(column);
    both.set(later.columns[j], earlier.count);
    return both;
  });
  return { count, failed: [...earlier.failed, ...later.failed], columns };
}

function requireRoom(count: number, width: number): void {
  if (count * width <= MAX_KEPT_VALUES) return;
  throw new InputError({
    code: 'TOO_MANY_REPLICATES',
    message: `${count} replicates of ${width} numbers each exceed the limit of ${MAX_KEPT_VALUES} numbers.`,
    hint: `Use at most ${Math.floor(MAX_KEPT_VALUES / width)} replicates, or estimate fewer values.`,
  });
}
