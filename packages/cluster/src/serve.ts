import { blame, InputError, messageOf, RunError, type PluginModules, type Series } from '@lagkit/core';
import { ORDERS_A_WORKER, Pool, threadCount } from '@lagkit/workers/pool';
import { Worker } from 'bullmq';
import { queueName } from './options.js';
import { KEEP_SECONDS, pack, replyKey, unpack, type Reply, type Ticket, type Work } from './protocol.js';
import { Address } from './redis.js';
import { matchingModules, versionsOf } from './versions.js';

export interface WorkerOptions {
  readonly url: string;
  /** The only plugins that it runs. Each needs its `url`. */
  readonly plugins: readonly { readonly name: string; readonly url?: string }[];
  readonly queue?: string;
  /** The number of threads that compute. By default one for each core. */
  readonly workers?: number;
  /** Told of what an operator should know. */
  readonly onNotice?: (sentence: string) => void;
}

export interface ClusterWorker {
  /** Finishes the jobs in hand, and stops. */
  close(): Promise<void>;
}

/** Threads do the computing, so locks are renewed on time and can be short: a dead worker's jobs soon run again. */
const LOCK_MS = 8000;
const STALL_CHECK_MS = 2000;
/** A job that has killed this many workers is taken to be the cause. */
const MOST_STALLS = 3;
const DRAWS_KEPT = 4;
const UNWANTED_SECONDS = 10;

function modulesOf(plugins: WorkerOptions['plugins']): PluginModules {
  return plugins.map(({ name, url }) => {
    if (url) return { name, url };
    throw new InputError({
      code: 'BAD_PLUGIN',
      message: `The plugin ${name} has no url, so a worker's threads cannot load it.`,
      hint: 'Set its url to import.meta.url in the module that exports it.',
    });
  });
}

/** Takes jobs from the queue until it is closed. */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const { onNotice } = options;
  const queue = queueName(options.queue);
  const own = modulesOf(options.plugins);
  const pool = new Pool(threadCount(options.workers));
  const address = new Address(options.url);
  // Versions are read as the code is loaded, so that a later upgrade on disk cannot pass for what is running.
  versionsOf(own);
  const redis = await address.connect();
  await Promise.all(Array.from({ length: pool.size }, () => pool.call('load', own)));

  const draws = new Map<string, { jobNumber: number; series: Promise<Series> }>();
  let jobNumber = 0;
  async function fetchSeries(key: string): Promise<Series> {
    const bytes = await redis.getBuffer(key);
    if (bytes) return unpack<Series>(bytes);
    throw new RunError({
      code: 'DATA_LOST',
      message: "Redis no longer holds the run's data.",
      hint: 'Run it again. Turn on persistence in Redis, and set its maxmemory-policy to noeviction.',
    });
  }

  async function perform({ versions, seriesKey, work: packed }: Ticket): Promise<Reply> {
    const plugins = matchingModules(own, versions);
    const work = unpack<Work>(Buffer.from(packed, 'base64'));
    if (work.kind === 'errand')
      return { value: await pool.call('answer', { ...work, plugins, series: await fetchSeries(seriesKey) }) };
    const draw = draws.get(work.draw) ?? { jobNumber: jobNumber++, series: fetchSeries(seriesKey) };
    draws.set(work.draw, draw);
    if (draws.size > DRAWS_KEPT) draws.delete([...draws.keys()][0]);
    const job = { ...work, plugins, series: await draw.series };
    return { value: await pool.call('compute', { ...work, jobNumber: draw.jobNumber, job }) };
  }

  const worker = new Worker<Ticket>(
    queue,
    async ({ id, data }) => {
      const reply = await perform(data).catch((thrown: unknown): Reply => {
        const fault = blame(thrown, 'A worker');
        // Thrown on, it makes BullMQ try the job again.
        if (fault.code === 'WORKER_DIED') throw fault;
        if (fault.code === 'WORKER_MISMATCH') onNotice?.(fault.message);
        return { fault: fault.toJSON() };
      });
      // If the data have gone, the run has most likely ended, and no one will collect the reply.
      const key = replyKey(queue, id as string);
      const [, wanted] = await Promise.all([
        redis.set(key, pack(reply), 'EX', KEEP_SECONDS),
        redis.exists(data.seriesKey),
      ]);
      if (!wanted) await redis.expire(key, UNWANTED_SECONDS);
    },
    {
      connection: redis,
      concurrency: ORDERS_A_WORKER * pool.size,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_STALLS,
    },
  );
  let latest = '';
  worker.on('error', (error) => {
    const sentence = `Trouble with Redis at ${address}: ${messageOf(error)}`;
    if (sentence !== latest) onNotice?.(sentence);
    latest = sentence;
  });
  await worker.waitUntilReady();
  onNotice?.(`Working on the queue "${queue}" at ${address}, with ${pool.size} of this machine's threads.`);

  return {
    async close() {
      await worker.close(redis.status !== 'ready');
      redis.disconnect();
      await pool.close();
    },
  };
}
