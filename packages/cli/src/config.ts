import { InputError, messageOf, show, suggest } from '@lagkit/core';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export const CONFIG_NAME = 'lagkit.config.json';

/** A package name or a path, and the folder from which it is to be found. */
export interface PluginSource {
  readonly name: string;
  readonly from: string;
}

/** The config file in the working directory, or else the one beside the nearest package.json above it. */
function findConfig(): string | undefined {
  if (existsSync(CONFIG_NAME)) return CONFIG_NAME;
  let folder = process.cwd();
  while (!existsSync(join(folder, 'package.json'))) {
    if (folder === dirname(folder)) return undefined;
    folder = dirname(folder);
  }
  const path = join(folder, CONFIG_NAME);
  return existsSync(path) ? path : undefined;
}

function badConfig(
  path: string,
  reason: string,
  hint = 'Write { "plugins": ["a-package", "./a/path.js"] }.',
): InputError {
  return new InputError({
    code: 'BAD_CONFIG',
    message: `Cannot use the config file ${JSON.stringify(path)}: ${reason}.`,
    hint,
  });
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw badConfig(path, messageOf(cause));
  }
}

/** The plugins that a config file lists: the given file, by default the project's, or none for `false`. */
export function configuredPlugins(given?: string | false): PluginSource[] {
  const path = given ?? findConfig();
  if (!path) return [];
  const config = readJson(path);
  if (typeof config !== 'object' || config === null || Array.isArray(config))
    throw badConfig(path, `it holds ${show(config)}, not an object`);
  const { plugins = [], ...rest } = config as { plugins?: unknown };
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined)
    throw badConfig(path, `it has the key ${show(unknown)}`, suggest(unknown, ['plugins'], 'keys'));
  if (!Array.isArray(plugins) || !plugins.every((name) => typeof name === 'string'))
    throw badConfig(path, `"plugins" is ${show(plugins)}, not a list of names and paths`);
  return plugins.map((name) => ({ name, from: dirname(resolve(path)) }));
}
