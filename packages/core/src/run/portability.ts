import type { PluginInfo } from '../container/plugin.js';
import type { PluginModules } from './executor.js';

function holdsFunction(value: unknown): boolean {
  if (typeof value === 'function') return true;
  return (
    typeof value === 'object' &&
    value !== null &&
    !ArrayBuffer.isView(value) &&
    Object.values(value).some(holdsFunction)
  );
}

/**
 * The plugins that a worker must load to compute what the calling thread would: those whose methods are in use,
 * and all that bind services. Undefined if one cannot be loaded there, or the request holds a function.
 */
export function pluginsToShip(
  loaded: readonly PluginInfo[],
  used: ReadonlySet<PluginInfo>,
  request: unknown,
): PluginModules | undefined {
  const needed = [...used, ...loaded.filter((plugin) => plugin.bindsServices)];
  const urls = new Map(loaded.map(({ name, url }) => [name, url]));
  if (holdsFunction(request) || needed.some(({ name }) => !urls.get(name))) return undefined;
  // A method may prepare collaborators from any plugin once its replicator is built, so all that can go do.
  return loaded.flatMap(({ name, url }) => (url ? [{ name, url }] : []));
}
