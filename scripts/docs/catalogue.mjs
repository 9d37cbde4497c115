import { groupBy } from './markdown.mjs';

/** The source of core's table of which package has which method. */
export function catalogue(methods) {
  const byRole = (own) =>
    Object.fromEntries(
      groupBy(own, ({ role }) => role).map(([role, group]) => [role, group.map(({ id }) => id).join(' ')]),
    );
  const packages = groupBy(methods, ({ plugin }) => plugin).map(([name, own]) => [name, byRole(own)]);
  return `// Written by npm run docs, from the plugins' declarations.

/** The ids of the published methods, by package and role. */
export const CATALOGUE: Readonly<Record<string, Readonly<Record<string, string>>>> = ${JSON.stringify(Object.fromEntries(packages), null, 2)};
`;
}
