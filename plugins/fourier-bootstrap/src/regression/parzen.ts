import { autocovariances, dot, subtractMultiple } from '@lagkit/numerics';
import { kernelWeight } from '@lagkit/numerics/hac';

/**
 * Gives the function that finds the bandwidth m of a Parzen estimate from scores of length n and mean zero. With g the
 * autocovariances of the sum of the scores, each over its standard deviation, and sums to L = floor(3 (n/100)^(4/25)):
 *
 *   a = (2 sum j^2 g(j) / (g(0) + 2 sum g(j)))^2,   m = 2.6614 (a n)^(1/5), at most n - 1
 *
 * The estimate then uses M = floor(m) lags.
 */
export function parzenBandwidth(n: number): (scores: readonly Float64Array[]) => number {
  const pilot = Math.floor(3 * (n / 100) ** (4 / 25));
  const [sum, g] = [new Float64Array(n), new Float64Array(pilot + 1)];
  return (scores) => {
    sum.fill(0);
    for (const score of scores) {
      const length = Math.sqrt(dot(score, score));
      if (length > 0) subtractMultiple(sum, -1 / length, score);
    }
    autocovariances(sum, pilot, g);
    let moment = 0;
    let total = g[0];
    for (let j = 1; j <= pilot; j++) {
      moment += 2 * j * j * g[j];
      total += 2 * g[j];
    }
    return moment === 0 ? 0 : Math.min(n - 1, 2.6614 * ((moment / total) ** 2 * n) ** 0.2);
  };
}

/** The sum of x[t + lag] y[t]. */
export function productAtLag(x: Float64Array, y: Float64Array, lag: number): number {
  return dot(lag === 0 ? x : x.subarray(lag), y);
}

/** The weight of lag j, for both of its signs, among M lags. */
export const parzenWeight = (j: number, lags: number): number =>
  j === 0 ? 1 : 2 * kernelWeight('parzen', j / (lags + 1));

/** n times the Parzen estimate of the long-run covariance of x and y. */
export function parzenSum(x: Float64Array, y: Float64Array, lags: number): number {
  let sum = 0;
  for (let j = 0; j <= lags; j++) {
    const ahead = productAtLag(x, y, j);
    sum += parzenWeight(j, lags) * (x === y ? ahead : (ahead + productAtLag(y, x, j)) / 2);
  }
  return sum;
}
