import type { Kit } from '@lagkit/core';
import type { Command } from 'commander';
import { collect, toNumber } from './flags.js';

export interface KitFlags {
  readonly plugin?: string[];
  readonly workers?: number;
}

export function addPluginFlag(command: Command): Command {
  return command.option('--plugin <package|path>', 'load a plugin; repeatable', collect);
}

export function addKitFlags(command: Command): Command {
  return addPluginFlag(command.optionsGroup('Running:')).option(
    '--workers <count>',
    'the most threads to use (default: one a core)',
    toNumber,
  );
}

/** Lends the kit that the flags describe, and closes it afterwards. */
export async function withKit<T>(flags: KitFlags, use: (kit: Kit) => T | Promise<T>): Promise<T> {
  const { createKit } = await import('./kit.js');
  const plugins = [];
  for (const name of flags.plugin ?? [])
    plugins.push(await (await import('./load-plugins.js')).loadPlugin(name));
  const kit = createKit({ plugins, workers: flags.workers });
  try {
    return await use(kit);
  } finally {
    await kit.close();
  }
}
