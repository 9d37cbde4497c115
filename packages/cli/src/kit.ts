import { createKit as createCoreKit, type Kit, type Plugin } from '@lagkit/core';
import { threads } from '@lagkit/workers';
import { builtInPlugins } from './plugins.js';

export interface KitOptions {
  /** Loaded after the built-in plugins, so they may rebind anything. */
  readonly plugins?: readonly Plugin[];
  /** The most threads that compute, the calling one included. By default one for each core. */
  readonly workers?: number;
}

/** A kit with every built-in method, which runs long jobs on threads. */
export function createKit({ plugins = [], workers, ...rest }: KitOptions = {}): Kit {
  // Core explains what is wrong with anything but a list.
  if (!Array.isArray(plugins)) return createCoreKit({ plugins });
  // A plugin that is given again, perhaps as another copy of its package, takes the place of the built-in one.
  const builtIn = builtInPlugins.map(
    (plugin) => plugins.find((given) => given?.name === plugin.name) ?? plugin,
  );
  return createCoreKit({ ...rest, plugins: [...builtIn, threads({ workers }), ...plugins] });
}
