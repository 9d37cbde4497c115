/** x[t] - mean = the sum over the lags k of Phi(k) (x[t - k] - mean), plus noise of covariance sigma. */
export interface VarModel extends LagPolynomial {
  /** By rows. */
  readonly sigma: Float64Array;
}

/** The part of a model that does not concern its noise. */
export interface LagPolynomial {
  /** Ascending; none for white noise. */
  readonly lags: readonly number[];
  /** One for each column, so its length is the dimension d. */
  readonly mean: Float64Array;
  /** By lag, then equation, then regressor. */
  readonly coefficients: Float64Array;
}

/** The highest lag, p. */
export const orderOf = ({ lags }: Pick<LagPolynomial, 'lags'>): number =>
  lags.length === 0 ? 0 : lags[lags.length - 1];

/** The lags 1..order. */
export const lagsUpTo = (order: number): number[] => Array.from({ length: order }, (_, i) => i + 1);

/** A model of zeros, to fit into. */
export function emptyModel(lags: readonly number[], d: number): VarModel {
  return {
    lags,
    mean: new Float64Array(d),
    coefficients: new Float64Array(lags.length * d * d),
    sigma: new Float64Array(d * d),
  };
}

/** For one series: phi(1)..phi(p), with zeros at the lags left out. */
export function denseCoefficients({ lags, coefficients }: LagPolynomial): Float64Array {
  const phi = new Float64Array(orderOf({ lags }));
  for (let a = 0; a < lags.length; a++) phi[lags[a] - 1] = coefficients[a];
  return phi;
}

/** The dp x dp matrix, by rows, that advances the stacked (x[t], ..., x[t - p + 1]) by one step. */
export function companionMatrix({ lags, mean, coefficients }: LagPolynomial): Float64Array {
  const d = mean.length;
  const size = d * orderOf({ lags });
  const companion = new Float64Array(size * size);
  lags.forEach((lag, a) => {
    for (let r = 0; r < d; r++)
      for (let c = 0; c < d; c++) companion[r * size + (lag - 1) * d + c] = coefficients[(a * d + r) * d + c];
  });
  for (let r = d; r < size; r++) companion[r * size + r - d] = 1;
  return companion;
}

/** The product of two square matrices, by rows. Zeros of the left one cost nothing. */
export function squareProduct(left: Float64Array, right: Float64Array, size: number): Float64Array {
  const product = new Float64Array(size * size);
  for (let r = 0; r < size; r++) {
    for (let k = 0; k < size; k++) {
      const factor = left[r * size + k];
      if (factor !== 0) for (let c = 0; c < size; c++) product[r * size + c] += factor * right[k * size + c];
    }
  }
  return product;
}
