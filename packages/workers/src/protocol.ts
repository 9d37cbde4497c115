import type { Answer, Chunk, PlainError, PluginModules, PortableErrand, PortableJob } from '@lagkit/core';

/** Asks for a range of a job's replicates. A count of 0 only prepares the job. */
export interface Order {
  /** Lets a worker keep the prepared job between orders. */
  readonly jobNumber: number;
  readonly job: PortableJob;
  readonly first: number;
  readonly count: number;
  /**
   * Shared memory for the values, which are otherwise copied. They are never transferred: once any buffer has been
   * detached, V8 checks for that in every loop over a typed array.
   */
  readonly room?: Float64Array;
}

/** What a worker does: the functions that worker.ts exports. */
export interface Services {
  load(plugins: PluginModules): true;
  compute(order: Order): Chunk;
  answer(errand: PortableErrand): Answer;
}

/** Errors travel as data, since cloning one would lose its code and hint. */
export type Reply<Value> = { readonly value: Value } | { readonly fault: PlainError };
