import { fitGenerator } from '../calibration/generator.js';
import { calibrateSettings, entrantsOf, type CalibrateRequest } from '../calibration/request.js';
import { levelThatHolds, tryRequest, type Trial } from '../calibration/trial.js';
import { bestFirst, rowOf, verdictOf, warningsOf, type CalibrationRow } from '../calibration/verdict.js';
import { toSeries, type Data } from '../data/series.js';
import { transformSeries } from '../data/transform.js';
import { reviveError } from '../errors.js';
import { checkOptions } from '../methods/check-options.js';
import { withoutUndefined } from '../records.js';
import type { Pipeline, Result } from '../result.js';
import { summarise } from '../run/build-result.js';
import type { Engine } from '../run/engine.js';
import { drawSeed, requireObject } from '../run/request.js';

export interface Calibration extends Result {
  readonly estimates: readonly CalibrationRow[];
}

/** How often each pipeline's interval holds the truth, on series simulated from a model of the data. */
export async function calibrate(engine: Engine, data: Data, request: CalibrateRequest): Promise<Calibration> {
  requireObject('calibrate', request);
  const settings = checkOptions('calibrate', calibrateSettings, request, engine.registry);
  const { level, runs, transform, signal, onProgress, seed = drawSeed() } = settings;
  const series = transformSeries(toSeries(data), transform ?? []);
  const generator = fitGenerator(
    engine,
    { estimator: settings.estimator, resampler: settings.generator },
    series,
    seed,
  );
  const { estimator } = generator;
  const { resampler, interval, replicates, maxFailures } = settings;
  const shared = { resampler, interval, replicates, maxFailures };
  const pipelines = entrantsOf(engine, estimator, shared, settings.pipelines ?? [{}], series);

  const progress = { done: 0, total: runs * pipelines.length };
  const tick = (): void => onProgress?.({ ...progress, done: ++progress.done });
  const trial: Trial = { engine, generator, runs, seed, signal, tick };
  const rows: CalibrationRow[] = [];
  const warnings = [...generator.warnings];
  for (const { name, ...methods } of pipelines) {
    const each = { ...methods, estimator };
    const [score] = await tryRequest(trial, each, [level]);
    if (score.refusal && score.failures === runs && pipelines.length === 1) throw reviveError(score.refusal);
    let suggested = score.failures < runs ? level : null;
    if (suggested && verdictOf(score, level)) {
      progress.total += runs;
      suggested = await levelThatHolds(trial, each, level, score.coverage);
    }
    const row = rowOf(name, score, level, suggested);
    rows.push(row);
    warnings.push(...warningsOf(row, score, level));
  }

  const { id } = generator.resampler;
  const pipeline = { estimator, pipelines, generator: generator.resampler, runs, level, transform, seed };
  return {
    format: 1,
    level,
    estimates: rows.sort(bestFirst),
    pipeline: withoutUndefined({ ...pipeline, verb: 'calibrate' }) as Pipeline,
    data: summarise(series),
    details: {
      generator: { id, ...generator.details },
      notes: [
        `These figures hold under the generator, ${id}, fitted to this series and run ${runs} times. Where the real process differs from it, so may the coverage.`,
      ],
    },
    warnings,
    ...(settings.keepDiagnostics && {
      diagnostics: { sources: generator.sources, residuals: [], distributions: [] },
    }),
  };
}
