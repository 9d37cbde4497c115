import { heap, kernels, Workspace } from '../simd/runtime.js';

interface Kernels {
  drawnSquares(table: number, rows: number, count: number, sums: number, block: number, stride: number): void;
  drawnProducts(
    left: number,
    right: number,
    rows: number,
    count: number,
    block: number,
    stride: number,
  ): void;
}

const LANES = 4;

/**
 * Prepares to summarise `count` rows drawn from r columns. The function returned writes their r sums, and the lower
 * triangle of their r x r sums of products, without allocating.
 */
export function drawnMoments(
  columns: readonly Float64Array[],
  count: number,
): (rows: Int32Array, sums: Float64Array, products: Float64Array) => void {
  const r = columns.length;
  const tableLength = LANES * columns[0].length;
  const tableCount = Math.ceil(r / LANES);
  const width = LANES * tableCount;
  const tables = new Float64Array(tableCount * tableLength);
  columns.forEach((column, i) => {
    const first = Math.floor(i / LANES) * tableLength + (i % LANES);
    for (let t = 0; t < column.length; t++) tables[first + LANES * t] = column[t];
  });
  const workspace = new Workspace({ tables, rows: 4 * count, sums: 8 * width, products: 8 * width * width });
  const { drawnSquares, drawnProducts } = kernels<Kernels>();

  return (rows, sums, products) => {
    const at = workspace.addresses();
    heap.i32.set(rows, at.rows / 4);
    for (let a = 0; a < tableCount; a++) {
      const table = at.tables + 8 * a * tableLength;
      const blocks = at.products + 8 * LANES * a * width;
      for (let b = 0; b < a; b++)
        drawnProducts(
          table,
          at.tables + 8 * b * tableLength,
          at.rows,
          count,
          blocks + 8 * LANES * b,
          8 * width,
        );
      drawnSquares(table, at.rows, count, at.sums + 8 * LANES * a, blocks + 8 * LANES * a, 8 * width);
    }
    const { f64 } = heap;
    const firstSum = at.sums >>> 3;
    const firstProduct = at.products >>> 3;
    for (let i = 0; i < r; i++) {
      sums[i] = f64[firstSum + i];
      for (let j = 0; j <= i; j++) products[i * r + j] = f64[firstProduct + i * width + j];
    }
  };
}
