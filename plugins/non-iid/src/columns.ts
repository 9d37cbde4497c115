import { InputError, option, rolesOf, show, type Series } from '@lagkit/core';

/** The option `regressors` of a method that takes just one. */
export const oneRegressor = (description: string) => option.text(description).list({ min: 1, max: 1 });

export const hasGaps = (column: Float64Array): boolean => column.some(Number.isNaN);

/**
 * The column of each role, in the order given. Roles that are not named take the other columns in order, unless
 * `likely` picks one of those for a role.
 */
export function columnsFor<Role extends string>(
  series: Series,
  named: Readonly<Record<Role, string | undefined>>,
  likely: Partial<Record<NoInfer<Role>, (free: readonly number[]) => number | undefined>> = {},
): Record<Role, number> {
  const roles = Object.keys(named) as Role[];
  const found = new Map<Role, number>();
  const free = (): number[] => [...series.names.keys()].filter((j) => ![...found.values()].includes(j));
  const badRoles = (message: string, hint: string) => new InputError({ code: 'BAD_ROLES', message, hint });

  for (const role of roles.filter((each) => named[each] !== undefined)) {
    const { column, lag, name } = rolesOf(series, { response: named[role], regressors: [] }).response;
    if (lag > 0) throw badRoles(`${show(name)} is a lag, and these rows have no order.`, 'Name a column.');
    if (!free().includes(column)) throw badRoles(`${show(name)} has two roles.`, 'Give each its own column.');
    found.set(role, column);
  }
  const open = roles.filter((role) => !found.has(role));
  if (open.length > 0 && free().length > open.length) {
    throw badRoles(
      `The data have the columns ${show(series.names)}, and it is not clear which to use.`,
      `Name the ${open.join(' and the ')}, or pass just ${roles.length} columns.`,
    );
  }
  for (const role of open) {
    const column = likely[role]?.(free());
    if (column !== undefined) found.set(role, column);
  }
  for (const role of open) if (!found.has(role)) found.set(role, free()[0]);
  return Object.fromEntries(found) as Record<Role, number>;
}

export function requireComplete({ names, columns }: Series, column: number, reason: string): void {
  const first = columns[column].findIndex(Number.isNaN);
  if (first < 0) return;
  throw new InputError({
    code: 'GAPS_NOT_SUPPORTED',
    message: `${show(names[column])} is missing at observation ${first + 1}, but ${reason}.`,
    hint: 'Check the roles of the columns, or leave such rows out.',
  });
}
