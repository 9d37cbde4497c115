import { createKit, once, suggest, type Plugin } from '@lagkit/core';
import { awkwardDataRules } from './checks/awkward-data.js';
import { coverageRules } from './checks/coverage.js';
import { declarationRules } from './checks/declaration.js';
import { equivarianceRules } from './checks/equivariance.js';
import { inputRules } from './checks/inputs.js';
import { optionRules } from './checks/options.js';
import { outputRules } from './checks/output.js';
import { repeatabilityRules } from './checks/repeatability.js';
import { subjectOf } from './subject.js';
import type { CheckId, ConformanceOptions } from './usage.js';

export interface Check {
  readonly id: CheckId;
  /** The method's id, and what it should do. */
  readonly name: string;
  /** Rejects with the reason if the method does not conform. */
  run(): Promise<void>;
}

const RULES = [
  declarationRules,
  outputRules,
  repeatabilityRules,
  inputRules,
  awkwardDataRules,
  equivarianceRules,
  optionRules,
  coverageRules,
].flat();

/**
 * The checks that every method of a plugin should pass, chosen by what each declares. They suit any test runner:
 *
 * @example for (const { name, run } of conformanceChecks(myPlugin, { plugins: [statistics, intervals] })) test(name, run);
 */
export function conformanceChecks(plugin: Plugin, options: ConformanceOptions = {}): Check[] {
  const plugins = [...(options.plugins ?? []), plugin];
  const kit = createKit({ plugins });
  const bench = { plugin, plugins, kit, methods: kit.list(), executors: options.executors ?? [] };
  const definitions = (plugin.declaration.methods ?? []).map(({ definition }) => definition);
  const ids = definitions.map(({ id }) => id);
  const stray = Object.keys(options.usage ?? {}).find(
    (key) => !definitions.some(({ role, id }) => key === id || key === `${role} ${id}`),
  );
  if (stray !== undefined)
    throw new Error(
      `There is a usage for "${stray}", which ${plugin.name} lacks. ${suggest(stray, ids, 'ids')}`,
    );

  return definitions.flatMap((definition) => {
    const info = bench.methods.find(({ role, id }) => role === definition.role && id === definition.id);
    if (!info) return [];
    const usage = options.usage?.[`${info.role} ${info.id}`] ?? options.usage?.[info.id] ?? {};
    const candidate = { info, definition, usage };
    const subject = once(() => subjectOf(candidate, bench));
    return RULES.filter(
      (rule) => !candidate.usage.skip?.[rule.id] && (rule.applies?.(candidate) ?? true),
    ).map((rule) => ({
      id: rule.id,
      name: `${info.id} ${rule.name}`,
      run: async () => rule.check(await subject()),
    }));
  });
}
