import { InputError, type PluginModules } from '@lagkit/core';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { Versions } from './protocol.js';

const CORE = '@lagkit/core';
const known = new Map<string, string>();

/** The version of the package of that name which holds the module; for a loose file, a digest of it. */
function readVersion(name: string, url: string): string {
  for (let folder = new URL('.', url); ; folder = new URL('..', folder)) {
    const path = new URL('package.json', folder);
    const manifest = existsSync(path)
      ? (JSON.parse(readFileSync(path, 'utf8')) as Record<string, string>)
      : {};
    if (manifest.name === name && manifest.version) return manifest.version;
    if (folder.href === new URL('..', folder).href) break;
  }
  return `sha256-${createHash('sha256')
    .update(readFileSync(new URL(url)))
    .digest('hex')
    .slice(0, 12)}`;
}

export function versionsOf(plugins: PluginModules): Versions {
  return [{ name: CORE, url: import.meta.resolve(CORE) }, ...plugins].map(({ name, url }) => {
    const key = `${name} ${url}`;
    const version = known.get(key) ?? readVersion(name, url);
    known.set(key, version);
    return [name, version];
  });
}

/** This worker's own modules for the plugins that a job names, if it has the same version of each. */
export function matchingModules(own: PluginModules, wanted: Versions): PluginModules {
  const here = new Map(versionsOf(own));
  for (const [name, version] of wanted) {
    if (here.get(name) === version) continue;
    throw new InputError({
      code: 'WORKER_MISMATCH',
      message: `A worker refused the job, which needs ${name} ${version}: it has ${here.get(name) ?? 'no such plugin'}.`,
      hint: 'Run the same versions everywhere, and give every worker the same --plugin flags as the run.',
    });
  }
  return wanted.flatMap(([name]) => own.filter((plugin) => plugin.name === name));
}
