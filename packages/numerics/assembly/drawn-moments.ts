// Sums and cross-products of drawn rows. A table holds four columns side by side, 32 bytes a row, and `rows` holds
// `count` row numbers. Products go to a block of four by four in a matrix whose rows are `stride` bytes apart.

/** The four sums of one table, and the lower triangle of its products with itself. */
export function drawnSquares(
  table: usize,
  rows: usize,
  count: i32,
  sums: usize,
  block: usize,
  stride: usize,
): void {
  let sum01 = f64x2.splat(0);
  let sum23 = sum01;
  let p00p11 = sum01;
  let p22p33 = sum01;
  let p20p31 = sum01;
  let p30p21 = sum01;
  let p10p32 = sum01;
  for (const end = rows + ((<usize>count) << 2); rows < end; rows += 4) {
    const row = table + (load<u32>(rows) << 5);
    const u01 = v128.load(row);
    const u23 = v128.load(row, 16);
    const flipped = v128.shuffle<f64>(u23, u23, 1, 0);
    sum01 = f64x2.add(sum01, u01);
    sum23 = f64x2.add(sum23, u23);
    p00p11 = f64x2.add(p00p11, f64x2.mul(u01, u01));
    p22p33 = f64x2.add(p22p33, f64x2.mul(u23, u23));
    p20p31 = f64x2.add(p20p31, f64x2.mul(u23, u01));
    p30p21 = f64x2.add(p30p21, f64x2.mul(flipped, u01));
    p10p32 = f64x2.add(
      p10p32,
      f64x2.mul(v128.shuffle<f64>(u01, u23, 1, 3), v128.shuffle<f64>(u01, u23, 0, 2)),
    );
  }
  v128.store(sums, sum01);
  v128.store(sums, sum23, 16);
  storeLanes(p00p11, block, block + stride + 8);
  storeLanes(p22p33, block + 2 * stride + 16, block + 3 * stride + 24);
  storeLanes(p20p31, block + 2 * stride, block + 3 * stride + 8);
  storeLanes(p30p21, block + 3 * stride, block + 2 * stride + 8);
  storeLanes(p10p32, block + stride, block + 3 * stride + 16);
}

function storeLanes(pair: v128, first: usize, second: usize): void {
  store<f64>(first, f64x2.extract_lane(pair, 0));
  store<f64>(second, f64x2.extract_lane(pair, 1));
}

/** The products of each column of `left` with each column of `right`. */
export function drawnProducts(
  left: usize,
  right: usize,
  rows: usize,
  count: i32,
  block: usize,
  stride: usize,
): void {
  const end = rows + ((<usize>count) << 2);
  for (let column: usize = 0; column < 32; column += 8, block += stride) {
    let low = f64x2.splat(0);
    let high = low;
    for (let next = rows; next < end; next += 4) {
      const offset = load<u32>(next) << 5;
      const value = v128.load64_splat(left + offset + column);
      low = f64x2.add(low, f64x2.mul(value, v128.load(right + offset)));
      high = f64x2.add(high, f64x2.mul(value, v128.load(right + offset, 16)));
    }
    v128.store(block, low);
    v128.store(block, high, 16);
  }
}
