import { InputError, slotsPerYear, type Series } from '@lagkit/core';
import { lagsUpTo } from '@lagkit/numerics/autoregression';
import { MAX_SCATTERED_LAGS, requireReach, tooLarge } from '../estimators/checks.js';
import { fitWork, isRule, type Fitting } from '../estimators/methods.js';
import { profileWork } from '../model/likelihood.js';
import { levelSize, subsetCount } from './exhaustive.js';

export type Strategy = 'exhaustive' | 'stepwise';

export interface SpaceOptions {
  readonly maxLag?: number;
  readonly maxSize?: number;
  readonly forced?: readonly number[];
  readonly strategy?: Strategy;
}

/** The sets of lags that a search may try, and how it goes through them. */
export interface Space extends Required<SpaceOptions> {
  /** The lags that may be in or out. */
  readonly free: readonly number[];
  /** Whether one table of cells serves all the candidates. */
  readonly shared: boolean;
}

const MAX_CANDIDATES = 2 ** 20;
/** Numbers in one level of the table, which makes 256 MB for the two. */
const MAX_LEVEL = 2 ** 24;
/** In multiplications, at worst: some minutes for a search that was asked for, and about a second for a default. */
const MAX_WORK = 3e11;
const DEFAULT_WORK = 1e9;
const STEPWISE_SIZE = 24;

/** For several series, testing causality takes about eight squarings of the companion matrix. */
const scoringWork = (order: number, d: number): number =>
  profileWork(order, d) + (d > 1 ? 8 * (d * order) ** 3 : 0);

/** 12, or 13 for monthly data; less where there are under four observations a coefficient, or many columns. */
function defaultMaxLag({ length, columns, time }: Series): number {
  const d = columns.length;
  let maxLag = Math.min(slotsPerYear(time) === 12 ? 13 : 12, Math.floor(length / (4 * d)));
  while (maxLag > 1 && 10 * maxLag * scoringWork(maxLag, d) > DEFAULT_WORK) maxLag--;
  return Math.max(1, maxLag);
}

/** Fills in the defaults, and refuses a search that would not end in reasonable time. */
export function spaceOf(series: Series, { method }: Fitting, options: SpaceOptions): Space {
  const d = series.columns.length;
  const { maxLag = defaultMaxLag(series), forced = [] } = options;
  const order = Math.max(maxLag, ...forced);
  requireReach(series, order);
  if (forced.length > (options.maxSize ?? Infinity)) {
    throw new InputError({
      code: 'CONFLICTING_OPTIONS',
      message: `${forced.length} lags are forced, but maxSize allows only ${options.maxSize}.`,
      hint: 'Raise maxSize, which counts the forced lags too.',
    });
  }
  const free = lagsUpTo(maxLag).filter((lag) => !forced.includes(lag));
  const sizeUpTo = (usual: number): number =>
    Math.min(options.maxSize ?? forced.length + usual, forced.length + free.length, MAX_SCATTERED_LAGS);
  const workOf = (size: number): number => fitWork(method, size, order + 1, d) + scoringWork(order, d);

  const maxSize = sizeUpTo(Infinity);
  const candidates = subsetCount(free.length, maxSize - forced.length);
  const shared =
    isRule(method) &&
    order === maxLag &&
    subsetCount(maxLag, maxSize) <= MAX_CANDIDATES &&
    levelSize(maxLag, maxSize, d) <= MAX_LEVEL;
  const work = candidates * (shared ? scoringWork(order, d) + d ** 6 : workOf(Math.ceil(maxSize / 2)));
  const { strategy = options.maxLag === undefined && work > DEFAULT_WORK ? 'stepwise' : 'exhaustive' } =
    options;

  if (strategy === 'exhaustive') {
    if (candidates <= MAX_CANDIDATES && work <= MAX_WORK)
      return { maxLag, maxSize, forced, free, strategy, shared };
    throw new InputError({
      code: 'SEARCH_TOO_LARGE',
      message:
        candidates > MAX_CANDIDATES
          ? `The lags up to ${maxLag} have more than ${MAX_CANDIDATES} subsets, the most that can all be tried.`
          : `Trying all ${candidates} subsets of the lags up to ${maxLag} with subset-${method} would take many minutes.`,
      hint: 'Add strategy=stepwise, which may miss the best subset, or lower maxLag or maxSize.',
    });
  }
  const size = sizeUpTo(STEPWISE_SIZE);
  if (free.length * size * workOf(Math.ceil(size / 2)) > MAX_WORK) {
    throw tooLarge(
      `A stepwise search for up to ${size} of the lags up to ${maxLag} would take many minutes.`,
      'Lower maxLag or maxSize, or use fewer columns.',
    );
  }
  return { maxLag, maxSize: size, forced, free, strategy, shared: false };
}
