import { inject, injectable, multiInject } from 'inversify';
import { InputError } from '../errors.js';
import { checkOptions } from '../methods/check-options.js';
import { describeMethod, type MethodInfo } from '../methods/describe.js';
import type { Definition, MethodSpec } from '../methods/method.js';
import { isMethodSpec, parseMethod } from '../methods/notation.js';
import type { Resolver } from '../methods/option.js';
import { show, suggest } from '../wording.js';
import { installHint, packagesWith } from './absent.js';
import { Contributions, type Contribution } from './plugin.js';

/** Looks a service up in the kit's container. */
export type Services = <T>(token: symbol) => T;
export const Services = Symbol.for('lagkit.Services');

const MAX_NESTING = 16;

/** The methods that the plugins contribute, and the way from what a user wrote to a checked spec. */
@injectable()
export class Registry implements Resolver {
  private readonly byRole = new Map<string, Map<string, Contribution>>();
  private readonly contributions: readonly Contribution[];
  private depth = 0;

  constructor(
    @multiInject(Contributions) byPlugin: readonly Contribution[][],
    @inject(Services) readonly get: Services,
  ) {
    this.contributions = byPlugin.flat();
    for (const contribution of this.contributions) {
      const { role, id } = contribution.definition;
      const byId = this.byRole.get(role) ?? new Map<string, Contribution>();
      const rival = byId.get(id);
      if (rival) {
        throw new InputError({
          code: 'DUPLICATE_METHOD',
          message: `Both ${rival.plugin.name} and ${contribution.plugin.name} define the ${role} "${id}".`,
          hint: 'Load only one of them, or give one of the methods another id.',
        });
      }
      this.byRole.set(role, byId.set(id, contribution));
    }
  }

  /** The methods that a user can name, of one role or of all. */
  listed(role?: string): Contribution[] {
    return this.contributions.filter(
      ({ definition }) => !definition.adopts && (!role || definition.role === role),
    );
  }

  describeAll(): MethodInfo[] {
    return this.listed().map(({ definition, plugin }) => describeMethod(definition, plugin.name, this));
  }

  find(role: string, id: string): Contribution {
    const found = this.byRole.get(role)?.get(id);
    if (found) return found;
    const other = this.listed().find(({ definition }) => definition.id === id)?.definition;
    throw new InputError({
      code: 'UNKNOWN_METHOD',
      message: other
        ? `"${id}" has the role "${other.role}", not "${role}".`
        : `No loaded plugin has the ${role} ${show(id)}.`,
      hint: this.hintFor(role, id),
      details: { role, id },
    });
  }

  /** What to do when a method of this role is wanted, and the one with this id, or any at all, is not loaded. */
  hintFor(role: string, id = ''): string {
    const loaded = new Set(this.contributions.map(({ plugin }) => plugin.name));
    const absent = packagesWith(role, id).find((name) => !loaded.has(name));
    if (absent) return installHint(absent);
    const ids = this.listed(role).map(({ definition }) => definition.id);
    if (ids.length > 0) return suggest(id, ids, `${role} ids`);
    const examples = packagesWith(role).slice(0, 3).join(' or ');
    return `Load a plugin that has methods of the role "${role}"${examples && `, such as ${examples}`}.`;
  }

  definitionOf(role: string, { id }: MethodSpec): Definition {
    return this.find(role, id).definition;
  }

  /** A fresh spec with checked options and every fixed default, from any way of naming a method. */
  resolve(role: string, input: unknown): MethodSpec {
    const { id, options = {} } = this.toSpec(role, input);
    const { definition } = this.find(role, id);
    try {
      if (++this.depth > MAX_NESTING) throw badMethod(role, 'methods nested too deeply');
      return { id, options: checkOptions(id, definition.options, options, this) };
    } finally {
      this.depth--;
    }
  }

  private toSpec(role: string, input: unknown): Partial<MethodSpec> & { id: string } {
    if (typeof input === 'string') return parseMethod(input);
    if (isMethodSpec(input)) {
      const stray = Object.keys(input).find((key) => key !== 'id' && key !== 'options');
      if (stray !== undefined)
        throw badMethod(role, `an object with the key ${show(stray)} outside its options`);
      const { options = {} } = input;
      if (typeof options === 'object' && options !== null && !Array.isArray(options)) return input;
    }
    if (typeof input === 'function') {
      if ('definition' in input) return { id: (input.definition as Definition).id };
      for (const { definition } of this.contributions) {
        if (definition.role === role && definition.adopts)
          return { id: definition.id, options: { [definition.adopts]: input } };
      }
    }
    throw badMethod(role, show(input));
  }
}

function badMethod(role: string, found: string): InputError {
  return new InputError({
    code: 'BAD_METHOD',
    message: `The ${role} cannot be ${found}.`,
    hint: `Give a string such as "id(option=1)", or { id, options }, or call the method's function.`,
  });
}
