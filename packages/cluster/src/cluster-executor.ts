import {
  ChunkQueue,
  InlineExecutor,
  throwIfCancelled,
  type Answer,
  type Chunk,
  type Errand,
  type ErrandRunner,
  type Executor,
  type Job,
} from '@lagkit/core';
import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { Session, type SessionOptions } from './session.js';

/** A few replicates run here first, to learn how many make a job of a useful length. */
const TRIAL = { milliseconds: 20, share: 0.05 };
/** A chunk takes about 6 ms, and a trip through the queue about one. */
const CHUNKS_A_JOB = 16;
const LEAST_JOBS = 8;
/** An idle connection closes after this long, so that it does not keep the process alive. */
const LINGER_MS = 200;

/** Sends replicates and errands to the workers of a BullMQ queue. What cannot travel runs in the calling thread. */
export class ClusterExecutor implements Executor, ErrandRunner {
  readonly errands = this;
  private readonly here = new InlineExecutor();
  private session?: Promise<Session>;
  private users = 0;
  private toldOfKeeping = false;
  private idle?: NodeJS.Timeout;
  private closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly options: SessionOptions,
    readonly capacity: number,
  ) {}

  async run(job: Job): Promise<void> {
    if (!job.portable) return this.keepHere().run(job);
    const { plugins, series, ...rest } = job.portable;
    const queue = new ChunkQueue(job);
    const start = performance.now();
    while (queue.remaining > (1 - TRIAL.share) * job.count && performance.now() - start < TRIAL.milliseconds)
      queue.computeNext(1 / TRIAL.share);

    const ended = new AbortController();
    const signal = job.signal ? AbortSignal.any([job.signal, ended.signal]) : ended.signal;
    const draw = randomUUID();
    const lane = async (session: Session): Promise<void> => {
      while (queue.remaining > 0) {
        const parts = Math.max(1, (LEAST_JOBS * queue.remaining) / job.count);
        const work = { ...rest, kind: 'replicates', draw, ...queue.take(parts, CHUNKS_A_JOB) } as const;
        job.accept(await session.send<Chunk>(plugins, series, work, signal));
      }
    };
    try {
      await this.connected(signal, (session) =>
        Promise.all(Array.from({ length: this.capacity }, () => lane(session))),
      );
    } finally {
      ended.abort();
    }
  }

  answer(errand: Errand): Promise<Answer> {
    if (!errand.portable) return this.keepHere().answer(errand);
    const { plugins, series, ...rest } = errand.portable;
    return this.connected(errand.signal, (session) =>
      session.send<Answer>(plugins, series, { ...rest, kind: 'errand' }, errand.signal),
    );
  }

  async close(): Promise<void> {
    clearTimeout(this.idle);
    const closed = this.session?.then((session) => session.close());
    this.session = undefined;
    this.closing = Promise.allSettled([this.closing, closed]);
    await this.closing;
  }

  private keepHere(): InlineExecutor {
    if (!this.toldOfKeeping)
      this.options.onNotice?.(
        'This run holds a function, or a plugin with no url, so it stays on this machine.',
      );
    this.toldOfKeeping = true;
    return this.here;
  }

  private async connected<T>(signal: AbortSignal, use: (session: Session) => Promise<T>): Promise<T> {
    setMaxListeners(0, signal);
    clearTimeout(this.idle);
    this.users++;
    try {
      const opening = (this.session ??= Session.open(this.options));
      opening.catch(() => this.session === opening && (this.session = undefined));
      return await use(await opening);
    } catch (thrown) {
      throwIfCancelled(signal);
      throw thrown;
    } finally {
      if (--this.users === 0) this.idle = setTimeout(() => this.close(), LINGER_MS);
    }
  }
}
