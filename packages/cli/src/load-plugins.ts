import { InputError, messageOf, show, type Plugin } from '@lagkit/core';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Imports a plugin by path, or by package name as seen from the working directory. */
export async function loadPlugin(name: string): Promise<Plugin> {
  try {
    const path = createRequire(resolve('package.json')).resolve(existsSync(name) ? resolve(name) : name);
    const url = pathToFileURL(path).href;
    const { default: plugin } = (await import(url)) as { default?: Plugin };
    if (typeof plugin?.load !== 'function') throw new Error('its default export is not a plugin');
    return Object.assign(plugin, { url });
  } catch (cause) {
    throw new InputError({
      code: 'PLUGIN_FAILED',
      message: `The plugin ${show(name)} failed to load: ${messageOf(cause).split('\n')[0]}`,
      hint: 'Give the path or package name of a module whose default export comes from definePlugin.',
    });
  }
}
