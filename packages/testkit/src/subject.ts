import {
  createKit,
  definePlugin,
  isLagkitError,
  type Data,
  type Kit,
  type Method,
  type MethodInfo,
  type OptionSchema,
  type Plugin,
  type Result,
} from '@lagkit/core';
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from './simulate.js';
import type { Usage } from './usage.js';

export type Definition = Method<string, OptionSchema>['definition'];

/** What may differ from one run of a subject to the next. */
export interface Variation {
  readonly request?: object;
  readonly data?: Data;
  readonly executor?: Plugin;
  /** Stands in for the method under test. */
  readonly definition?: Definition;
}

/** A method under test, and what the checks are chosen by. */
export interface Candidate {
  readonly info: MethodInfo;
  readonly definition: Definition;
  readonly usage: Usage;
}

/** The kit in which a plugin is tried. */
export interface Bench {
  readonly plugin: Plugin;
  /** All that are loaded, the plugin under test last. */
  readonly plugins: readonly Plugin[];
  readonly executors: readonly Plugin[];
  readonly kit: Kit;
  readonly methods: readonly MethodInfo[];
}

/** A method in a pipeline that runs it. */
export interface Subject extends Candidate {
  readonly bench: Bench;
  readonly data: Data;
  /** The result of the pipeline as given. */
  readonly first: Result;
  /** The method under test, and the others that the pipeline names. */
  readonly pipeline: readonly MethodInfo[];
  run(variation?: Variation): Promise<Result>;
}

const REQUEST_ROLES = ['estimator', 'resampler', 'interval', 'test'] as const;
const QUICK_REPLICATES = 199;

function sampleData(columns: number): Data {
  const random = randomStreams('conformance');
  const column = () => simulateArma(random, { n: 120, ar: [0.4] }).map((value) => 10 + value);
  return { columns: Object.fromEntries(Array.from({ length: columns }, (_, j) => [`x${j + 1}`, column()])) };
}

function kitFor(bench: Bench, original: Definition, { executor, definition }: Variation): Kit {
  if (!executor && !definition) return bench.kit;
  const { declaration } = bench.plugin;
  const methods = declaration.methods?.map((method) =>
    definition && method.definition === original ? { definition } : method,
  );
  const plugins = bench.plugins.map((plugin) =>
    definition && plugin === bench.plugin ? definePlugin({ ...declaration, methods }) : plugin,
  );
  return createKit({ plugins: executor ? [...plugins, executor] : plugins });
}

export async function subjectOf(candidate: Candidate, bench: Bench): Promise<Subject> {
  const { info, usage } = candidate;
  const { verb = info.role === 'test' ? 'test' : 'infer', data = sampleData(info.accepts.minColumns) } =
    usage;
  const named = REQUEST_ROLES.some((role) => role === info.role);
  if (!named && !usage.request) {
    throw new Error(
      `${info.id} has the role "${info.role}", so it needs a usage: a request in which another method uses it.`,
    );
  }
  const given = { ...(named && { [info.role]: info.example }), seed: 1, ...usage.request };
  let base: object = verb === 'fit' ? given : { replicates: QUICK_REPLICATES, ...given };

  async function run(variation: Variation = {}): Promise<Result> {
    const kit = kitFor(bench, candidate.definition, variation);
    try {
      return await kit[verb](variation.data ?? data, { ...base, ...variation.request } as never);
    } finally {
      if (kit !== bench.kit) await kit.close();
    }
  }

  const first = await run().catch((error: unknown) => {
    if (!isLagkitError(error) || error.code !== 'INAPPLICABLE_OPTION') throw error;
    // The pipeline draws no replicates.
    base = given;
    return run();
  });
  const others = bench.methods.filter(({ role, id }) =>
    REQUEST_ROLES.some((name) => name === role && first.pipeline[name]?.id === id),
  );
  return { ...candidate, bench, data, run, first, pipeline: [info, ...others] };
}
