import { definePlugin, Executor, type Plugin } from '@lagkit/core';
import { threadCount } from './pool.js';
import { ThreadExecutor } from './thread-executor.js';

export interface ThreadOptions {
  /** The most threads that compute, the calling one included. By default one for each core. */
  readonly workers?: number;
  /** Leaves all but the first replicate to the other threads, however small the job: for testing a plugin. */
  readonly eager?: boolean;
}

/** A plugin that runs long jobs on worker threads. Results do not depend on how many. */
export function threads({ workers, eager = false }: ThreadOptions = {}): Plugin {
  const helpers = threadCount(workers) - 1;
  return definePlugin({
    name: '@lagkit/workers',
    callerOnly: true,
    bindings: ({ rebind }) =>
      rebind<Executor>(Executor).toDynamicValue(() => new ThreadExecutor(helpers, eager)),
  });
}

export default threads();
