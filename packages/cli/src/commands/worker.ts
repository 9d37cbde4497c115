import type { Command } from 'commander';
import { once } from 'node:events';
import { loadCluster, onNotice, QUEUE_FLAG } from '../cluster.js';
import { toNumber } from '../flags.js';
import { addPluginFlag, pluginsOf, type KitFlags } from '../with-kit.js';

interface WorkerFlags extends KitFlags {
  readonly redis: string;
}

export function workerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('compute for runs that name the same Redis, until stopped')
    .requiredOption('--redis <url>', 'the Redis server')
    .option(...QUEUE_FLAG)
    .option('--workers <count>', 'how many threads compute (default: one a core)', toNumber);
  addPluginFlag(command).action(async (flags: WorkerFlags) => {
    const { redis: url, queue, workers } = flags;
    const { startWorker } = await loadCluster();
    const { builtInPlugins } = await import('../plugins.js');
    const byName = new Map(
      [...builtInPlugins, ...(await pluginsOf(flags))].map((plugin) => [plugin.name, plugin]),
    );
    const plugins = [...byName.values()];
    const worker = await startWorker({ url, queue, workers, plugins, onNotice });

    const stopped = new AbortController();
    await Promise.race(['SIGINT', 'SIGTERM'].map((name) => once(process, name, { signal: stopped.signal })));
    // With the listeners gone, a second signal ends the process at once.
    stopped.abort();
    onNotice('Finishing the jobs in hand.');
    await worker.close();
  });
}
