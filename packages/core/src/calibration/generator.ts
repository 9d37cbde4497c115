import { createSample, Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import { blame, InputError } from '../errors.js';
import type { MethodSpec } from '../methods/method.js';
import type { Methods } from '../planning/compatibility.js';
import { doubts } from '../planning/doubts.js';
import type { Details, Diagnostics, Row, Warning } from '../result.js';
import type { Engine } from '../run/engine.js';
import { Scope } from '../run/scope.js';

/** A world like the user's, in which the truth is known: a resampler fitted to the series. */
export interface Generator {
  /** As given or chosen, before it settles anything on the data. */
  readonly estimator: MethodSpec;
  /** With all that it settled on the data. */
  readonly resampler: MethodSpec;
  readonly details: Details;
  readonly sources: Diagnostics['sources'];
  readonly warnings: readonly Warning[];
  /** A new series with the times and gaps of the user's. It depends on `run` alone. */
  simulate(run: number): Series;
  /** Undefined for a row that the fit to the user's series does not have. */
  truthOf(row: Row): number | undefined;
}

const casting = { name: 'calibrate', roles: ['estimator', 'resampler'], borrowsFrom: 'infer' };
const keyOf = ({ name, slot }: Pick<Row, 'name' | 'slot'>): string => `${name} ${slot}`;

export function fitGenerator(
  engine: Engine,
  given: Methods,
  series: Series,
  seed: number | string,
): Generator {
  const { registry, source } = engine;
  const { estimator, resampler } = engine.planner.choose(casting, given, series);
  if (!estimator || !resampler) throw notAGenerator(estimator?.id, 'it takes no resampler');
  const scope = new Scope(registry, source, seed);
  const fit = scope.fit(registry.resolve('estimator', estimator), series);
  const world = scope.prepare(Resampler, resampler, { series, fit });
  const truth = world.truth?.() ?? fit.value;
  const truths = new Map(fit.outputs.map((output, j) => [keyOf(output), truth[j]]));
  const sample = createSample(world, series);
  if (sample.rows || sample.weights || sample.columns.some(({ length }) => length !== series.length))
    throw notAGenerator(resampler.id, 'what it draws is not a plain series of the same length');
  const random = source.streams(seed, 'calibration');

  return {
    estimator,
    resampler,
    details: world.details?.() ?? {},
    sources: Array.from(scope.sources, ([id, source]) => ({ id, source })),
    warnings: [...scope.warnings, ...doubts(scope.assumed, series, fit)],
    truthOf: (row) => truths.get(keyOf(row)),
    simulate(run) {
      random.seek(run);
      try {
        world.draw(random, sample);
      } catch (thrown) {
        throw blame(thrown, `The generator ${resampler.id}`);
      }
      return { ...series, columns: sample.columns.map((column) => column.slice()) };
    },
  };
}

function notAGenerator(id: string | undefined, reason: string): InputError {
  return new InputError({
    code: 'NOT_A_GENERATOR',
    message: `No series can be simulated with ${id}: ${reason}.`,
    hint: 'Name as the generator a resampler that simulates from a model, or leave it out.',
  });
}
