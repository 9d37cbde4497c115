import { createKit, once, type Data, type MethodInfo, type Plugin, type Result } from '@lagkit/core';
import { randomStreams } from '@lagkit/numerics';
import { RULES, type Subject } from './checks.js';
import { simulateArma } from './simulate.js';

/** A pipeline in which to try a method. */
export interface Usage {
  /** By default `infer`, or `test` for a test. */
  readonly verb?: 'infer' | 'fit' | 'forecast' | 'test';
  /** Merged over a request that names the method's example in its role. */
  readonly request?: object;
  /** By default a positive AR(1) series of 120 values, in as many columns as the method needs. */
  readonly data?: Data;
}

export interface ConformanceOptions {
  /** The other plugins that the pipelines need. */
  readonly plugins?: readonly Plugin[];
  /** By method id, for the methods that need more than their example. */
  readonly usage?: Readonly<Record<string, Usage>>;
  /** Executors under which results must not change, such as `threads({ workers: 2, eager: true })`. */
  readonly executors?: readonly Plugin[];
}

export interface Check {
  readonly name: string;
  /** Rejects with the reason if the method does not conform. */
  run(): Promise<void>;
}

const REQUEST_ROLES = ['estimator', 'resampler', 'interval', 'test'];
const QUICK_REPLICATES = 199;

function sampleData(columns: number): Data {
  const random = randomStreams('conformance');
  const column = () => simulateArma(random, { n: 120, ar: [0.4] }).map((value) => 10 + value);
  return { columns: Object.fromEntries(Array.from({ length: columns }, (_, j) => [`x${j + 1}`, column()])) };
}

async function subjectOf(
  info: MethodInfo,
  plugins: readonly Plugin[],
  options: ConformanceOptions,
): Promise<Subject> {
  const {
    verb = info.role === 'test' ? 'test' : 'infer',
    request,
    data = sampleData(info.accepts.minColumns),
  } = options.usage?.[info.id] ?? {};
  if (!request && !REQUEST_ROLES.includes(info.role)) {
    throw new Error(
      `${info.id} has the role "${info.role}", so it needs a usage: a request in which another method uses it.`,
    );
  }
  let base: object = {
    ...(REQUEST_ROLES.includes(info.role) && { [info.role]: info.example }),
    seed: 1,
    ...request,
  };
  const run: Subject['run'] = async (changes, other = {}) => {
    const kit = createKit({ plugins: other.plugin ? [...plugins, other.plugin] : plugins });
    try {
      return (await kit[verb](other.data ?? data, { ...base, ...changes } as never)) as Result;
    } finally {
      await kit.close();
    }
  };
  if ((await run()).pipeline.replicates !== undefined) base = { replicates: QUICK_REPLICATES, ...base };
  return { info, data, run, first: await run(), executors: options.executors ?? [] };
}

/**
 * The checks that every method of a plugin should pass, chosen by what each declares. They suit any test runner:
 *
 * @example for (const { name, run } of conformanceChecks(myPlugin, { plugins: [statistics, intervals] })) test(name, run);
 */
export function conformanceChecks(plugin: Plugin, options: ConformanceOptions = {}): Check[] {
  const plugins = [...(options.plugins ?? []), plugin];
  const methods = createKit({ plugins })
    .list()
    .filter((info) => info.plugin === plugin.name);
  return methods.flatMap((info) => {
    const subject = once(() => subjectOf(info, plugins, options));
    return RULES.filter((rule) => rule.applies?.(info) ?? true).map((rule) => ({
      name: `${info.id} ${rule.name}`,
      run: async () => rule.check(await subject()),
    }));
  });
}
