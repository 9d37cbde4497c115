import type { AutoregressiveModel, Estimator, Sample, Series } from '@lagkit/core';
import { autocovariances, levinsonInPlace, mean } from '@lagkit/numerics';
import { emptyModel, lagsUpTo } from '@lagkit/numerics/autoregression';

export type OrderFit = Estimator & { nestedAutoregressions?(sample: Sample, out: Float64Array): unknown };

/** The Yule-Walker fit of one series on lags 1..order, which lets the sieve run with no other plugin. */
export function yuleWalker(series: Series, order: number, demean: boolean): OrderFit {
  const lags = lagsUpTo(order);
  const deviations = new Float64Array(series.length);
  const gamma = new Float64Array(order + 1);
  const variances = new Float64Array(order + 1);

  function refitAutoregression({ columns: [x] }: Sample, into: AutoregressiveModel): boolean {
    const centre = demean ? mean(x) : 0;
    for (let t = 0; t < x.length; t++) deviations[t] = x[t] - centre;
    levinsonInPlace(autocovariances(deviations, order, gamma), into.coefficients, variances);
    into.mean[0] = centre;
    into.sigma[0] = variances[order];
    return variances[order] > 0;
  }

  const fitted = emptyModel(lags, 1);
  const spare = emptyModel(lags, 1);
  refitAutoregression(series, fitted);
  return {
    outputs: order === 0 ? [{ name: 'sigma2' }] : lags.map((lag) => ({ name: `phi[${lag}]` })),
    estimate(sample, out) {
      if (refitAutoregression(sample, spare)) out.set(order === 0 ? spare.sigma : spare.coefficients);
      else out.fill(NaN);
    },
    autoregression: () => fitted,
    refitAutoregression,
    nestedAutoregressions(sample, logVariances) {
      const sound = refitAutoregression(sample, spare);
      for (let k = 0; k <= order; k++) logVariances[k] = Math.log(variances[k]);
      return sound;
    },
  };
}
