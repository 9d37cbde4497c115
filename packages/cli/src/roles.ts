import { InputError, parseMethod, requireAtMostOne, type Kit, type MethodInfo } from '@lagkit/core';
import type { Command } from 'commander';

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

/** What the other methods that a request names need of its estimator. */
function capabilitiesNeeded(kit: Kit, request: Record<string, unknown>): string[] {
  const isNamed = ({ id, role }: MethodInfo): boolean =>
    [request[role]].flat().some((named) => typeof named === 'string' && parseMethod(named).id === id);
  return kit.list().flatMap((method) => (isNamed(method) && method.needs.estimator) || []);
}

/**
 * Hands the role flags, as options, to the test or estimator of the request that takes a response. If no estimator is
 * named, it is one that takes all the roles given and suits the other methods: for choice, one with the trait
 * `usual-regression`.
 */
export function withRoles(
  kit: Kit,
  request: Record<string, unknown>,
  { response, regressors, instruments }: RoleFlags,
): Record<string, unknown> {
  const roles = Object.entries({ response, regressors, instruments }).filter(
    ([, value]) => value !== undefined,
  );
  if (roles.length === 0) return request;
  const takes = ({ options }: MethodInfo, option: string): boolean =>
    options.some(({ name }) => name === option);
  const regressions = kit.list().filter((method) => takes(method, 'response'));
  const needed = capabilitiesNeeded(kit, request);
  const able = regressions.filter(
    (method) => method.role === 'estimator' && roles.every(([name]) => takes(method, name)),
  );
  const suited = able.filter(({ offers }) => needed.every((capability) => offers.includes(capability)));
  const usual = suited.find(({ traits }) => traits.includes('usual-regression')) ?? suited[0] ?? able[0];
  for (const [role, named] of Object.entries({
    test: request.test,
    estimator: request.estimator ?? usual?.id,
  })) {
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
