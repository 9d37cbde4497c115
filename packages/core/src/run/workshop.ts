import { buildEngine } from '../container/container.js';
import type { Plugin } from '../container/plugin.js';
import { verbNamed } from '../verbs/index.js';
import { answerHere } from './errands.js';
import type { Answer, ComputeChunk, PortableErrand, PortableJob } from './executor.js';

/** The far side of an Executor: does, in its own thread, work that was sent as plain data. */
export interface Workshop {
  open(job: PortableJob): ComputeChunk;
  answer(errand: PortableErrand): Promise<Answer>;
}

export function createWorkshop(plugins: readonly Plugin[]): Workshop {
  const engine = buildEngine(plugins);
  return {
    open: (job) => engine.open(verbNamed(job.verb), job),
    answer: (errand) => answerHere(engine, verbNamed(errand.verb), errand),
  };
}
