import { InputError, messageOf, reviveError, RunError, show } from '@lagkit/core';
import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import type { Reply, Services } from './protocol.js';

/** A worker holds a second order, so that it never waits while the calling thread is busy. */
export const ORDERS_A_WORKER = 2;

const MAX_WORKERS = 256;

/** The number of threads asked for, once checked. By default one for each core. */
export function threadCount(workers = Math.min(MAX_WORKERS, availableParallelism())): number {
  if (Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS) return workers;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `The number of workers must be a whole number from 1 to ${MAX_WORKERS}, but it is ${show(workers)}.`,
    hint: 'Use 1 to stay in one thread, or leave it out to use every core.',
  });
}

/** Threads that start on first use. */
export class Pool {
  private piscina?: Promise<Piscina>;

  constructor(readonly size: number) {}

  get started(): boolean {
    return this.piscina !== undefined;
  }

  async call<Name extends keyof Services>(
    name: Name,
    argument: Parameters<Services[Name]>[0],
  ): Promise<ReturnType<Services[Name]>> {
    let reply: Reply<ReturnType<Services[Name]>>;
    try {
      const piscina = await (this.piscina ??= this.start());
      reply = await piscina.run(argument, { name });
    } catch (cause) {
      throw new RunError(
        {
          code: 'WORKER_DIED',
          message: `A worker thread stopped before it had finished: ${messageOf(cause)}`,
          hint: 'Run with one worker to see the fault in the calling thread.',
        },
        { cause },
      );
    }
    if ('fault' in reply) throw reviveError(reply.fault);
    return reply.value;
  }

  async close(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    await (await piscina)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const piscina = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: this.size,
      maxThreads: this.size,
      concurrentTasksPerWorker: ORDERS_A_WORKER,
      recordTiming: false,
      // Flags such as --input-type apply to the caller's script, and would stop a worker from starting.
      execArgv: [],
    });
    // A death that interrupts work rejects that work. One between jobs harms nothing, and piscina replaces the thread.
    piscina.on('error', () => {});
    return piscina;
  }
}
