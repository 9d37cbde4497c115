/** The sum of x[i] * y[i] over the length of x. */
export function dot(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < n; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return even + odd + (i < n ? x[i] * y[i] : 0);
}

/** target -= factor * x. */
export function subtractMultiple(target: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] -= factor * x[i];
}

/** The mean, summed about the first value so that a level far above the spread costs no accuracy. */
export function mean(x: Float64Array): number {
  const origin = x[0];
  let sum = 0;
  for (let i = 1; i < x.length; i++) sum += x[i] - origin;
  return origin + sum / x.length;
}

/** The variance by two passes, with divisor n - `lost`: 1 for the unbiased form, 0 for the plug-in. */
export function variance(x: Float64Array, lost = 1): number {
  const centre = mean(x);
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] - centre) ** 2;
  return sum / (x.length - lost);
}

/** A copy of x less its mean. */
export function centred(x: Float64Array): Float64Array {
  const centre = mean(x);
  return x.map((value) => value - centre);
}

/**
 * Autocovariances at lags 0..maxLag of a series whose mean is taken to be zero, in O(n * maxLag):
 *
 *   gamma(h) = (1/n) * sum over t of x[t] * x[t + h]
 *
 * The divisor n keeps the sequence positive semi-definite.
 *
 * @example autocovariances(centred(Float64Array.of(1, 2, 3, 4)), 1) // [1.25, 0.3125]
 */
export function autocovariances(
  x: Float64Array,
  maxLag: number,
  out: Float64Array = new Float64Array(maxLag + 1),
): Float64Array {
  for (let lag = 0; lag <= maxLag; lag++) out[lag] = dot(x.subarray(lag), x) / x.length;
  return out;
}

/** The least and greatest value, NaN skipped. */
export function extent(x: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < x.length; i++) {
    if (x[i] < low) low = x[i];
    if (x[i] > high) high = x[i];
  }
  return [low, high];
}

/** Whether the values differ by no more than rounding, judged relative to their level. NaN is skipped. */
export function isConstant(x: ArrayLike<number>): boolean {
  const [low, high] = extent(x);
  return high - low <= 8 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
}
