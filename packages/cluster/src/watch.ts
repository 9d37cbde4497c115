import { InputError, RunError, type LagkitError } from '@lagkit/core';

export interface WatchOptions {
  readonly address: { toString(): string };
  readonly queue: string;
  /** Seconds. */
  readonly patience: number;
  readonly onNotice?: (sentence: string) => void;
}

/** Seconds without an answer from Redis that are worth a word. */
const NOTICEABLE = 2.5;

/** Notices when Redis or all the workers have gone, says so, and gives up in time. */
export class Watch {
  private redisSeen = performance.now();
  private workerSeen = performance.now();
  private asked = performance.now();
  private lacking?: 'redis' | 'workers';

  constructor(private readonly options: WatchOptions) {}

  /** Redis has answered, with the number of workers. */
  heard(workers: number): void {
    const { address, queue } = this.options;
    this.redisSeen = performance.now();
    // Workers too need time to reconnect after an outage.
    if (workers > 0 || this.lacking === 'redis') this.workerSeen = this.redisSeen;
    if (workers > 0) this.lacking = undefined;
    else this.lack('workers', `No worker is on the queue "${queue}" at ${address}.`);
  }

  /** The reason to give up, if there is one. To be asked about once a second. */
  fault(): LagkitError | undefined {
    const { address, queue, patience } = this.options;
    const now = performance.now();
    // While this thread was busy with other work, it could hear nothing.
    if (now - this.asked > 1000 * NOTICEABLE) this.redisSeen = this.workerSeen = now;
    this.asked = now;

    const silence = (now - this.redisSeen) / 1000;
    if (silence > NOTICEABLE) this.lack('redis', `Redis at ${address} does not answer.`);
    if (this.lacking === 'redis' && silence > patience) {
      return new RunError({
        code: 'REDIS_LOST',
        message: `Redis at ${address} has not answered for ${patience} s.`,
        hint: 'Start it again, and repeat the run. A batch can go on with --resume.',
      });
    }
    if (this.lacking !== 'workers' || now - this.workerSeen <= 1000 * patience) return undefined;
    return new InputError({
      code: 'NO_WORKERS',
      message: `No worker has been on the queue "${queue}" at ${address} for ${patience} s.`,
      hint: 'Start one with: lagkit worker --redis URL',
    });
  }

  private lack(what: 'redis' | 'workers', sentence: string): void {
    if (this.lacking !== what)
      this.options.onNotice?.(`${sentence} Waiting up to ${this.options.patience} s.`);
    this.lacking = what;
  }
}
