import { columnOfTerm, InputError, parseMethod, requireAtMostOne, type Kit, type MethodInfo } from '@lagkit/core';
import type { Command } from 'commander';
import type { RequestFlags } from './flags.js';

export interface RoleFlags {
  readonly response?: string;
  readonly regressors?: string[];
  readonly instruments?: string[];
}

const terms = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text
    .split(',')
    .map((term) => term.trim())
    .filter(Boolean),
];

export function addRoleFlags(command: Command): Command {
  return command
    .optionsGroup('Regressions:')
    .option('--response <column>', 'the column to explain')
    .option('--regressors <terms>', 'columns or their lags, as in x,y@1,z@1..3', terms)
    .option('--instruments <terms>', 'written in the same way', terms);
}

/** The roles that the flags give, or else the options of the method named. */
function rolesIn(flags: RoleFlags & Pick<RequestFlags, 'test' | 'estimator'>): Record<keyof RoleFlags, unknown> {
  const options = [flags.test, flags.estimator].map((method) => (method ? parseMethod(method).options : {}));
  const find = (role: keyof RoleFlags): unknown => flags[role] ?? options[0][role] ?? options[1][role];
  return { response: find('response'), regressors: find('regressors'), instruments: find('instruments') };
}

/** Where the response and regressors are named and --column is not, the columns to read are those with a role. */
export function withRoleColumns<Flags extends RoleFlags & RequestFlags & { column?: string[] }>(flags: Flags): Flags {
  const { response, regressors, instruments = [] } = rolesIn(flags);
  if (flags.column || response === undefined || regressors === undefined) return flags;
  const names = [response, regressors, instruments].flat().map((term) => columnOfTerm(String(term)));
  return { ...flags, column: [...new Set(names)] };
}

/**
 * Hands the role flags, as options, to the test or estimator of the request that takes a response. If no estimator is
 * named, it is the first that takes all the roles given.
 */
export function withRoles(
  kit: Kit,
  request: Record<string, unknown>,
  { response, regressors, instruments }: RoleFlags,
): Record<string, unknown> {
  const roles = Object.entries({ response, regressors, instruments }).filter(([, value]) => value !== undefined);
  if (roles.length === 0) return request;
  const takes = ({ options }: MethodInfo, option: string): boolean => options.some(({ name }) => name === option);
  const regressions = kit.list().filter((method) => takes(method, 'response'));
  const usual = regressions.find((method) => method.role === 'estimator' && roles.every(([name]) => takes(method, name)));
  for (const [role, named] of Object.entries({ test: request.test, estimator: request.estimator ?? usual?.id })) {
    if (typeof named !== 'string') continue;
    const { id, options } = parseMethod(named);
    if (!regressions.some((method) => method.id === id && method.role === role)) continue;
    for (const [name, value] of roles) requireAtMostOne(id, { [`--${name}`]: value, [name]: options[name] });
    return { ...request, [role]: { id, options: { ...options, ...Object.fromEntries(roles) } } };
  }
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: `--${roles[0][0]} needs a regression, and the command names none.`,
    hint: `Name one with --estimator or --test: ${regressions.map(({ id }) => id).join(', ')}.`,
  });
}
