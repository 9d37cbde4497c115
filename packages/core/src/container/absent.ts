import { CATALOGUE } from './catalogue.js';

/**
 * The published packages that have a method of this role, and of this id if one is given. The catalogue is generated
 * from their declarations and serves hints alone: nothing that runs depends on it.
 */
export function packagesWith(role: string, id?: string): string[] {
  return Object.keys(CATALOGUE).filter((name) => {
    const roles = CATALOGUE[name];
    return Object.hasOwn(roles, role) && (id === undefined || roles[role].split(' ').includes(id));
  });
}

export function installHint(name: string): string {
  return `It is in ${name}: run "npm install ${name}", and add that package's default export to the kit's plugins.`;
}
