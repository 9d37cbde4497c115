import type { Sample, Series, ShockModel } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { designColumns } from '@lagkit/numerics/systems';
import { rowsFrom } from '../null-law.js';

/** The residuals of a series on its deterministic terms, which last until the next call. */
export function detrender(n: number, terms: number): (y: Float64Array) => Float64Array {
  const qr = new GrowingQr(n, terms);
  qr.factorise(designColumns({ terms, season: 0 }, 0, n));
  const [residuals, coordinates] = [new Float64Array(n), new Float64Array(terms)];
  return (y) => {
    qr.project(y, residuals, coordinates);
    return residuals;
  };
}

/**
 * The null model of short memory: an AR(1) for the detrended series. Its coefficient is kept within 1 - 1 / sqrt(n) of
 * zero (Sul, Phillips and Choi 2005): one left free would follow a unit root, and take the test's power with it.
 */
export function shortMemory(series: Series, terms: number): ShockModel {
  const n = series.length;
  const detrend = detrender(n, terms);
  const shocks = new Float64Array(n - 1);
  const bound = 1 - 1 / Math.sqrt(n);
  let [rho, start] = [0, 0];

  function refit({ columns }: Sample): boolean {
    const e = detrend(columns[0]);
    let products = 0;
    for (let t = 1; t < n; t++) products += e[t] * e[t - 1];
    rho = Math.max(-bound, Math.min(bound, products / dot(e, e)));
    start = e[0];
    for (let t = 1; t < n; t++) shocks[t - 1] = e[t] - rho * e[t - 1];
    return !Number.isNaN(rho);
  }

  refit(series);
  return {
    columns: [0],
    rows: rowsFrom(1, n),
    coefficients: terms + 1,
    armaCoefficients: 1,
    shocks: [shocks],
    refit,
    rebuild(drawn, { columns }) {
      const y = columns[0];
      y[0] = start;
      for (let t = 1; t < n; t++) y[t] = rho * y[t - 1] + drawn[0][t - 1];
    },
  };
}
