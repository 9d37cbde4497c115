import { InputError, messageOf } from '@lagkit/core';
import { Redis } from 'ioredis';
import { once } from 'node:events';

const CONNECT_MS = 5000;
const RETRY_MS = 250;

/** A Redis server's address, which prints without its credentials. */
export class Address {
  readonly #url: URL;

  constructor(url: string) {
    const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
    // An unescaped / ? or # in a password ends the host early, and would put the password on show in its place.
    const sound =
      parsed && /^rediss?:$/.test(parsed.protocol) && parsed.hostname && /^\/?\d*$/.test(parsed.pathname);
    if (!sound || parsed.hash || parsed.search.includes('@')) {
      throw new InputError({
        code: 'BAD_REDIS_URL',
        message: 'The Redis URL is not valid. It is not shown, since it may hold a password.',
        hint: 'Write redis://host:port, or redis://user:password@host:port/database with the password percent-encoded. Use rediss:// for TLS.',
      });
    }
    this.#url = parsed;
  }

  toString(): string {
    return `${this.#url.protocol}//${this.#url.host}${this.#url.pathname}`;
  }

  /** Fails at once if the server cannot be reached. Later it reconnects for ever, and commands wait meanwhile. */
  async connect(): Promise<Redis> {
    const redis = new Redis(this.#url.href, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
    redis.on('error', () => {});
    try {
      await once(redis, 'ready', { signal: AbortSignal.timeout(CONNECT_MS) });
      return redis;
    } catch (thrown) {
      redis.disconnect();
      const silent = thrown instanceof Error && thrown.name === 'AbortError';
      const reason = silent
        ? `no answer in ${CONNECT_MS / 1000} s`
        : messageOf(thrown) || 'connection refused';
      // The error of a refused login carries the password, so it is not kept as the cause.
      throw new InputError({
        code: 'REDIS_UNREACHABLE',
        message: `Cannot use Redis at ${this}: ${reason}`,
        hint: 'Check that it is running, and the host, port and password in the URL.',
      });
    }
  }
}
