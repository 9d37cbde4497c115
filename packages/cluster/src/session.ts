import { messageOf, reviveError, RunError, type PluginModules, type Series } from '@lagkit/core';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { KEEP_SECONDS, pack, replyKey, unpack, type Reply, type Ticket, type Work } from './protocol.js';
import type { Address } from './redis.js';
import { SeriesStore } from './series-store.js';
import { versionsOf } from './versions.js';
import { Watch, type WatchOptions } from './watch.js';

export interface SessionOptions extends WatchOptions {
  readonly address: Address;
  readonly queue: string;
}

interface Pending {
  readonly ticket: Ticket;
  readonly since: number;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: { age: KEEP_SECONDS } };
const CHECK_MS = 1000;
/** Events announce replies. Jobs older than this are also looked up, in case Redis lost one in a restart. */
const OVERDUE_MS = 5000;
const CLEAN_UP_MS = 3000;

/** One connection of a caller to the queue, with the jobs that it waits for. */
export class Session {
  private readonly queue: Queue<Ticket>;
  private readonly events: QueueEvents;
  private readonly store: SeriesStore;
  private readonly watch: Watch;
  private readonly timer = setInterval(() => this.check(), CHECK_MS);
  private readonly pending = new Map<string, Pending>();
  private readonly chores = new Set<Promise<unknown>>();
  private readonly id = randomUUID();
  private jobs = 0;
  private checking = false;

  static async open(options: SessionOptions): Promise<Session> {
    const redis = await options.address.connect();
    const [seconds] = await redis.time();
    return new Session(options, redis, `${1000 * Number(seconds)}-0`);
  }

  private constructor(
    private readonly options: SessionOptions,
    private readonly redis: Redis,
    lastEventId: string,
  ) {
    const { queue } = options;
    this.store = new SeriesStore(redis, queue);
    this.watch = new Watch(options);
    this.queue = new Queue<Ticket>(queue, { connection: redis }).on('error', () => {});
    this.events = new QueueEvents(queue, { connection: redis, lastEventId })
      .on('error', () => {})
      .on('completed', ({ jobId }) => this.attend(jobId, () => this.collect(jobId)))
      .on('failed', ({ jobId, failedReason }) => this.pending.get(jobId)?.reject(jobFailed(failedReason)));
    this.check();
  }

  /** Has a worker do the work. If the signal aborts first, the job is withdrawn. */
  async send<Value>(plugins: PluginModules, series: Series, work: Work, signal: AbortSignal): Promise<Value> {
    signal.throwIfAborted();
    const id = `${this.id}-${this.jobs++}`;
    const versions = versionsOf(plugins);
    const stored = this.store.hold(series);
    const ticket = { versions, seriesKey: stored.key, work: pack(work).toString('base64') };
    const abort = (): void => this.pending.get(id)?.reject(signal.reason);
    signal.addEventListener('abort', abort);
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.pending.set(id, { ticket, since: performance.now(), resolve, reject });
        this.attend(id, () => stored.written.then(() => this.enqueue(id)));
      });
      if ('fault' in reply) throw reviveError(reply.fault);
      return reply.value as Value;
    } catch (thrown) {
      this.chore(this.queue.remove(id));
      throw thrown;
    } finally {
      signal.removeEventListener('abort', abort);
      this.pending.delete(id);
      this.chore(this.redis.del(replyKey(this.options.queue, id)));
      // The ranges of replicates share their series, also from one draw to the next.
      this.chore(stored.release({ linger: work.kind === 'replicates' }));
    }
  }

  /** Removes what is left in Redis, if that can be done soon, and disconnects. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    this.rejectAll(
      new RunError({ code: 'CANCELLED', message: 'The kit was closed.', hint: 'Close it last.' }),
    );
    await pause();
    this.chore(this.store.sweep({ all: true }));
    this.chore(this.events.close());
    const cleaned = Promise.all(this.chores).then(() => this.queue.close());
    await Promise.race([cleaned, pause(CLEAN_UP_MS, undefined, { ref: false })]);
    this.redis.disconnect();
  }

  /** BullMQ ignores a job whose id it already has, so this may be repeated. */
  private async enqueue(id: string): Promise<void> {
    const ticket = this.pending.get(id)?.ticket;
    if (ticket) await this.queue.add('lagkit', ticket, { ...JOB_OPTIONS, jobId: id });
  }

  private async collect(id: string): Promise<boolean> {
    const bytes = await this.redis.getBuffer(replyKey(this.options.queue, id));
    if (bytes) this.pending.get(id)?.resolve(unpack<Reply>(bytes));
    return bytes !== null;
  }

  private async lookUp(id: string): Promise<void> {
    const state = await this.queue.getJobState(id);
    if (state === 'failed') throw jobFailed((await this.queue.getJob(id))?.failedReason);
    if (state === 'unknown' && !(await this.collect(id))) await this.enqueue(id);
  }

  private check(): void {
    const silence = this.watch.fault();
    if (silence) this.rejectAll(silence);
    if (this.checking) return;
    this.checking = true;
    const overdue = [...this.pending].filter(([, { since }]) => performance.now() - since > OVERDUE_MS);
    Promise.all([
      this.queue.getWorkersCount().then((count) => this.watch.heard(count)),
      this.store.sweep({ all: false }),
      ...overdue.map(([id]) => this.attend(id, () => this.lookUp(id))),
    ])
      // A check that fails counts as silence.
      .catch(() => {})
      .finally(() => (this.checking = false));
  }

  /** Does something for a job that is still wanted. If that fails, so does the job. */
  private attend(id: string, step: () => Promise<unknown>): Promise<unknown> | undefined {
    if (!this.pending.has(id)) return undefined;
    return step().catch((thrown: unknown) => {
      // Redis answers so while it restarts, and the job's next look-up makes good.
      if (/^LOADING|Connection is closed/.test(messageOf(thrown))) return;
      this.pending.get(id)?.reject(thrown instanceof RunError ? thrown : jobFailed(messageOf(thrown)));
    });
  }

  /** Tidying that no result waits for. What it misses expires. */
  private chore(work: Promise<unknown>): void {
    const done = work.catch(() => {}).finally(() => this.chores.delete(done));
    this.chores.add(done);
  }

  private rejectAll(error: unknown): void {
    for (const { reject } of this.pending.values()) reject(error);
  }
}

function jobFailed(reason = 'no reason given'): RunError {
  return new RunError({
    code: 'JOB_FAILED',
    message: `The cluster gave up on a job: ${reason}`,
    hint: "See the workers' logs, or run without the cluster to see the fault here.",
  });
}
