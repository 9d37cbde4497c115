import { TRANSFORMS, type Transform } from '../data/transform.js';
import { InputError } from '../errors.js';
import { option } from '../methods/option.js';
import { isRecord } from '../records.js';
import { show } from '../wording.js';
import { autoOption, MAX_REPLICATES, type Auto } from './auto.js';

export { MAX_REPLICATES };

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** What every request may hold. */
export interface BaseRequest {
  /** The same seed gives the same bits. Without one, a seed is drawn and reported. */
  readonly seed?: number | string;
  /** Applied to every column, in order. */
  readonly transform?: Transform | readonly Transform[];
  /** Returns the sources, residuals and distributions that a report shows. */
  readonly keepDiagnostics?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** What a request that may draw replicates may hold. */
export interface ResamplingRequest extends BaseRequest {
  /** Strictly between 0 and 1; by default 0.95. */
  readonly level?: number;
  /** `auto` draws until the limits' simulation error is small. The result's pipeline has the number drawn. */
  readonly replicates?: number | Auto;
  /** The greatest share of replicates that may fail; by default 0.2. */
  readonly maxFailures?: number;
  /** Returns the replicates with the result. */
  readonly keepReplicates?: boolean;
}

export const DEFAULT_LEVEL = 0.95;
const LEVEL_MARGIN = 1e-12;
export const DEFAULT_REPLICATES = 1999;
export const DEFAULT_MAX_FAILURES = 0.2;

export const levelOption = option
  .custom<number>('The confidence level.', 'a number', requireLevel)
  .default(DEFAULT_LEVEL);

export const baseSettings = {
  verb: option.text('What a saved pipeline is for. The verb that is called decides.'),
  seed: option.integer('The seed of every random draw.').or(option.text('')),
  transform: option.choice('Applied to every column, in order.', TRANSFORMS).list({ min: 0, max: 10 }),
  keepDiagnostics: option.boolean('Returns what a report shows beside the estimates.'),
  signal: option.custom<AbortSignal>(
    'Cancels the run.',
    'an AbortSignal',
    (value) => 'aborted' in Object(value),
  ),
  onProgress: option.custom<BaseRequest['onProgress']>(
    'Told of replicates done.',
    'a function',
    (value) => typeof value === 'function',
  ),
};

export const resamplingSettings = {
  ...baseSettings,
  level: levelOption,
  replicates: option
    .integer('How many replicates to draw; 1999 suits most uses.', {
      min: 2,
      max: MAX_REPLICATES,
    })
    .or(autoOption),
  maxFailures: option.number('The greatest share of replicates that may fail.', { min: 0, max: 1 }),
  keepReplicates: option.boolean('Returns the replicates with the result.'),
};

function requireLevel(level: unknown): true {
  if (typeof level === 'number' && level >= LEVEL_MARGIN && level <= 1 - LEVEL_MARGIN) return true;
  const extreme = typeof level === 'number' && level > 0 && level < 1;
  const percent = typeof level === 'number' && level > 1 && level < 100;
  throw new InputError({
    code: 'BAD_LEVEL',
    message: `The level must be a number strictly between 0 and 1, but it is ${show(level)}.`,
    hint: extreme
      ? `Keep it at least ${LEVEL_MARGIN} from both, or rounding takes the place of the tails.`
      : percent
        ? `For ${level}%, write ${Number((level / 100).toPrecision(12))}.`
        : 'For 95%, write 0.95.',
  });
}

export function requireObject(verb: string, request: unknown): void {
  if (isRecord(request)) return;
  throw new InputError({
    code: 'BAD_REQUEST',
    message: `The request is ${show(request)}, not an object.`,
    hint: `Write kit.${verb}(data, { ${verb === 'test' ? 'test' : 'estimator'}: ... }).`,
  });
}

export function drawSeed(): number {
  // eslint-disable-next-line no-restricted-properties -- the seed is reported, and loading crypto slows the command's start
  return Math.floor(Math.random() * 2 ** 32);
}
