import type { Kit, Plugin } from '@lagkit/core';
import type { Command } from 'commander';
import { addClusterFlags, clusterPlugins, type ClusterFlags } from './cluster.js';
import { CONFIG_NAME, configuredPlugins } from './config.js';
import { collect, toNumber } from './flags.js';

export interface KitFlags extends ClusterFlags {
  readonly plugin?: string[];
  /** A path, or false for none. */
  readonly config?: string | false;
  readonly workers?: number;
}

export function addPluginFlag(command: Command): Command {
  return command
    .option('--plugin <package|path>', 'load a plugin; repeatable', collect)
    .option('--config <file>', `a file that lists plugins (default: the project's ${CONFIG_NAME})`)
    .option('--no-config', 'read no such file');
}

export function addKitFlags(command: Command): Command {
  addPluginFlag(command.optionsGroup('Running:')).option(
    '--workers <count>',
    'the most threads to use (default: one a core)',
    toNumber,
  );
  return addClusterFlags(command);
}

/** The plugins that the config file lists, and then those of the flags. */
export async function pluginsOf({ config, plugin = [] }: KitFlags): Promise<Plugin[]> {
  const plugins = [];
  for (const source of [
    ...configuredPlugins(config),
    ...plugin.map((name) => ({ name, from: process.cwd() })),
  ])
    plugins.push(await (await import('./load-plugins.js')).loadPlugin(source));
  return plugins;
}

/** Lends the kit that the flags describe, and closes it afterwards. */
export async function withKit<T>(flags: KitFlags, use: (kit: Kit) => T | Promise<T>): Promise<T> {
  const { createKit } = await import('./kit.js');
  const plugins = [...(await pluginsOf(flags)), ...(await clusterPlugins(flags))];
  const kit = createKit({ plugins, workers: flags.workers });
  try {
    return await use(kit);
  } finally {
    await kit.close();
  }
}
