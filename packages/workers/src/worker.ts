import {
  blame,
  createWorkshop,
  messageOf,
  RunError,
  type Answer,
  type Chunk,
  type ComputeChunk,
  type Plugin,
  type PluginModules,
  type PortableErrand,
  type Workshop,
} from '@lagkit/core';
import type { Order, Reply } from './protocol.js';

const JOBS_KEPT = 4;
const jobs = new Map<number, Promise<ComputeChunk>>();
const workshops = new Map<string, Promise<Workshop>>();

async function loadPlugin({ name, url }: PluginModules[number]): Promise<Plugin> {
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

function workshopFor(plugins: PluginModules): Promise<Workshop> {
  const key = JSON.stringify(plugins);
  const workshop = workshops.get(key) ?? Promise.all(plugins.map(loadPlugin)).then(createWorkshop);
  workshops.set(key, workshop);
  return workshop;
}

async function reply<Value>(work: () => Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (thrown) {
    return { fault: blame(thrown, 'A worker').toJSON() };
  }
}

export const load = (plugins: PluginModules): Promise<Reply<true>> =>
  reply(() => workshopFor(plugins).then(() => true as const));

export const answer = (errand: PortableErrand): Promise<Reply<Answer>> =>
  reply(async () => (await workshopFor(errand.plugins)).answer(errand));

export function compute({ jobNumber, job, first, count, room }: Order): Promise<Reply<Chunk>> {
  const opened = jobs.get(jobNumber) ?? workshopFor(job.plugins).then((shop) => shop.open(job));
  jobs.set(jobNumber, opened);
  if (jobs.size > JOBS_KEPT) jobs.delete(Math.min(...jobs.keys()));

  return reply(async () => {
    const chunk = (await opened)(first, count);
    const values = room?.subarray(0, chunk.values.length) ?? new Float64Array(chunk.values.length);
    values.set(chunk.values);
    return { ...chunk, values };
  });
}

export default compute;
