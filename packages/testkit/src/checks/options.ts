import { isLagkitError, type Option, type OptionSchema, type Result } from '@lagkit/core';
import type { Definition, Subject } from '../subject.js';
import { demand, outcomeOf, type Rule } from './rule.js';

type Values = Readonly<Record<string, unknown>>;
type AnyOption = Option<unknown, unknown>;

/** Values to try in place of the current one. Counts stay small, since a large one may take long. */
function trialsOf({ fields: { domain } }: AnyOption, current: unknown): unknown[] {
  const trials: unknown[] = [...(domain?.choices ?? [])];
  if (domain?.numbers) {
    const { whole, min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = domain.numbers;
    const [low, high] = [Math.max(min, above), Math.min(max, below)];
    const x = typeof current === 'number' ? current : Number.isFinite(low) ? low + 1 : 1;
    const numbers = whole
      ? [Math.floor(x / 2), x + 1, low, low + 1, 2 * x + 1]
      : [x / 2, 2 * x, low + 0.3 * (high - low), x + 1, x - 1, 0.1, low];
    trials.push(
      ...numbers.filter((y) => Number.isFinite(y) && y >= min && y <= max && y > above && y < below),
    );
  }
  return [...new Set(trials)].filter((value) => value !== current);
}

/** The method with some options forced, wherever and however a request names it. */
function forcing(definition: Definition, values: Values): Definition {
  const entries = Object.entries(definition.options).map(([name, option]) => {
    if (!(name in values)) return [name, option];
    const { fields } = option;
    const parse: typeof fields.parse = (_given, resolver) => fields.parse(values[name], resolver);
    return [name, { fields: { ...fields, token: undefined, fallback: values[name], parse } }];
  });
  return { ...definition, options: Object.fromEntries(entries) as OptionSchema };
}

/** The options that a run gave the method, and the names of those that it looked at. */
async function observe({ run, definition }: Subject): Promise<{ values: Values; read: Set<unknown> }> {
  const read = new Set<unknown>();
  let values: Values = {};
  const noting = (options: Values) =>
    new Proxy(options, { get: (target, name) => (read.add(name), Reflect.get(target, name)) });
  await run({
    definition: {
      ...definition,
      needs: (options) => definition.needs(noting(options)),
      offers: (options) => definition.offers(noting(options)),
      prepare: (context) => definition.prepare({ ...context, options: noting((values = context.options)) }),
    },
  });
  return { values, read };
}

const contentOf = ({ estimates, details, warnings }: Result): string =>
  JSON.stringify([estimates, details, warnings]);

/** Whether one of the values changes the result, or is refused, when the other options are as in `setting`. */
async function matters(
  { run, definition, first }: Subject,
  name: string,
  trials: unknown[],
  setting?: Values,
): Promise<boolean> {
  const attempt = (values: Values) => outcomeOf(run({ definition: forcing(definition, values) }));
  const baseline = setting ? await attempt(setting) : first;
  if (isLagkitError(baseline)) return false;
  for (const value of trials) {
    const outcome = await attempt({ ...setting, [name]: value });
    if (isLagkitError(outcome) || contentOf(outcome) !== contentOf(baseline)) return true;
  }
  return false;
}

/** An option may matter only under some choice of another, so those are tried next. */
async function mattersSomewhere(subject: Subject, name: string, trials: unknown[]): Promise<boolean> {
  const settings = Object.entries(subject.definition.options).flatMap(([other, { fields }]) =>
    other === name ? [] : (fields.domain?.choices ?? []).map((choice) => ({ [other]: choice })),
  );
  for (const setting of [undefined, ...settings])
    if (await matters(subject, name, trials, setting)) return true;
  return false;
}

export const optionRules: Rule[] = [
  {
    id: 'options',
    name: 'has no option without effect',
    applies: ({ info }) => info.options.length > 0,
    async check(subject) {
      const { alternatives = {}, skip = {} } = subject.usage;
      const { values, read } = await observe(subject);
      const idle: string[] = [];
      for (const [name, option] of Object.entries(subject.definition.options)) {
        if (skip[`options.${name}`]) continue;
        const trials = name in alternatives ? [alternatives[name]] : trialsOf(option, values[name]);
        // No value can be made up for a list, a text or a method, so it is enough that such an option is read.
        const works = trials.length > 0 ? await mattersSomewhere(subject, name, trials) : read.has(name);
        if (!works)
          idle.push(
            `"${name}" (${trials.length > 0 ? `tried ${trials.map(String).join(', ')}` : 'never read'})`,
          );
      }
      demand(
        idle.length === 0,
        `No effect was seen of ${idle.join(', ')}. In the usage, give a value that has one as alternatives: { NAME: value }, or skip: { 'options.NAME': reason }.`,
      );
    },
  },
];
