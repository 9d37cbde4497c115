import { inject, injectable } from 'inversify';
import type { PluginInfo } from '../container/plugin.js';
import { Registry } from '../container/registry.js';
import type { Task } from '../contracts/driver.js';
import { toSeries, type Data, type Series } from '../data/series.js';
import { transformSeries } from '../data/transform.js';
import { blame, InputError } from '../errors.js';
import { checkOptions } from '../methods/check-options.js';
import { option } from '../methods/option.js';
import { entriesOf, type Methods } from '../planning/compatibility.js';
import { doubts } from '../planning/doubts.js';
import { Planner } from '../planning/planner.js';
import type { Pipeline, Result } from '../result.js';
import { show } from '../wording.js';
import { buildResult } from './build-result.js';
import { Executor, throwIfCancelled, type ComputeChunk, type PortableJob } from './executor.js';
import { pluginsToShip } from './portability.js';
import { RandomSource } from './random-source.js';
import { chunkComputer, estimateReplicator } from './replicate-loop.js';
import { ReplicateRun, type Work } from './replicate-run.js';
import { DEFAULT_REPLICATES, drawSeed, type ResamplingRequest } from './request.js';
import { Scope } from './scope.js';
import type { Assembly, Verb } from './verb.js';

export const Plugins = Symbol.for('lagkit.Plugins');

/** Takes a request through its stages: check, choose, prepare, replicate, report. */
@injectable()
export class Engine {
  constructor(
    @inject(Registry) readonly registry: Registry,
    @inject(Planner) readonly planner: Planner,
    @inject(Executor) readonly executor: Executor,
    @inject(RandomSource) readonly source: RandomSource,
    @inject(Plugins) readonly plugins: readonly PluginInfo[],
  ) {}

  async perform(verb: Verb, data: Data, request: object, executor = this.executor): Promise<Result> {
    const { given, settings } = this.check(verb, request);
    const { signal, onProgress, keepReplicates, seed = drawSeed(), ...stored } = settings;
    throwIfCancelled(signal);
    const original = toSeries(data);
    const transform = [settings.transform ?? []].flat();
    const series = transformSeries(original, transform);
    const methods = this.planner.choose(verb, given, series);
    const replicates = this.replicatesFor(verb, methods, settings.replicates);
    const { estimator, resampler } = methods;
    const pipeline = withoutUndefined({
      estimator,
      resampler,
      ...methods,
      ...stored,
      replicates,
      seed,
    }) as Pipeline;

    const scope = new Scope(this.registry, this.source, seed);
    const assembly = verb.assemble(scope, pipeline, series);
    for (const { code, message } of doubts(scope.assumed, series, assembly.fit)) scope.warn(code, message);

    const workFor = (task: Task | undefined): Work => {
      const work = this.workOf(assembly, series, seed, task);
      const plugins = pluginsToShip(this.plugins, scope.plugins, [pipeline, task]);
      return { ...work, portable: plugins && { plugins, verb: verb.name, pipeline, series, task } };
    };
    const run = new ReplicateRun(executor, workFor, { ...pipeline, signal, onProgress, keepReplicates });
    try {
      const outcome = await assembly.finish(run, original);
      return buildResult({ pipeline, series, scope, assembly, run, outcome });
    } catch (thrown) {
      throw blame(
        thrown,
        `The pipeline of ${entriesOf(methods)
          .map(([, { id }]) => id)
          .join(', ')}`,
      );
    } finally {
      run.release();
    }
  }

  /** Rebuilds a job's computation from its plain data. */
  open(verb: Verb, { pipeline, series, task }: PortableJob): ComputeChunk {
    const assembly = verb.assemble(new Scope(this.registry, this.source, pipeline.seed), pipeline, series);
    return this.workOf(assembly, series, pipeline.seed, task).compute;
  }

  /** Refuses a request that is wrong whatever the data, and sorts a sound one into methods and settings. */
  check(verb: Verb, request: object): { given: Methods; settings: ResamplingRequest } {
    if (typeof request !== 'object' || request === null || Array.isArray(request)) {
      throw new InputError({
        code: 'BAD_REQUEST',
        message: `The request is ${show(request)}, not an object.`,
        hint: `Write kit.${verb.name}(data, { ${verb.roles[0]}: ... }).`,
      });
    }
    const roles = Object.fromEntries(
      verb.roles.map((name) => [name, option.method(`The ${name}.`, { name })]),
    );
    const entries = Object.entries(
      checkOptions(verb.name, { ...roles, ...verb.settings }, request, this.registry),
    );
    return {
      given: Object.fromEntries(entries.filter(([name]) => name in roles)) as Methods,
      settings: Object.fromEntries(entries.filter(([name]) => !(name in roles))),
    };
  }

  /** The number asked for or preferred; none if the methods draw none. */
  private replicatesFor(
    verb: Verb,
    methods: Methods,
    asked: ResamplingRequest['replicates'],
  ): ResamplingRequest['replicates'] {
    const wishes = entriesOf(methods).map(([role, spec]) => ({
      id: spec.id,
      ...this.registry.definitionOf(role, spec).needs(spec.options),
    }));
    const declines = wishes.find(({ replicates }) => replicates === false);
    if (declines && asked !== undefined) {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `${declines.id} draws no replicates here, so asking for ${asked} would have no effect.`,
        hint: 'Leave the number of replicates out, or choose a method that simulates.',
      });
    }
    if (declines || !('replicates' in verb.settings)) return undefined;
    if (asked === 'auto' && !wishes.some(({ adapts }) => adapts)) {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `None of ${wishes.map(({ id }) => id).join(', ')} can choose its own number of replicates.`,
        hint: 'Give a number, such as 1999.',
      });
    }
    return asked ?? (wishes.find(({ replicates }) => replicates)?.replicates || DEFAULT_REPLICATES);
  }

  private workOf(
    { fit, resampler, driver }: Assembly,
    series: Series,
    seed: Pipeline['seed'],
    task?: Task,
  ): Work {
    const replicator =
      driver?.replicator?.(task) ?? (fit && resampler && estimateReplicator(series, fit, resampler));
    if (!replicator) throw new Error('it asked for replicates, but has neither a resampler nor a replicator');
    const streams = this.source.streams(seed, task ? `task ${task.name}` : 'replicates');
    return { width: replicator.width, compute: chunkComputer(replicator, streams) };
  }
}

function withoutUndefined(object: object): object {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}
