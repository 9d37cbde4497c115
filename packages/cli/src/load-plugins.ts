import { InputError, messageOf, type Plugin } from '@lagkit/core';
import { resolve as resolveImport } from 'import-meta-resolve';
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PluginSource } from './config.js';

const manifestUrl = (folder: string): string => pathToFileURL(join(folder, 'package.json')).href;

/** The module of the package in a folder. */
function entryOf(folder: string): string {
  const manifest = statSync(join(folder, 'package.json'), { throwIfNoEntry: false })
    ? readFileSync(join(folder, 'package.json'), 'utf8')
    : '{}';
  const {
    name,
    exports,
    main = 'index.js',
  } = JSON.parse(manifest) as { name?: string; exports?: unknown; main?: string };
  return name && exports ? resolveImport(name, manifestUrl(folder)) : pathToFileURL(join(folder, main)).href;
}

function locate({ name, from }: PluginSource): string {
  const path = resolve(from, name);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found) return found.isDirectory() ? entryOf(path) : pathToFileURL(path).href;
  return resolveImport(name, manifestUrl(from));
}

/** Imports a plugin from a file, a package's folder or an installed package. */
export async function loadPlugin(source: PluginSource): Promise<Plugin> {
  try {
    const url = locate(source);
    const { default: plugin } = (await import(url)) as { default?: Plugin };
    if (typeof plugin?.load !== 'function') throw new Error('its default export is not a plugin');
    return Object.assign(plugin, { url });
  } catch (cause) {
    throw new InputError({
      code: 'PLUGIN_FAILED',
      message: `The plugin ${JSON.stringify(source.name)} failed to load: ${messageOf(cause).split('\n')[0]}`,
      hint: 'Give the path or package name of a module whose default export comes from definePlugin. Install and build it first.',
    });
  }
}
