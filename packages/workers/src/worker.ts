import {
  blame,
  jobOpener,
  messageOf,
  RunError,
  type ComputeChunk,
  type Plugin,
  type PortableJob,
} from '@lagkit/core';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import type { Order, Reply } from './protocol.js';

const JOBS_KEPT = 4;
const jobs = new Map<number, Promise<ComputeChunk>>();
let opener: Promise<ReturnType<typeof jobOpener>> | undefined;

async function loadPlugin({ name, url }: PortableJob['plugins'][number]): Promise<Plugin> {
  try {
    const { default: plugin } = (await import(url)) as { default?: Plugin };
    if (plugin?.name === name) return plugin;
    throw new Error(`it is not the default export of ${url}`);
  } catch (cause) {
    throw new RunError({
      code: 'PLUGIN_FAILED',
      message: `A worker could not load the plugin ${name}: ${messageOf(cause)}`,
      hint: "Set the plugin's url to import.meta.url in the module that exports it, or run with one worker.",
    });
  }
}

function open({ jobNumber, job }: Order): Promise<ComputeChunk> {
  // A pool serves one kit, so every job names the same plugins.
  opener ??= Promise.all(job.plugins.map(loadPlugin)).then(jobOpener);
  const opened = jobs.get(jobNumber) ?? opener.then((openJob) => openJob(job));
  jobs.set(jobNumber, opened);
  if (jobs.size > JOBS_KEPT) jobs.delete(Math.min(...jobs.keys()));
  return opened;
}

export default async function serve(order: Order): Promise<unknown> {
  try {
    const chunk = (await open(order))(order.first, order.count);
    const { length } = chunk.values;
    const room =
      order.spare && order.spare.byteLength >= 8 * length ? order.spare : new ArrayBuffer(8 * length);
    const values = new Float64Array(room, 0, length);
    values.set(chunk.values);
    const reply: Reply = { chunk: { ...chunk, values } };
    return move({ [transferableSymbol]: [room], [valueSymbol]: reply } as never);
  } catch (thrown) {
    return { fault: blame(thrown, 'A worker').toJSON() } satisfies Reply;
  }
}
