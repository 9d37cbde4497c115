/** An autoregression x[t] = sum of coefficients[j] * x[t - 1 - j] + noise of the given variance. */
export interface Autoregression {
  readonly coefficients: Float64Array;
  readonly variance: number;
}

/** Raises the first `order - 1` coefficients, in place, to those of `order` with this partial autocorrelation. */
export function stepUp(coefficients: Float64Array, order: number, partial: number): void {
  for (let low = 0, high = order - 2; low <= high; low++, high--) {
    const a = coefficients[low];
    const b = coefficients[high];
    coefficients[low] = a - partial * b;
    coefficients[high] = b - partial * a;
  }
  coefficients[order - 1] = partial;
}

/** Takes the Yule-Walker fit of `order - 1`, which has this variance, to `order`, and returns the new variance. */
function levinsonStep(
  gamma: Float64Array,
  coefficients: Float64Array,
  order: number,
  variance: number,
): number {
  let unexplained = gamma[order];
  for (let j = 1; j < order; j++) unexplained -= coefficients[j - 1] * gamma[order - j];
  const partial = unexplained / variance;
  stepUp(coefficients, order, partial);
  return variance * (1 - partial * partial);
}

/** The Yule-Walker fits of every order up to gamma.length - 1, by the recursion of Levinson and Durbin. O(p^2). */
export function levinsonDurbin(gamma: Float64Array): Autoregression[] {
  const coefficients = new Float64Array(gamma.length - 1);
  const fits = [{ coefficients: new Float64Array(0), variance: gamma[0] }];
  for (let order = 1; order < gamma.length; order++) {
    const variance = levinsonStep(gamma, coefficients, order, fits[order - 1].variance);
    fits.push({ coefficients: coefficients.slice(0, order), variance });
  }
  return fits;
}

/** The same without allocating: writes the coefficients of the highest order, and the variance of each from 0. */
export function levinsonInPlace(
  gamma: Float64Array,
  coefficients: Float64Array,
  variances: Float64Array,
): void {
  variances[0] = gamma[0];
  for (let order = 1; order < gamma.length; order++)
    variances[order] = levinsonStep(gamma, coefficients, order, variances[order - 1]);
}

/** The lowest order that minimises AIC = n ln(variance) + 2 * order, given the variance of each order from 0. */
export function orderByAic(variances: readonly number[], n: number): number {
  const aic = variances.map((variance, order) =>
    variance > 0 ? n * Math.log(variance) + 2 * order : Infinity,
  );
  return aic.indexOf(Math.min(...aic));
}
