import { heap, kernels, Workspace } from './runtime.js';

interface Kernels {
  centreValues(x: number, n: number, origin: number): number;
  sumLaggedProducts(x: number, y: number, n: number, lags: number, count: number, out: number): void;
}

/**
 * Sums of lagged products of d columns, for the given lags, in O(n d^2) a lag. They are n times the autocovariances:
 *
 *   out[(i * d + r) * d + c] = the sum over t of (x_r[t + lags[i]] - mean[r]) * (x_c[t] - mean[c])
 *
 * The function returned writes `mean` too: the columns' means if `demean`, and otherwise zeros. It allocates only
 * when the columns are longer than any before.
 */
export function laggedProducts(
  lags: readonly number[],
  d: number,
  demean: boolean,
): (columns: readonly Float64Array[], mean: Float64Array, out: Float64Array) => void {
  const simd = kernels<Kernels>();
  const table = new Int32Array(4 * Math.ceil(lags.length / 4));
  table.set(lags);
  const padding = table.reduce((most, lag) => Math.max(most, lag), 0) + 4;
  let stride = 0;
  let workspace: Workspace<'table' | 'columns' | 'sums'>;

  return (columns, mean, out) => {
    const n = columns[0].length;
    if (n + padding > stride) {
      stride = 2 * Math.ceil((n + padding) / 2);
      workspace = new Workspace({ table, columns: 8 * d * stride, sums: 8 * table.length });
    }
    const at = workspace.addresses();
    const { f64 } = heap;
    for (let r = 0; r < d; r++) {
      const start = at.columns / 8 + r * stride;
      f64.set(columns[r], start);
      for (let t = n; t < n + padding; t++) f64[start + t] = 0;
      // Summing about the first value keeps the mean accurate when the level dwarfs the spread.
      mean[r] = demean ? simd.centreValues(8 * start, n, columns[r][0]) : 0;
    }
    const sums = at.sums / 8;
    for (let r = 0; r < d; r++) {
      for (let c = 0; c < d; c++) {
        const x = at.columns + 8 * r * stride;
        simd.sumLaggedProducts(x, at.columns + 8 * c * stride, n, at.table, table.length, at.sums);
        for (let i = 0; i < lags.length; i++) out[(i * d + r) * d + c] = f64[sums + i];
      }
    }
  };
}
