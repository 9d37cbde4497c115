import type { Series } from '@lagkit/core';
import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { KEEP_SECONDS, pack, seriesKey } from './protocol.js';

interface Entry {
  readonly key: string;
  readonly written: Promise<unknown>;
  holders: number;
  renewed: number;
}

export interface Holding extends Pick<Entry, 'key' | 'written'> {
  /** With `linger`, the series stays until the next sweep, in case it is wanted again. */
  release(options: { linger: boolean }): Promise<void>;
}

const RENEW_MS = (1000 * KEEP_SECONDS) / 4;

/** Keeps each series in Redis once, for as long as some job needs it. */
export class SeriesStore {
  private readonly entries = new Map<Series, Entry>();

  constructor(
    private readonly redis: Redis,
    private readonly queue: string,
  ) {}

  hold(series: Series): Holding {
    const entry = this.entries.get(series) ?? this.write(series);
    entry.holders++;
    return {
      ...entry,
      release: async ({ linger }) => {
        if (--entry.holders === 0 && !linger) await this.remove(series, entry);
      },
    };
  }

  /** Removes the series that no job holds, or all of them, and keeps the rest from expiring. */
  async sweep({ all }: { all: boolean }): Promise<void> {
    const steps = [...this.entries].map(async ([series, entry]) => {
      if (all || entry.holders === 0) return this.remove(series, entry);
      if (performance.now() - entry.renewed < RENEW_MS) return undefined;
      entry.renewed = performance.now();
      return this.redis.expire(entry.key, KEEP_SECONDS);
    });
    await Promise.all(steps);
  }

  private write(series: Series): Entry {
    const key = seriesKey(this.queue, randomUUID());
    const written = this.redis.set(key, pack(series), 'EX', KEEP_SECONDS);
    const entry = { key, written, holders: 0, renewed: performance.now() };
    this.entries.set(series, entry);
    return entry;
  }

  private remove(series: Series, { key }: Entry): Promise<number> {
    this.entries.delete(series);
    return this.redis.del(key);
  }
}
