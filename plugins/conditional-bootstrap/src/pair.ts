import {
  caseCount,
  counted,
  InputError,
  show,
  type Context,
  type Fit,
  type Resampler,
  type Sample,
  type Series,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { influenceFor } from './influence.js';

/** The standard errors of the two estimates, and their correlation. */
export interface Spread {
  s1: number;
  s2: number;
  rho: number;
}

/** The estimates th1 and th2 on the data, with their spread and c = sqrt(1 - rho^2). */
export interface Pair extends Readonly<Spread> {
  readonly th1: number;
  readonly th2: number;
  readonly c: number;
}

export interface PairInput extends Pick<Context<object>, 'warn' | 'note'> {
  readonly series: Series;
  readonly fit: Fit;
  readonly resampler?: Resampler;
}

/** Below this share of its usual size, a standard error or 1 - rho^2 is mere rounding. */
export const DEGENERATE = 1e-10;
export const PAIR_ACCEPTS = { gaps: true, irregular: true, constant: false, minLength: 5 } as const;
export const UNCONDITIONAL = 'or use an interval that does not condition, such as percentile';

export function requirePair({ outputs }: Fit, resampler?: Resampler): void {
  if (outputs.length === 2 && resampler?.blindTo?.length) {
    throw new InputError({
      code: 'INCOMPATIBLE_METHODS',
      message: `The resampler does not imitate the error of ${show(outputs[resampler.blindTo[0]].name)}, and conditioning needs that of both estimates.`,
      hint: `Choose another resampler, ${UNCONDITIONAL}.`,
    });
  }
  if (outputs.length === 2) return;
  throw new InputError({
    code: 'NOT_A_PAIR',
    message: `Conditioning needs two estimates, the one of interest and then the one that is given, but the estimator gives ${counted(outputs.length, 'value')}.`,
    hint: `Use column-means on two columns or a function that returns two numbers, ${UNCONDITIONAL}.`,
  });
}

export function pairOf({ outputs, value: [th1, th2] }: Fit, { s1, s2, rho }: Spread): Pair {
  const flat = [s1, s2].findIndex((s, k) => !(s > Number.EPSILON * Math.abs(k ? th2 : th1) && s < Infinity));
  if (flat >= 0) {
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: `${show(outputs[flat].name)} has no positive standard error on these data.`,
      hint: `Check that it varies from sample to sample, ${UNCONDITIONAL}.`,
    });
  }
  if (!(1 - rho * rho >= DEGENERATE)) {
    throw new InputError({
      code: 'COLLINEAR_COLUMNS',
      message: `${show(outputs[0].name)} and ${show(outputs[1].name)} move in step, so given the second the first has no error.`,
      hint: `Condition on another estimate, ${UNCONDITIONAL}.`,
    });
  }
  return { th1, th2, s1, s2, rho, c: Math.sqrt(1 - rho * rho) };
}

/** For independent rows with influence values D: s_k = |D_k| / n, and rho is the cosine between D_1 and D_2. */
function spreadOfRows(D1: Float64Array, D2: Float64Array, out: Spread): void {
  const S1 = Math.sqrt(dot(D1, D1));
  const S2 = Math.sqrt(dot(D2, D2));
  out.s1 = S1 / D1.length;
  out.s2 = S2 / D2.length;
  out.rho = dot(D1, D2) / S1 / S2;
}

export interface MeasuredPair {
  readonly pair: Pair;
  /** The influence values of each estimate on the data, scaled to unit length. */
  readonly e: readonly Float64Array[];
  /** Writes the spread on a resample by the same formula, without allocating. */
  measure(sample: Sample, out: Spread): void;
}

/**
 * The spread from influence values. A resampler for dependent data supplies a long-run standard error, and the
 * correlation follows from that of the standardised sum, whose variance is 2 + 2 rho.
 */
export function measurePair({ series, fit, resampler, warn, note }: PairInput): MeasuredPair {
  requirePair(fit, resampler);
  const influence = influenceFor(series, fit, note);
  const n = caseCount(series, fit);
  const D = [new Float64Array(n), new Float64Array(n)];
  const [D1, D2] = D;
  const sum = new Float64Array(n);
  const longRun = resampler?.blockLength?.() === 1 ? undefined : resampler?.standardError;

  function measure(sample: Sample, out: Spread): void {
    influence(sample, D);
    if (!longRun) return spreadOfRows(D1, D2, out);
    const of = sample === series ? 'data' : 'replicate';
    out.s1 = longRun(D1, of);
    out.s2 = longRun(D2, of);
    for (let j = 0; j < n; j++) sum[j] = D1[j] / out.s1 + D2[j] / out.s2;
    out.rho = longRun(sum, of) ** 2 / 2 - 1;
  }

  const spread = { s1: NaN, s2: NaN, rho: NaN };
  measure(series, spread);
  const pair = pairOf(fit, spread);
  if (n < 20)
    warn('SMALL_SAMPLE', `With ${n} rows a conditional interval may cover far less often than it says.`);
  if (takesFewValues(D2)) {
    warn(
      'FEW_DISTINCT_VALUES',
      `${show(fit.outputs[1].name)} rests on very few distinct values, and the conditional methods assume that it varies continuously.`,
    );
  }
  const e = D.map((values) => {
    const length = Math.sqrt(dot(values, values));
    return values.map((value) => value / length);
  });
  return { pair, e, measure };
}

function takesFewValues(values: Float64Array): boolean {
  const enough = Math.min(6, values.length / 2);
  const seen = new Set<number>();
  return !values.some((value) => seen.add(value).size >= enough);
}

/** The value of th1 that lies u conditional standard errors from its conditional centre, given w. */
export const valueAt = ({ th1, s1, rho, c }: Pair, u: number, w: number): number =>
  th1 + s1 * (rho * w + c * u);

/** The inverse of `valueAt`. */
export const standardised = ({ th1, s1, rho, c }: Pair, x: number, w: number): number =>
  ((x - th1) / s1 - rho * w) / c;
