import type { Reading } from '@lagkit/io';
import { readInput, type InputFlags } from './input.js';
import type { RoleFlags } from './roles.js';

const columnOf = (term: string): string => term.replace(/@\d+(\.\.\d+)?$/, '');

/**
 * Reads the columns that a regression's flags name, and respells its terms with the file's own names, so that a position
 * or another letter case serves as it does for `--column`. A role left to its default needs every column.
 */
export async function readWithRoles(
  file: string,
  flags: InputFlags & RoleFlags,
): Promise<{ reading: Reading; roles: RoleFlags }> {
  const { response, regressors, instruments, column = [] } = flags;
  const named = [
    ...(response === undefined ? [] : [response]),
    ...(regressors ?? []),
    ...(instruments ?? []),
  ].map(columnOf);
  const complete = column.length > 0 || (response !== undefined && regressors !== undefined);
  const reading = await readInput(file, complete ? { ...flags, column: [...column, ...named] } : flags);
  const respell = (term: string): string =>
    (reading.nameOf(columnOf(term)) ?? columnOf(term)) + term.slice(columnOf(term).length);
  return {
    reading,
    roles: {
      response: response && respell(response),
      regressors: regressors?.map(respell),
      instruments: instruments?.map(respell),
    },
  };
}
