import { Estimator, InputError, once, option, type Context, type Series } from '@lagkit/core';
import { centred, dot, mean, variance } from '@lagkit/numerics';
import { findRoot } from '@lagkit/numerics/optimize';
import { losesMemory } from './arfima.js';
import { fractionalNoise } from './fractional-noise.js';
import { fourierFrequencies, memoryRegressor, periodogramOf } from './periodogram.js';

export const SEMIPARAMETRIC_TRAIT = 'memory-parameter';

const FEWEST = 4;
const MOST = 10_000_000;
/** An ordinate with this share of the series' variance is rounding error. */
const ZERO = 1e-26;
/** Neither estimate is normal beyond this d (Velasco 1999). */
const NORMAL_UP_TO = 0.75;

type MemoryContext = Pick<Context<{ readonly m?: number }>, 'options' | 'settle' | 'warn'> & {
  readonly series: Series;
};

/** The number of frequencies: the option m, or n to this power. */
function bandwidthOf({ options, series: { length }, settle }: MemoryContext, power: number): number {
  const most = Math.floor((length - 1) / 2);
  const m = options.m ?? Math.floor(length ** power);
  if (m > most) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `m is ${m}, but ${length} observations have ${most} Fourier frequencies.`,
      hint: `Use an m from ${FEWEST} to ${most}, or leave it out.`,
    });
  }
  settle({ m });
  return m;
}

interface MemoryRule {
  /** How many of the lowest frequencies it reads. */
  readonly m: number;
  readonly se: number;
  /** d from their ordinates; NaN if they have none. `zero` is the size of rounding error in them. */
  solve(ordinates: Float64Array, zero: number): number;
  readonly range?: readonly [number, number];
}

/** An estimator of d, which simulates as fractional noise with that d: all that its law depends on in the limit. */
function memoryEstimator({ series, warn }: MemoryContext, { m, se, solve, range }: MemoryRule): Estimator {
  const periodogram = periodogramOf(series.length);
  const ordinates = new Float64Array(m);
  const estimateOn = (y: Float64Array): number => {
    periodogram(y, ordinates);
    return solve(ordinates, ZERO * variance(y));
  };
  const [y] = series.columns;
  const d = estimateOn(y);
  if (Number.isNaN(d)) {
    throw new InputError({
      code: 'NO_NOISE',
      message: `The periodogram is zero among the lowest ${m} frequencies, so it has no slope there.`,
      hint: 'The series repeats exactly. Check that it is the measured one, and not one already fitted.',
    });
  }
  const onBound = range?.includes(d);
  const advice =
    d > 0 ? 'Difference the series, and add 1 to the estimate.' : 'It may have been differenced too often.';
  if (onBound)
    warn(
      'ESTIMATE_AT_BOUNDARY',
      `The estimate of d ended on its bound, ${d}, where intervals are unreliable. ${advice}`,
    );
  else if (d > NORMAL_UP_TO || d < -0.5)
    warn(
      'NOT_NORMAL',
      `d is ${d.toFixed(2)}, and outside -0.5 to ${NORMAL_UP_TO} its standard error does not hold. ${advice}`,
    );

  const noise = once(() => fractionalNoise(d, series.length));
  return {
    outputs: [{ name: 'd', ...(onBound && { flags: ['on-bound'] }) }],
    estimate: ({ columns }, out) => void out.fill(estimateOn(columns[0])),
    standardErrors: (_sample, out) => void out.fill(se),
    covariance: (_sample, out) => void out.fill(se * se),
    simulate: (random, into) => noise()(random, into.columns[0]),
    details: () => ({ frequencies: m }),
  };
}

const declaration = {
  accepts: { minLength: FEWEST ** 2 },
  traits: [SEMIPARAMETRIC_TRAIT],
  offers: ['standardErrors', 'covariance', 'simulate'],
  refuses: losesMemory,
} as const;

const bandwidthOption = (usual: string) =>
  option.integer(`How many of the lowest Fourier frequencies to use. By default ${usual}, rounded down.`, {
    min: FEWEST,
    max: MOST,
  });

/** The variance of the log of a sum of `count` unit exponentials: the trigamma function at a whole number. */
function logSumVariance(count: number): number {
  let value = Math.PI ** 2 / 6;
  for (let k = 1; k < count; k++) value -= 1 / (k * k);
  return value;
}

/** The least-squares slope of log I on -2 log(2 sin(lambda / 2)). A pool has the sum of its I and the mean regressor. */
export const gph = Estimator.define({
  ...declaration,
  id: 'gph',
  summary: 'The memory parameter d, as the slope of the log periodogram near frequency zero.',
  source: 'Geweke and Porter-Hudak (1983); Robinson (1995)',
  example: 'gph(m=16)',
  options: {
    m: bandwidthOption('n^0.5'),
    trim: option
      .integer('How many of the very lowest frequencies to leave out.', { min: 0, max: MOST })
      .default(0),
    pool: option
      .integer('How many neighbouring ordinates to add before taking logs.', { min: 1, max: 1000 })
      .default(1),
  },
  prepare(context) {
    const { trim, pool } = context.options;
    const m = bandwidthOf(context, 0.5);
    const points = Math.floor((m - trim) / pool);
    if (points < FEWEST) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `With m = ${m}, trim = ${trim} and pool = ${pool}, the regression has fewer than ${FEWEST} points.`,
        hint: 'Raise m, or lower trim or pool.',
      });
    }
    const logs = new Float64Array(points);
    const memory = fourierFrequencies(context.series.length, m).map(memoryRegressor);
    const x = centred(logs.map((_, k) => mean(memory.subarray(trim + k * pool, trim + (k + 1) * pool))));
    return memoryEstimator(context, {
      m,
      se: Math.sqrt(logSumVariance(pool) / dot(x, x)),
      solve(ordinates, zero) {
        for (let k = 0, j = trim; k < points; k++) {
          let sum = 0;
          for (let i = 0; i < pool; i++) sum += ordinates[j++];
          logs[k] = sum > zero ? Math.log(sum) : NaN;
        }
        return dot(x, logs) / dot(x, x);
      },
    });
  },
});

/** Minimises log mean(lambda^(2d) I) - 2 d mean(log lambda), which is convex, by the root of its derivative. */
export const localWhittle = Estimator.define({
  ...declaration,
  id: 'local-whittle',
  summary: "The memory parameter d, by Whittle's likelihood near frequency zero. More precise than gph.",
  source: 'Künsch (1987); Robinson (1995)',
  example: 'local-whittle(m=20)',
  options: { m: bandwidthOption('n^0.65') },
  prepare(context) {
    const m = bandwidthOf(context, 0.65);
    const logs = centred(fourierFrequencies(context.series.length, m).map(Math.log));
    const [from, to] = [-0.5, 1];
    return memoryEstimator(context, {
      m,
      se: 1 / (2 * Math.sqrt(m)),
      range: [from, to],
      solve(ordinates, zero) {
        const slope = (d: number): number => {
          let [weighted, total] = [0, 0];
          for (let j = 0; j < m; j++) {
            const weight = Math.exp(2 * d * logs[j]) * ordinates[j];
            weighted += weight * logs[j];
            total += weight;
          }
          return weighted / total;
        };
        if (!(mean(ordinates) > zero)) return NaN;
        return findRoot(slope, { from, to }) ?? (slope(from) > 0 ? from : to);
      },
    });
  },
});
