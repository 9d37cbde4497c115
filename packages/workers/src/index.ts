import { definePlugin, Executor, InputError, show, type Plugin } from '@lagkit/core';
import { availableParallelism } from 'node:os';
import { ThreadExecutor } from './thread-executor.js';

const MAX_WORKERS = 256;

export interface ThreadOptions {
  /** The most threads that compute, the calling one included. By default one for each core. */
  readonly workers?: number;
  /** Leaves all but the first replicate to the other threads, however small the job: for testing a plugin. */
  readonly eager?: boolean;
}

/** A plugin that runs long jobs on worker threads. Results do not depend on how many. */
export function threads({
  workers = Math.min(MAX_WORKERS, availableParallelism()),
  eager = false,
}: ThreadOptions = {}): Plugin {
  if (!(Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS)) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `The number of workers must be a whole number from 1 to ${MAX_WORKERS}, but it is ${show(workers)}.`,
      hint: 'Use 1 to stay in the calling thread, or leave it out to use every core.',
    });
  }
  return definePlugin({
    name: '@lagkit/workers',
    callerOnly: true,
    bindings: ({ rebind }) =>
      rebind<Executor>(Executor).toDynamicValue(() => new ThreadExecutor(workers - 1, eager)),
  });
}

export default threads();
