import { InputError, messageOf, show } from '@lagkit/core';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { pluginFiles, type Blueprint } from './files.js';

const ID = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;

/** The folder's name as a method's id: "Lagkit-My_Blocks" gives "my-blocks". */
export function idOf(folder: string): string {
  const words =
    basename(resolve(folder))
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const id = words.filter((word) => word !== 'lagkit').join('-');
  return ID.test(id) ? id : `my-${id || 'method'}`;
}

/** A link to this installation's copy of a package, so that the plugin is built against the lagkit that will run it. */
function linkTo(name: string, folder: string): string {
  const home = dirname(dirname(createRequire(import.meta.url).resolve(name)));
  const inThisProject = [home, resolve(folder)].every((path) => path.startsWith(process.cwd() + sep));
  return `file:${(inThisProject ? relative(folder, home) : home).replaceAll(sep, '/')}`;
}

/** Writes a plugin's package into a new or empty folder. */
export function writePlugin(folder: string, { id, role }: Pick<Blueprint, 'id' | 'role'>): void {
  if (!ID.test(id)) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `${show(id)} cannot be a method's id.`,
      hint: 'Use lower-case words joined by hyphens, such as my-blocks.',
    });
  }
  const files = pluginFiles({ name: `lagkit-${id}`, id, role, sourceOf: (name) => linkTo(name, folder) });
  try {
    if (
      existsSync(folder) &&
      (!statSync(folder).isDirectory() || readdirSync(folder).some((name) => name !== '.git'))
    )
      throw new Error('it exists, and is not an empty folder');
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text, { flag: 'wx' });
    }
  } catch (cause) {
    throw new InputError({
      code: 'CANNOT_WRITE',
      message: `Cannot write a plugin in ${show(folder)}: ${messageOf(cause)}.`,
      hint: 'Name a new folder.',
    });
  }
}
