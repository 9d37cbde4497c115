import {
  caseCount,
  InputError,
  isLagkitError,
  option,
  profileOf,
  seriesOf,
  type Choice,
  type Combination,
  type Context,
  type Estimator,
  type MethodSpec,
  type Resampler,
  type ResamplerInput,
  type Sample,
} from '@lagkit/core';
import { gather, isConstant, type Random } from '@lagkit/numerics';
import { RESCALES } from '../estimators/shared.js';
import { byCount } from '../search/design.js';
import { SizeRule, type SizeRuleInput } from '../sizes/size-rule.js';

/** Room for some of the cases, and the estimator that can read it. */
export interface Subset {
  readonly sample: Sample;
  readonly estimator: Estimator;
  /** Makes the sample the cases at the first of these positions, as many as it has room for. */
  select(positions: Int32Array): void;
}

/** The resamples of one size. */
export interface Subsamples extends Pick<Subset, 'sample' | 'estimator'> {
  /** The m by which their errors are scaled. Rounding within strata can move it from the one asked for. */
  readonly size: number;
  /** How many there are, if each is to be taken once. */
  readonly count?: number;
  draw(random: Random, index: number): void;
  /** In place of drawing: visits every possible resample. */
  enumerate?(visit: (sample: Sample, probability: number) => void): void;
}

export interface Scheme {
  readonly kind: SizeRuleInput['kind'];
  /** The true values in the world of the resamples. */
  readonly centre: Float64Array;
  at(m: number): Subsamples;
}

export interface Subsampling extends Scheme {
  readonly n: number;
  readonly smallest: number;
  readonly largest: number;
  readonly m: number | SizeRule;
  subset(size: number): Subset;
}

declare module '@lagkit/core' {
  interface Resampler {
    /** Resamples that stand for fewer cases than the data have, and whose errors must be scaled down. */
    subsampling?(): Subsampling;
  }
}

export const sizeOption = (description: string) =>
  option
    .integer(`${description} A size rule, such as select-m-volatility, chooses it from the data.`, {
      min: 2,
      max: 20_000_000,
    })
    .or(option.method('', SizeRule));

export const isProcess = ({ offers }: Choice): boolean =>
  ['autoregression', 'forecaster', 'shockModel'].some((name) => offers.includes(name));

/** Whether an estimator takes neighbouring rows to be neighbours in time, and cannot be told otherwise. */
export const readsOrder = (estimator: Choice): boolean =>
  !estimator.offers.includes('cases') && (estimator.traits.includes('timed') || isProcess(estimator));

/** For a resampler's `refuses`: the other methods would take a subsample's error for that of the data. */
export function refusesUnscaled({ interval, test, estimator }: Combination): string | undefined {
  const user = interval ?? test;
  if (user && !user.traits.includes(RESCALES))
    return 'its resamples vary more than the data do, and only m-out-of-n-basic and criterion-region scale them down';
  return estimator?.traits.includes('curve') ? 'a smoothed curve has no one rate of convergence' : undefined;
}

/** An estimator with cases keeps each one's time and lags. Any other is prepared afresh for a shorter series. */
export function subsetOf({ series, fit }: ResamplerInput, size: number): Subset {
  const { columns, names, length } = series;
  const cases = fit.cases?.();
  if (cases) {
    const rows = new Int32Array(size);
    const select = (positions: Int32Array): void => {
      for (let i = 0; i < size; i++) rows[i] = cases[positions[i]];
    };
    return { sample: { columns, rows }, estimator: fit, select };
  }
  if (profileOf(series).missing > 0) {
    throw new InputError({
      code: 'GAPS_NOT_SUPPORTED',
      message: 'This estimator cannot be given a part of a series with gaps.',
      hint: 'Use a stretch without gaps, or the default resampler.',
    });
  }
  const from = (start: number) => columns.map((column) => column.subarray(start, start + size));
  let start = 0;
  while (start + size < length && from(start).some(isConstant)) start++;
  const sample = { columns: from(start).map((column) => column.slice()) };
  const select = (positions: Int32Array): void => {
    for (let c = 0; c < columns.length; c++)
      for (let i = 0; i < size; i++) sample.columns[c][i] = columns[c][positions[i]];
  };
  const tooShort = (why: string) =>
    new InputError({
      code: 'TOO_SHORT',
      message: `The estimator cannot work on ${size} rows. ${why}`,
      hint: 'Raise m, or use a resampler that keeps the length, such as sieve, parametric or circular-block.',
    });
  let estimator: Estimator;
  try {
    estimator = fit.prepareFor(seriesOf(from(start), names));
  } catch (error) {
    throw isLagkitError(error) && error.name === 'InputError' ? tooShort(error.message) : error;
  }
  if (estimator.outputs.length !== fit.outputs.length) throw tooShort('It would estimate other things.');
  return { sample, estimator, select };
}

/** Draws positions below n without replacement, in random order: the first steps of a Fisher-Yates shuffle. */
export function distinctDrawer(n: number): (random: Random, into: Int32Array) => void {
  const pool = new Int32Array(n).map((_, i) => i);
  return (random, into) => {
    for (let i = 0; i < into.length; i++) {
      const j = i + random.index(n - i);
      into[i] = pool[j];
      pool[j] = pool[i];
    }
    // Every entry that was overwritten belongs to a position that was drawn, or to one of the first.
    for (let i = 0; i < into.length; i++) {
      pool[i] = i;
      pool[into[i]] = into[i];
    }
  };
}

/** The values of a column at the estimator's cases. */
export function atCases({ fit }: ResamplerInput, column: Float64Array): Float64Array {
  return fit.cases ? gather(column, fit.cases()) : column;
}

type Size = number | MethodSpec<'size-rule'>;

/** The resampler of a scheme. `usual` is m where the options give none, unless that is too few for the estimates. */
export function subsampler(
  context: ResamplerInput & Context<{ readonly m: Size | undefined }>,
  id: string,
  scheme: Scheme,
  usual: number,
): Resampler {
  const { series, fit, options } = context;
  const n = caseCount(series, fit);
  const smallest = fit.outputs.length + 1;
  const largest = scheme.kind === 'windows' || scheme.kind === 'without-replacement' ? n - 1 : n;
  const { m: size = Math.max(usual, Math.min(2 * smallest, n >> 1), smallest) } = options;
  const at = byCount((m) => {
    if (m >= smallest && m <= largest) return scheme.at(m);
    throw new InputError({
      code: smallest > largest ? 'TOO_SHORT' : 'BAD_OPTION',
      message: `${id} needs an m above the number of estimates, ${smallest - 1}, and at most ${largest}, but it is ${m}.`,
      hint: 'Change m, or use a resampler that keeps the length, such as circular-block or sieve.',
    });
  });
  if (typeof size === 'number') {
    context.settle({ m: size });
    at(size);
  }
  const sizes = { n, smallest, largest, kind: scheme.kind };
  const subsampling: Subsampling = {
    ...scheme,
    ...sizes,
    at,
    m: typeof size === 'number' ? size : context.use(SizeRule, size, sizes),
    subset: byCount((rows) => subsetOf(context, rows)),
  };
  return {
    subsampling: () => subsampling,
    draw() {
      throw new InputError({
        code: 'INCOMPATIBLE_METHODS',
        message: `${id} does not draw whole series, so it cannot serve inside another method.`,
        hint: 'Use it as the resampler of m-out-of-n-basic or criterion-region.',
      });
    },
  };
}

/** The paper's tables show little sensitivity to m about this. */
export const usualSize = (n: number): number => Math.round(n ** (2 / 3));
