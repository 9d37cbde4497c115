import type {
  AutoregressionCapabilities,
  AutoregressiveModel,
  Sample,
  Series,
  ShockModel,
} from '@lagkit/core';
import { emptyModel, orderOf } from '@lagkit/numerics/autoregression';

/** The one-step prediction of column r at row t. */
function predict(
  { lags, mean, coefficients }: AutoregressiveModel,
  { columns }: Sample,
  r: number,
  t: number,
): number {
  const d = mean.length;
  let sum = 0;
  for (let k = 0; k < lags.length; k++)
    for (let c = 0; c < d; c++)
      sum += coefficients[(k * d + r) * d + c] * (columns[c][t - lags[k]] - mean[c]);
  return mean[r] + sum;
}

/** The fit as a map between the series and its one-step errors, given the values up to the longest lag. */
export function shockModelOf(
  series: Series,
  fitted: AutoregressiveModel,
  refit: AutoregressionCapabilities['refitAutoregression'],
): ShockModel {
  const { lags } = fitted;
  const d = series.columns.length;
  const first = orderOf(fitted);
  const rows = new Int32Array(series.length - first).map((_, i) => first + i);
  const shocks = series.columns.map(() => new Float64Array(rows.length));
  const refitted = emptyModel(lags, d);
  let model = fitted;
  const findShocks = (sample: Sample): void => {
    for (let r = 0; r < d; r++)
      for (let t = first; t < series.length; t++)
        shocks[r][t - first] = sample.columns[r][t] - predict(model, sample, r, t);
  };
  findShocks(series);
  return {
    columns: series.columns.map((_, j) => j),
    rows,
    // A short series may have fewer errors than the methods that use every value have coefficients.
    coefficients: Math.min(
      d * lags.length + Number(fitted.mean.some((level) => level !== 0)),
      rows.length - 1,
    ),
    armaCoefficients: d * lags.length,
    shocks,
    refit(sample) {
      if (!refit(sample, refitted)) return false;
      model = refitted;
      findShocks(sample);
      return true;
    },
    rebuild(drawn, into) {
      for (let t = first; t < series.length; t++)
        for (let r = 0; r < d; r++) into.columns[r][t] = predict(model, into, r, t) + drawn[r][t - first];
    },
  };
}
