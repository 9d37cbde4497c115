import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFile } from '../support/index.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The environment of a user's shell: without the settings that `npm run` hands down. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });

/** An empty project outside the checkout. */
export const emptyProject = () =>
  dirname(scratchFile('package.json', '{ "private": true, "type": "module" }'));

/** Installs from the local cache where it can. */
export const install = (project, ...sources) =>
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...sources);

/** Packs these folders of the checkout, as built, and returns the tarballs' paths. */
export function pack(...folders) {
  const destination = emptyProject();
  run(
    root,
    'npm',
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    destination,
    ...folders.map((folder) => join(root, folder)),
  );
  return readdirSync(destination)
    .filter((name) => name.endsWith('.tgz'))
    .map((name) => join(destination, name));
}

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
