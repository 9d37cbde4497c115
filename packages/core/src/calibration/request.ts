import type { Series } from '../data/series.js';
import type { MethodInput, MethodSpec } from '../methods/method.js';
import { formatMethod } from '../methods/notation.js';
import { option } from '../methods/option.js';
import { lineUp } from '../planning/lineup.js';
import type { Engine } from '../run/engine.js';
import { baseSettings, levelOption, resamplingSettings, type BaseRequest } from '../run/request.js';
import { withoutUndefined } from '../records.js';
import { infer, type InferRequest } from '../verbs/infer.js';

/** A way to get an interval for the estimator. What it leaves out gets the default. */
export interface Candidate extends Pick<InferRequest, 'replicates' | 'maxFailures'> {
  /** Names its row. By default its methods do. */
  readonly name?: string;
  readonly resampler?: MethodInput<'resampler'>;
  readonly interval?: MethodInput<'interval'>;
}

export interface CalibrateRequest
  extends BaseRequest, Omit<Candidate, 'name'>, Pick<InferRequest, 'estimator'> {
  readonly level?: number;
  /** Several to compare, on the same series. Each takes what it leaves out from this request. */
  readonly pipelines?: readonly Candidate[];
  /** The resampler that simulates the series. By default one that suits the estimator and the gaps. */
  readonly generator?: MethodInput<'resampler'>;
  /** How many series to simulate; by default 1000. */
  readonly runs?: number;
}

const CANDIDATE_KEYS = ['name', 'resampler', 'interval', 'replicates', 'maxFailures'];

function isCandidate(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { name = '', interval } = value as Candidate;
  const known = Object.keys(value).every((key) => CANDIDATE_KEYS.includes(key));
  return known && typeof name === 'string' && !Array.isArray(interval);
}

export const calibrateSettings = {
  estimator: option.method('The estimator.', { name: 'estimator' }),
  resampler: option.method('The resampler.', { name: 'resampler' }),
  interval: option.method('The interval method.', { name: 'interval' }),
  ...baseSettings,
  level: levelOption,
  replicates: resamplingSettings.replicates,
  maxFailures: resamplingSettings.maxFailures,
  pipelines: option
    .custom<Candidate>(
      'The pipelines to compare.',
      `an object with any of ${CANDIDATE_KEYS.join(', ')}`,
      isCandidate,
    )
    .list({ max: 50 }),
  generator: option.method('The resampler that simulates the series.', { name: 'resampler' }),
  runs: option.integer('How many series to simulate.', { min: 20, max: 10_000_000 }).default(1000),
};

/** A candidate with its defaults filled in. Whatever its methods choose from the data, they choose on each series. */
export interface Entrant extends Pick<Candidate, 'replicates' | 'maxFailures'> {
  readonly name: string;
  readonly resampler?: MethodSpec;
  readonly interval?: MethodSpec;
}

/** Completes the candidates as `infer` would, or refuses one that cannot run on such a series. */
export function entrantsOf(
  engine: Engine,
  estimator: MethodSpec,
  shared: Candidate,
  candidates: readonly Candidate[],
  series: Series,
): Entrant[] {
  const complete = (request: Candidate) => {
    const { given, settings } = engine.check(infer, { ...request, estimator });
    return { given, settings, ...lineUp(engine, infer, given, settings, series) };
  };
  const entrants = candidates.map(({ name, ...own }) => {
    // A number of replicates meant for all the pipelines passes over those that draw none.
    const request = { ...shared, ...withoutUndefined(own) };
    const alone = complete({ ...request, replicates: own.replicates });
    const { given, settings, methods, replicates } =
      alone.replicates === undefined && candidates.length > 1 ? alone : complete(request);
    const { resampler, interval } = methods;
    const label = (write: (spec: MethodSpec) => string): string =>
      [resampler, interval].flatMap((spec) => (spec ? write(spec) : [])).join(' + ');
    const isDefault = !given.resampler && !given.interval;
    const short = name ?? `${label(({ id }) => id)}${isDefault ? ' (default)' : ''}`;
    const full = name ?? `${label(formatMethod)}${replicates ? `, ${replicates} replicates` : ''}`;
    return { short, full, resampler, interval, replicates, maxFailures: settings.maxFailures };
  });
  return entrants.map(({ short, full, ...rest }) => ({
    name: entrants.filter((other) => other.short === short).length > 1 ? full : short,
    ...withoutUndefined(rest),
  }));
}
