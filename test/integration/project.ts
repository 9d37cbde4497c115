import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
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
