import { inject, injectable } from 'inversify';
import type { PluginInfo } from '../container/plugin.js';
import { Registry } from '../container/registry.js';
import type { Accuracy, Task } from '../contracts/driver.js';
import { toSeries, type Data, type Series } from '../data/series.js';
import { transformSeries } from '../data/transform.js';
import { blame } from '../errors.js';
import { checkOptions } from '../methods/check-options.js';
import { option } from '../methods/option.js';
import { cautions } from '../planning/cautions.js';
import { entriesOf, type Methods } from '../planning/compatibility.js';
import { doubts } from '../planning/doubts.js';
import { lineUp } from '../planning/lineup.js';
import { Planner } from '../planning/planner.js';
import { withoutUndefined } from '../records.js';
import type { Pipeline, Result } from '../result.js';
import { autoTarget, limitReached } from './auto.js';
import { buildResult } from './build-result.js';
import { DrawStore, type Work } from './draw-store.js';
import { Executor, throwIfCancelled, type ComputeChunk, type PortableJob } from './executor.js';
import { pluginsToShip } from './portability.js';
import { RandomSource } from './random-source.js';
import { chunkComputer, estimateReplicator } from './replicate-loop.js';
import { isMain, ReplicateRun } from './replicate-run.js';
import { DEFAULT_LEVEL, drawSeed, requireObject, type ResamplingRequest } from './request.js';
import { Scope } from './scope.js';
import { mergePasses, severalSettings, splitLists, type Pass } from './several.js';
import type { Assembly, Verb } from './verb.js';

export const Plugins = Symbol.for('lagkit.Plugins');

type Settings = ResamplingRequest & Pick<Pipeline, 'otherLevels' | 'otherIntervals'>;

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
    const { signal, onProgress, keepReplicates, keepDiagnostics, seed = drawSeed(), ...stored } = settings;
    throwIfCancelled(signal);
    const original = toSeries(data);
    const transform = [settings.transform ?? []].flat();
    const series = transformSeries(original, transform);
    const { sets, methods, replicates: asked } = lineUp(this, verb, given, settings, series);
    const pipelineOf = ({ estimator, resampler, ...rest }: Methods, replicates: typeof asked): Pipeline =>
      withoutUndefined({
        estimator,
        resampler,
        ...rest,
        ...stored,
        replicates,
        seed,
        verb: verb.name,
      }) as Pipeline;

    const scope = new Scope(this.registry, this.source, seed);
    const drivers = sets.map(({ methods: set, draws }, k) => {
      const pipeline = pipelineOf(set, draws ? asked : undefined);
      const assembly = verb.assemble(scope, pipeline, series);
      for (const { code, message } of cautions(this.registry, set, series, assembly.fit))
        scope.warn(code, message);
      const workFor = this.workshop(verb, scope, assembly, pipeline, series, k);
      return { interval: set.interval, draws, assembly, workFor };
    });
    const { assembly } = drivers[0];
    for (const { code, message } of doubts(scope.assumed, series, assembly.fit)) scope.warn(code, message);

    const store = new DrawStore(executor, { ...stored, signal, onProgress });
    const passesWith = async (
      replicates?: number,
      accuracy?: Accuracy,
    ): Promise<(Pass & { run: ReplicateRun })[]> => {
      const passes = [];
      for (const { interval, draws, assembly: own, workFor } of drivers) {
        for (const level of new Set([stored.level ?? DEFAULT_LEVEL, ...(stored.otherLevels ?? [])])) {
          const run = new ReplicateRun(store, workFor, level, draws ? replicates : undefined, accuracy);
          passes.push({ level, interval, run, outcome: await own.finish(run, original) });
        }
      }
      return passes;
    };
    try {
      let replicates = asked;
      if (typeof replicates === 'string') {
        const { max, ...accuracy } = autoTarget(replicates, this.registry);
        // The adaptive passes only settle the number. The result is that of a replay, on draws already made.
        const said = scope.warnings.length;
        replicates = Math.max(...(await passesWith(max, accuracy)).map(({ run }) => run.reached));
        scope.warnings.length = said;
        if (replicates >= max) scope.warnings.push(limitReached(max));
      }
      const passes = await passesWith(replicates);
      const pipeline = pipelineOf(methods, replicates);
      const outcome = mergePasses(passes);
      return buildResult({
        pipeline,
        series,
        scope,
        assembly,
        run: passes[0].run,
        outcome,
        keepReplicates,
        keepDiagnostics,
      });
    } catch (thrown) {
      throw blame(
        thrown,
        `The pipeline of ${entriesOf(methods)
          .map(([, { id }]) => id)
          .join(', ')}`,
      );
    } finally {
      store.release();
    }
  }

  /** Rebuilds a job's computation from its plain data. */
  open(verb: Verb, { pipeline, series, task }: PortableJob): ComputeChunk {
    const assembly = verb.assemble(new Scope(this.registry, this.source, pipeline.seed), pipeline, series);
    return this.workOf(assembly, series, pipeline.seed, task).compute;
  }

  /** Refuses a request that is wrong whatever the data, and sorts a sound one into methods and settings. */
  check(verb: Verb, request: object): { given: Methods; settings: Settings } {
    requireObject(verb.name, request);
    const roles = Object.fromEntries(
      verb.roles.map((name) => [name, option.method(`The ${name}.`, { name })]),
    );
    const several = 'interval' in roles;
    const schema = { ...roles, ...verb.settings, ...(several && severalSettings) };
    const entries = Object.entries(
      checkOptions(verb.name, schema, several ? splitLists(request) : request, this.registry),
    );
    return {
      given: Object.fromEntries(entries.filter(([name]) => name in roles)) as Methods,
      settings: Object.fromEntries(entries.filter(([name]) => !(name in roles))),
    };
  }

  /** Gives the work of each task of one assembly, built once. Drivers that need only the estimate share a key. */
  private workshop(
    verb: Verb,
    scope: Scope,
    assembly: Assembly,
    pipeline: Pipeline,
    series: Series,
    owner: number,
  ): (task: Task | undefined) => Work {
    const built = new Map<string, Work>();
    return (task) => {
      const name = JSON.stringify(task ?? null, (_, value) =>
        typeof value === 'number' ? `${value}` : value,
      );
      let work = built.get(name);
      if (!work) {
        const { width, compute, shared } = this.workOf(assembly, series, pipeline.seed, task);
        const plugins = pluginsToShip(this.plugins, scope.plugins, [pipeline, task]);
        const portable = plugins && { plugins, verb: verb.name, pipeline, series, task };
        built.set(name, (work = { key: `${shared ? 'estimate' : owner} ${name}`, width, compute, portable }));
      }
      return work;
    };
  }

  private workOf(
    { fit, resampler, driver }: Assembly,
    series: Series,
    seed: Pipeline['seed'],
    task?: Task,
  ): { width: number; compute: ComputeChunk; shared: boolean } {
    const own = driver?.replicator?.(task);
    const replicator = own ?? (fit && resampler && estimateReplicator(series, fit, resampler));
    if (!replicator) throw new Error('it asked for replicates, but has neither a resampler nor a replicator');
    const streams = this.source.streams(seed, isMain(task) ? 'replicates' : `task ${task?.name}`);
    return { width: replicator.width, compute: chunkComputer(replicator, streams), shared: !own };
  }
}
