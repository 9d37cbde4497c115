import { InputError } from '../errors.js';
import { show, suggest } from '../wording.js';
import type { OptionSchema, OptionValues, Resolver } from './option.js';

/** Checks options against a schema and fills in the defaults. `null` counts as not given. */
export function checkOptions<S extends OptionSchema>(
  owner: string,
  schema: S,
  given: object,
  resolver: Resolver,
): OptionValues<S> {
  const values = given as Record<string, unknown>;
  const unknown = Object.keys(given).find(
    (name) => !Object.hasOwn(schema, name) && values[name] !== undefined,
  );
  if (unknown !== undefined) {
    throw new InputError({
      code: 'UNKNOWN_OPTION',
      message: `${owner} has no option ${show(unknown)}.`,
      hint: suggest(unknown, Object.keys(schema), 'options'),
      details: { owner, option: unknown },
    });
  }

  const checked: Record<string, unknown> = {};
  for (const [name, { fields }] of Object.entries(schema)) {
    const value = values[name] ?? (fields.token ? resolver.get(fields.token) : fields.fallback);
    if (value === undefined && !fields.required) continue;
    const parsed = value === undefined ? undefined : fields.parse(value, resolver);
    if (!parsed) {
      throw new InputError({
        code: value === undefined ? 'MISSING_OPTION' : 'BAD_OPTION',
        message: `Option "${name}" of ${owner} must be ${fields.expects}, but it is ${value === undefined ? 'not given' : show(value)}.`,
        hint: `${name}: ${fields.description}`,
        details: { owner, option: name },
      });
    }
    checked[name] = parsed.value;
  }
  return checked as OptionValues<S>;
}

/** Refuses options that exclude each other, when more than one is given. */
export function requireAtMostOne(owner: string, options: Readonly<Record<string, unknown>>): void {
  const given = Object.keys(options).filter((name) => options[name] !== undefined);
  if (given.length < 2) return;
  throw new InputError({
    code: 'CONFLICTING_OPTIONS',
    message: `${owner} takes only one of ${given.join(' and ')}.`,
    hint: 'Keep one of them.',
  });
}
