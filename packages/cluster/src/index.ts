import { definePlugin, Executor, type Plugin } from '@lagkit/core';
import { ClusterExecutor } from './cluster-executor.js';
import { badOption, queueName } from './options.js';
import { Address } from './redis.js';

export { startWorker, type ClusterWorker, type WorkerOptions } from './serve.js';

export interface ClusterOptions {
  /** `redis://host:port`, or `rediss://` for TLS. A password in it is never printed. */
  readonly url: string;
  /** Keeps clusters that share a Redis apart. By default `lagkit`. */
  readonly queue?: string;
  /** The most jobs of one run that wait or are being done; by default 256. Keep it above twice the cluster's threads. */
  readonly inFlight?: number;
  /** Seconds to wait for a worker, or for Redis to come back, before failing. By default 20. */
  readonly patience?: number;
  /** Told when the run waits for a worker or for Redis. By default a process warning. */
  readonly onNotice?: (sentence: string) => void;
}

/** A plugin that sends a kit's work to `lagkit worker` processes. Results are the same bits as on one thread. */
export function cluster({
  url,
  queue,
  inFlight = 256,
  patience = 20,
  onNotice = (sentence) => process.emitWarning(sentence),
}: ClusterOptions): Plugin {
  if (!(Number.isInteger(inFlight) && inFlight >= 1 && inFlight <= 100_000))
    throw badOption('inFlight', inFlight, 'a whole number from 1 to 100000');
  if (!(patience > 0)) throw badOption('patience', patience, 'a positive number of seconds');
  const options = { address: new Address(url), queue: queueName(queue), patience, onNotice };
  return definePlugin({
    name: '@lagkit/cluster',
    callerOnly: true,
    bindings: ({ rebind }) =>
      rebind<Executor>(Executor).toDynamicValue(() => new ClusterExecutor(options, inFlight)),
  });
}
