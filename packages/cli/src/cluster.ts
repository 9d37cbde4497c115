import { InputError, type Plugin } from '@lagkit/core';
import type * as Cluster from '@lagkit/cluster';
import { printable } from '@lagkit/report';
import type { Command } from 'commander';
import { toNumber } from './flags.js';

export interface ClusterFlags {
  readonly redis?: string;
  readonly queue?: string;
  readonly patience?: number;
}

export const QUEUE_FLAG = [
  '--queue <name>',
  'keeps clusters that share a Redis apart (default: lagkit)',
] as const;

export function addClusterFlags(command: Command): Command {
  return command
    .option('--redis <url>', 'send the work to the `lagkit worker` processes on this Redis')
    .option(...QUEUE_FLAG)
    .option('--patience <seconds>', 'how long to wait for a worker or for Redis (default: 20)', toNumber);
}

export const onNotice = (sentence: string): void => void process.stderr.write(`${printable(sentence)}\n`);

/** The cluster is optional to install, so it is loaded only when asked for. */
export async function loadCluster(): Promise<typeof Cluster> {
  try {
    return await import('@lagkit/cluster');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new InputError({
      code: 'PACKAGE_ABSENT',
      message: 'Running on a cluster needs the package @lagkit/cluster.',
      hint: 'Install it beside lagkit: npm install @lagkit/cluster',
    });
  }
}

/** The plugin that sends a kit's work where the flags say; none if that is this machine. */
export async function clusterPlugins({ redis: url, queue, patience }: ClusterFlags): Promise<Plugin[]> {
  if (url !== undefined) return [(await loadCluster()).cluster({ url, queue, patience, onNotice })];
  if (queue === undefined && patience === undefined) return [];
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: `--${queue === undefined ? 'patience' : 'queue'} has no effect without --redis.`,
    hint: 'Add --redis URL, or leave it out.',
  });
}
