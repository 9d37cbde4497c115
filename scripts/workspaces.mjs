import { existsSync, readdirSync } from 'node:fs';

/** The folders of all packages, relative to the repository's root. */
export const workspaces = ['packages', 'plugins']
  .flatMap((parent) =>
    readdirSync(new URL(`../${parent}`, import.meta.url)).map((name) => `${parent}/${name}`),
  )
  .filter((folder) => existsSync(new URL(`../${folder}/package.json`, import.meta.url)));
