import { isLagkitError } from '../errors.js';
import { checkOptions } from './check-options.js';
import type { Accepts, Assumption, Definition, Equivariance, Needs } from './method.js';
import { parseMethod } from './notation.js';
import type { Resolver } from './option.js';

export interface OptionInfo {
  readonly name: string;
  readonly description: string;
  readonly expects: string;
  readonly default?: unknown;
  readonly required: boolean;
}

/** A method's declaration as plain JSON. `needs` and `offers` are those under its default options. */
export interface MethodInfo {
  readonly id: string;
  readonly role: string;
  readonly plugin: string;
  readonly summary: string;
  readonly source: string;
  readonly example: string;
  readonly options: readonly OptionInfo[];
  /** `maxColumns` is absent when there is no limit. */
  readonly accepts: Omit<Accepts, 'columns'> & { readonly minColumns: number; readonly maxColumns?: number };
  readonly assumes: readonly Assumption[];
  readonly equivariance: Equivariance;
  readonly needs: Needs;
  readonly offers: readonly string[];
  readonly traits: readonly string[];
}

/** The default options, or those of the example if the method has none that work. */
function typicalOptions(definition: Definition, resolver: Resolver): Readonly<Record<string, unknown>> {
  for (const given of [{}, parseMethod(definition.example).options]) {
    try {
      return checkOptions(definition.id, definition.options, given, resolver);
    } catch (error) {
      // A required option is missing, or a default names a method whose plugin is absent.
      if (!isLagkitError(error)) throw error;
    }
  }
  return {};
}

export function describeMethod(definition: Definition, plugin: string, resolver: Resolver): MethodInfo {
  const { id, role, summary, source, example, assumes, equivariance, traits } = definition;
  const { columns, ...accepts } = definition.accepts;
  const typical = typicalOptions(definition, resolver);
  const options = Object.entries(definition.options).map(([name, { fields }]) => {
    const fallback = fields.token ? resolver.get(fields.token) : fields.fallback;
    const { description, expects, required = false } = fields;
    return { name, description, expects, ...(fallback !== undefined && { default: fallback }), required };
  });
  return {
    id,
    role,
    plugin,
    summary,
    source,
    example,
    options,
    accepts: { ...accepts, minColumns: columns[0], ...(columns[1] < Infinity && { maxColumns: columns[1] }) },
    assumes,
    equivariance,
    needs: definition.needs(typical),
    offers: definition.offers(typical),
    traits,
  };
}
