/**
 * Running sums of (y[i] - centre) * basis[i][p], restarted at each block. A row of `basis` and of `sums` is
 * `stride` bytes, a multiple of 32. `blockEnds` holds the index after each block's last point.
 */
export function blockRunningSums(
  y: usize,
  centre: f64,
  basis: usize,
  stride: usize,
  blockEnds: usize,
  blocks: i32,
  sums: usize,
): void {
  for (let lane: usize = 0; lane < stride; lane += 32) {
    let value = y;
    let row = lane;
    for (let block = 0; block < blocks; block++) {
      let low = f64x2.splat(0);
      let high = low;
      for (const end = y + (load<u32>(blockEnds + (block << 2)) << 3); value < end; value += 8) {
        const deviation = f64x2.splat(load<f64>(value) - centre);
        low = f64x2.add(low, f64x2.mul(deviation, v128.load(basis + row)));
        high = f64x2.add(high, f64x2.mul(deviation, v128.load(basis + row, 16)));
        v128.store(sums + row, low);
        v128.store(sums + row, high, 16);
        row += stride;
      }
    }
  }
}

/** out[g] = the sum, over the terms of output g, of the dot product of a coefficient row and a row of `sums`. */
export function combineRows(
  sums: usize,
  stride: usize,
  rows: usize,
  coefficients: usize,
  termEnds: usize,
  outputs: i32,
  out: usize,
): void {
  let term = rows;
  for (let g = 0; g < outputs; g++) {
    let total = f64x2.splat(0);
    for (const end = rows + (load<u32>(termEnds + (g << 2)) << 2); term < end; term += 4) {
      let row = sums + <usize>load<u32>(term) * stride;
      for (const rowEnd = row + stride; row < rowEnd; row += 32) {
        const low = f64x2.mul(v128.load(row), v128.load(coefficients));
        const high = f64x2.mul(v128.load(row, 16), v128.load(coefficients, 16));
        total = f64x2.add(total, f64x2.add(low, high));
        coefficients += 32;
      }
    }
    store<f64>(out + (g << 3), f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
  }
}
