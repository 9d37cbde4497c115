import type { Registry } from '../container/registry.js';
import type { Series } from '../data/series.js';
import type { Fault } from '../errors.js';
import type { Choice, Combination, MethodSpec } from '../methods/method.js';
import { dataFault } from './data-fit.js';

/** Checked methods, by role. */
export type Methods = Readonly<Partial<Record<string, MethodSpec>>>;

export function choiceOf(registry: Registry, role: string, spec: MethodSpec): Choice {
  const definition = registry.definitionOf(role, spec);
  const { id, options } = spec;
  return { id, options, offers: definition.offers(options), traits: definition.traits };
}

export const entriesOf = (methods: Methods): [string, MethodSpec][] =>
  Object.entries(methods).filter((entry): entry is [string, MethodSpec] => entry[1] !== undefined);

export const combinationOf = (registry: Registry, methods: Methods): Combination =>
  Object.fromEntries(entriesOf(methods).map(([role, spec]) => [role, choiceOf(registry, role, spec)]));

const incompatible = (message: string): Fault => ({
  code: 'INCOMPATIBLE_METHODS',
  message,
  hint: 'Compare what each method needs and offers, in its description.',
});

/** Why these methods cannot work together on this series, judged from their declarations alone. */
export function pipelineFault(registry: Registry, methods: Methods, series: Series): Fault | undefined {
  const entries = entriesOf(methods);
  const combination = combinationOf(registry, methods);

  for (const [role, spec] of entries) {
    const definition = registry.definitionOf(role, spec);
    const needs = definition.needs(spec.options);
    for (const other of ['estimator', 'resampler'] as const) {
      const wanted = needs[other];
      const chosen: Choice | undefined = combination[other];
      if (!chosen || wanted === undefined) continue;
      if (wanted === false)
        return incompatible(`${spec.id} takes no ${other}, so ${chosen.id} would have no effect.`);
      const lacking = wanted.find((name) => !chosen.offers.includes(name));
      if (lacking)
        return incompatible(
          `${spec.id} needs "${lacking}" from the ${other}, and ${chosen.id} does not offer it.`,
        );
    }
    const reason = definition.refuses?.(combination, spec.options);
    if (reason) {
      const others = entries.filter(([otherRole]) => otherRole !== role).map(([, { id }]) => id);
      return incompatible(`${spec.id} cannot be used with ${others.join(' and ')}, because ${reason}.`);
    }
  }
  for (const [role, spec] of entries) {
    const fault = dataFault(registry.definitionOf(role, spec), series);
    if (fault) return fault;
  }
  return undefined;
}
