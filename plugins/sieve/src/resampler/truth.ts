import { isLagkitError, seriesOf, type Estimator, type Fit, type Series } from '@lagkit/core';
import { mean, variance, type Random } from '@lagkit/numerics';
import type { World } from './world.js';

/** So many replicates' worth of values are simulated, which leaves an error of 0.05 standard errors. */
const REPLICATES = 400;
/** The lengths at which the estimator is tried, as multiples of the data's. */
const STRETCHES = [1, 4, 16];
/** Beyond so many values a bias of order 1/n is lost in the standard error. */
const LONG_ENOUGH = 50_000;

export interface SimulatedTruth {
  readonly value: Float64Array;
  /** The outputs that approach no limit as the series grows. Their value is their mean at the data's length. */
  readonly withoutLimit: readonly string[];
}

/**
 * The value of any estimator in a world. The estimator is averaged over the same simulated values cut into series of
 * length n, 4n and 16n, and a bias of order 1/n is extrapolated away. One very long series would not do: a total or a
 * maximum has no limit to approach.
 */
export function simulateTruth(world: World, fit: Fit, series: Series, random: Random): SimulatedTruth {
  const n = series.length;
  const stretches = n * series.columns.length > LONG_ENOUGH ? [1] : STRETCHES;
  const longest = Math.max(...stretches);
  const columns = series.columns.map(() => new Float64Array(longest * n));
  const piece = (stretch: number, k: number) =>
    columns.map((column) => column.subarray(k * stretch * n, (k + 1) * stretch * n));
  const draw = world.drawer(longest * n);
  const out = new Float64Array(fit.outputs.length);
  const values = stretches.map(() => fit.outputs.map((): number[] => []));

  draw(random, columns);
  const estimators = stretches.map((stretch) =>
    stretch === 1
      ? fit
      : preparedFor(
          fit,
          seriesOf(
            piece(stretch, 0).map((column) => column.slice()),
            series.names,
          ),
        ),
  );
  for (let round = 0; round < REPLICATES / longest; round++) {
    if (round > 0) draw(random, columns);
    stretches.forEach((stretch, s) => {
      for (let k = 0; k < longest / stretch; k++) {
        estimators[s]?.estimate({ columns: piece(stretch, k) }, out.fill(NaN));
        if (estimators[s]) out.forEach((value, j) => Number.isFinite(value) && values[s][j].push(value));
      }
    });
  }

  const withoutLimit: string[] = [];
  const value = fit.value.map((_, j) => {
    const [short, middle, long] = values.map((byOutput) => Float64Array.from(byOutput[j]));
    if (!long) return mean(short);
    if (hasLimit(short, middle, long)) return mean(long) + (mean(long) - mean(middle)) / 3;
    withoutLimit.push(fit.outputs[j].name);
    return mean(short);
  });
  return { value, withoutLimit };
}

/** The usual estimate has a quarter of the spread at 16 times the length, and a quarter of the bias at 4 times. */
function hasLimit(short: Float64Array, middle: Float64Array, long: Float64Array): boolean {
  if (middle.length < 2 || long.length < 2) return false;
  const spread = Math.sqrt(variance(short));
  const shrinkage = Math.sqrt(variance(long)) / spread;
  const firstMove = Math.abs(mean(middle) - mean(short));
  const secondMove = Math.abs(mean(long) - mean(middle));
  // A maximum keeps moving. A standard error moves far, to zero, and takes its spread with it.
  const keepsMoving = secondMove > Math.max(0.55 * firstMove, 0.25 * spread);
  const vanishes = shrinkage < 0.1 && firstMove + secondMove > 2 * spread;
  return shrinkage < 0.6 && !keepsMoving && !vanishes;
}

/** The estimator for a longer series, unless it is tied to the data's length. */
function preparedFor(fit: Fit, longer: Series): Estimator | undefined {
  try {
    const estimator = fit.prepareFor(longer);
    return estimator.outputs.length === fit.outputs.length ? estimator : undefined;
  } catch (error) {
    if (isLagkitError(error)) return undefined;
    throw error;
  }
}
