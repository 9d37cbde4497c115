import { ChunkQueue, throwIfCancelled, type Executor, type Job, type PortableJob } from '@lagkit/core';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { ErrandQueue } from './errand-queue.js';
import { ORDERS_A_WORKER, Pool } from './pool.js';

/** Milliseconds of work for which starting threads pays, in one job or over several; and using ones that are running. */
const WORTH_STARTING = 120;
const WORTH_SENDING = 4;
/** Early replicates run before the compiler has warmed up, so they say little about the rest. */
const TRIAL_COLD = 25;
const TRIAL_WARM = 1;
const PARTS_WHILE_WAITING = 100;
const CANCEL_POLL_MS = 20;

const sharedRoom = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));

function shared(values: Float64Array): Float64Array {
  const copy = sharedRoom(values.length);
  copy.set(values);
  return copy;
}

/** Every order carries its job, so the series goes in shared memory and is not copied each time. */
function withSharedSeries(job: PortableJob): PortableJob {
  const { series } = job;
  return { ...job, series: { ...series, columns: series.columns.map(shared), slots: shared(series.slots) } };
}

/** Computes in the calling thread, and calls in a pool of threads once a job proves long enough. */
export class ThreadExecutor implements Executor {
  private readonly pool: Pool;
  readonly errands: ErrandQueue;
  private jobs = 0;
  /** Milliseconds spent alone on jobs that running threads would have shortened. */
  private forgone = 0;

  constructor(
    private readonly helpers: number,
    private readonly eager: boolean,
  ) {
    this.pool = new Pool(helpers);
    this.errands = new ErrandQueue(this.pool, eager);
  }

  async run(job: Job): Promise<void> {
    const queue = new ChunkQueue(job);
    const portable = this.helpers > 0 ? job.portable : undefined;
    const start = performance.now();
    let turn = start;
    while (queue.remaining > 0) {
      queue.computeNext();
      const now = performance.now();
      if (portable && this.worthSharing(queue, now - start)) return this.share(job, portable, queue);
      if (now - turn < CANCEL_POLL_MS) continue;
      await nextTurn();
      turn = performance.now();
    }
    const spent = performance.now() - start;
    if (portable && spent > 2 * WORTH_SENDING) this.forgone += spent;
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private worthSharing(queue: ChunkQueue, elapsed: number): boolean {
    const due = this.pool.started || this.forgone > WORTH_STARTING;
    const [trial, worth] = due ? [TRIAL_WARM, WORTH_SENDING] : [TRIAL_COLD, WORTH_STARTING];
    return (
      queue.remaining > 0 &&
      (this.eager || (elapsed > trial && queue.remaining * queue.millisecondsEach > worth))
    );
  }

  private async share(job: Job, portable: PortableJob, queue: ChunkQueue): Promise<void> {
    const order = { jobNumber: this.jobs++, job: withSharedSeries(portable) };
    const parts = 2 * (ORDERS_A_WORKER * this.helpers + 1);
    const state: { failure?: { error: unknown }; over: boolean; pending: number; wake(): void } = {
      over: false,
      pending: 0,
      wake() {},
    };

    const lane = async (): Promise<void> => {
      let room = sharedRoom(0);
      while (!state.over && queue.remaining > 0) {
        state.pending++;
        const range = queue.take(parts);
        if (room.length < range.count * job.width) room = sharedRoom(2 * range.count * job.width);
        const chunk = await this.pool.call('compute', { ...order, ...range, room });
        if (!state.over) job.accept(chunk);
        if (--state.pending === 0) state.wake();
      }
    };
    // A worker gets replicates only once it is ready, so a job never waits for a thread to start.
    for (let helper = 0; helper < this.helpers; helper++) {
      this.pool
        .call('compute', { ...order, first: 0, count: 0 })
        .then(() => Promise.all(Array.from({ length: ORDERS_A_WORKER }, lane)))
        .catch((error: unknown) => {
          state.failure ??= { error };
          state.wake();
        });
    }

    try {
      while (queue.remaining > 0 || state.pending > 0) {
        if (queue.remaining > 0 && !this.eager) {
          // Chunks are short until a worker has joined in, so that its first order does not wait for a long one.
          queue.computeNext(state.pending > 0 ? parts : Math.max(parts, PARTS_WHILE_WAITING));
          await nextTurn();
        } else {
          await Promise.race([new Promise<void>((wake) => (state.wake = wake)), pause(CANCEL_POLL_MS)]);
          throwIfCancelled(job.signal);
        }
        if (state.failure) throw state.failure.error;
      }
    } finally {
      state.over = true;
    }
  }
}
