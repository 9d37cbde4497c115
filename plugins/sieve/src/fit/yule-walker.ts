import type { AutoregressiveModel, Estimator, Sample, Series } from '@lagkit/core';
import { levinsonInPlace } from '@lagkit/numerics';
import { emptyModel, lagsUpTo } from '@lagkit/numerics/autoregression';
import { laggedProducts } from '@lagkit/numerics/linalg';

/** The Yule-Walker fit of one series on lags 1..order, which lets the sieve run with no other plugin. */
export function yuleWalker(series: Series, order: number, demean: boolean): Estimator {
  const lags = lagsUpTo(order);
  const sumProducts = laggedProducts([0, ...lags], 1, demean);
  const products = new Float64Array(order + 1);
  const squares = new Float64Array(order + 1);

  function refitAutoregression({ columns }: Sample, into: AutoregressiveModel): boolean {
    sumProducts(columns, into.mean, products);
    levinsonInPlace(products, into.coefficients, squares);
    into.sigma[0] = squares[order] / columns[0].length;
    return squares[order] > 0;
  }

  const fitted = emptyModel(lags, 1);
  const spare = emptyModel(lags, 1);
  refitAutoregression(series, fitted);
  return {
    outputs: order === 0 ? [{ name: 'variance' }] : lags.map((lag) => ({ name: `lag ${lag}` })),
    estimate(sample, out) {
      if (refitAutoregression(sample, spare)) out.set(order === 0 ? spare.sigma : spare.coefficients);
      else out.fill(NaN);
    },
    autoregression: () => fitted,
    refitAutoregression,
    valueUnder(process) {
      const coefficients = new Float64Array(order);
      const variances = new Float64Array(order + 1);
      const offset = demean ? 0 : process.model.mean[0] ** 2;
      levinsonInPlace(
        process.autocovariances(order).map((gamma) => gamma + offset),
        coefficients,
        variances,
      );
      return order === 0 ? variances : coefficients;
    },
  };
}
