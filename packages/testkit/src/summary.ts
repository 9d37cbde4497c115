import { mean, quantileSorted, variance } from '@lagkit/numerics';

/** A figure from simulation, with its standard error. */
interface Measured {
  readonly value: number;
  readonly se: number;
}

export interface MonteCarloSummary {
  readonly bias: Measured;
  readonly rmse: Measured;
  readonly quantiles: readonly (Measured & { readonly probability: number })[];
}

const meanOf = (x: Float64Array): Measured => ({ value: mean(x), se: Math.sqrt(variance(x) / x.length) });

/**
 * The bias, root mean squared error and quantiles of estimates from independent runs. A quantile's standard error is
 * half the distance between those one binomial standard error to each side.
 */
export function monteCarloSummary(
  estimates: ArrayLike<number>,
  truth: number,
  probabilities: readonly number[] = [0.05, 0.5, 0.95],
): MonteCarloSummary {
  const sorted = Float64Array.from(estimates).sort();
  if (sorted.length < 2 || !sorted.every(Number.isFinite))
    throw new RangeError('A summary needs two or more estimates, all finite.');
  const errors = sorted.map((estimate) => estimate - truth);
  const squared = meanOf(errors.map((error) => error * error));
  const rmse = Math.sqrt(squared.value);
  return {
    bias: meanOf(errors),
    rmse: { value: rmse, se: rmse > 0 ? squared.se / (2 * rmse) : 0 },
    quantiles: probabilities.map((probability) => {
      const shift = Math.sqrt((probability * (1 - probability)) / sorted.length);
      const [below, value, above] = [-shift, 0, shift].map((by) => quantileSorted(sorted, probability + by));
      return { probability, value, se: (above - below) / 2 };
    }),
  };
}
