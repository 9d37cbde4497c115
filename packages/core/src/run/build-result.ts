import { profileOf } from '../data/profile.js';
import type { Series } from '../data/series.js';
import { frequencyOf, timeAt } from '../data/time.js';
import type { DataSummary, Pipeline, Result } from '../result.js';
import { diagnosticsOf } from './diagnostics.js';
import type { ReplicateRun } from './replicate-run.js';
import type { Scope } from './scope.js';
import type { Assembly, Outcome } from './verb.js';

export function summarise(series: Series): DataSummary {
  const { length, names, time, slots, regular } = series;
  return {
    n: length,
    missing: profileOf(series).missing,
    columns: names,
    ...(time && {
      start: timeAt(time, 1),
      end: timeAt(time, slots[length - 1]),
      frequency: regular ? frequencyOf(time) : `irregular, typically ${frequencyOf(time)}`,
    }),
  };
}

interface Parts {
  readonly pipeline: Pipeline;
  readonly series: Series;
  readonly scope: Scope;
  readonly assembly: Assembly;
  readonly run: ReplicateRun;
  readonly outcome: Outcome;
  readonly keepReplicates?: boolean;
  readonly keepDiagnostics?: boolean;
}

export function buildResult({
  pipeline,
  series,
  scope,
  assembly,
  run,
  outcome,
  keepReplicates,
  keepDiagnostics,
}: Parts): Result {
  // Asking for details may add warnings and notes, so it comes first.
  const own = { ...assembly.resampler?.details?.(), ...assembly.fit?.details?.(), ...outcome.details };
  const failures = run.store.failureWarning();
  if (failures) scope.warn('FAILED_REPLICATES', failures);
  const kept = keepReplicates ? run.kept : [];
  const replicates = kept[0]?.columns.map((_, j) => kept.flatMap(({ columns }) => Array.from(columns[j])));
  return {
    format: 1,
    level: run.level,
    estimates: outcome.estimates,
    pipeline,
    data: summarise(series),
    details: {
      ...own,
      ...(run.store.drawn > 0 && { failedReplicates: run.store.failed }),
      ...(scope.notes.size > 0 && { notes: [...scope.notes] }),
    },
    warnings: scope.warnings,
    ...(replicates && { replicates }),
    ...(keepDiagnostics && { diagnostics: diagnosticsOf(series, scope, assembly.fit, outcome) }),
  };
}
