import type { Estimator, Output, Sample, Series } from '@lagkit/core';

/** The coefficients of a method, on the sample last fitted. Nothing here allocates. */
export interface Coefficients {
  fit(columns: readonly Float64Array[]): boolean;
  value(i: number): number;
  /** Called once after a fit, before any covariance is read. False if there is none. */
  prepareErrors(): boolean;
  covariance(i: number, j: number): number;
}

export const COEFFICIENT_OFFERS = ['standardErrors', 'covariance'] as const;

/** The estimate and its errors. An interval asks for both on each replicate, which is then fitted only once. */
export function coefficientEstimator(
  series: Series,
  outputs: readonly Output[],
  coefficients: Coefficients,
): Pick<Estimator, 'outputs' | 'estimate' | (typeof COEFFICIENT_OFFERS)[number]> {
  const k = outputs.length;
  const latest = series.columns.map(({ length }) => new Float64Array(length).fill(NaN));
  let sound = false;

  function fit({ columns }: Sample): boolean {
    if (columns[0].length !== series.length) return false;
    let same = true;
    for (let c = 0; same && c < columns.length; c++)
      for (let t = 0; same && t < series.length; t++) same = columns[c][t] === latest[c][t];
    if (same) return sound;
    for (let c = 0; c < columns.length; c++) latest[c].set(columns[c]);
    return (sound = coefficients.fit(latest));
  }

  return {
    outputs,
    estimate(sample, out) {
      if (!fit(sample)) out.fill(NaN);
      else for (let i = 0; i < k; i++) out[i] = coefficients.value(i);
    },
    standardErrors(sample, out) {
      if (!fit(sample) || !coefficients.prepareErrors()) out.fill(NaN);
      else for (let i = 0; i < k; i++) out[i] = Math.sqrt(coefficients.covariance(i, i));
    },
    covariance(sample, out) {
      if (!fit(sample) || !coefficients.prepareErrors()) out.fill(NaN);
      else for (let i = 0; i < k * k; i++) out[i] = coefficients.covariance(Math.floor(i / k), i % k);
    },
  };
}
