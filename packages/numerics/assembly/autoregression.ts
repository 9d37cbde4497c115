/**
 * Runs an autoregression on the shocks pool[picks[t]], eight steps at a time, so that no step waits for the one before.
 *
 * Each of the eight values is a weighted sum of the `order` values before the block and of the block's own shocks.
 * `weights` holds 64 bytes for each of those: first the eight shocks, then the earlier values, oldest first. `out` must
 * be preceded by `order` values to start from.
 */
export function advanceAutoregression(
  pool: usize,
  picks: usize,
  weights: usize,
  order: i32,
  blocks: i32,
  out: usize,
): void {
  const reach = (<usize>order) << 3;
  for (const end = out + ((<usize>blocks) << 6); out < end; out += 64, picks += 32) {
    // A shock moves no value before it, so the later shocks skip the earlier pairs of lanes.
    let x = shock(pool, load<u32>(picks));
    let a = f64x2.mul(x, v128.load(weights));
    let b = f64x2.mul(x, v128.load(weights, 16));
    let c = f64x2.mul(x, v128.load(weights, 32));
    let d = f64x2.mul(x, v128.load(weights, 48));
    x = shock(pool, load<u32>(picks, 4));
    a = addProduct(a, x, v128.load(weights, 64));
    b = addProduct(b, x, v128.load(weights, 80));
    c = addProduct(c, x, v128.load(weights, 96));
    d = addProduct(d, x, v128.load(weights, 112));
    x = shock(pool, load<u32>(picks, 8));
    b = addProduct(b, x, v128.load(weights, 144));
    c = addProduct(c, x, v128.load(weights, 160));
    d = addProduct(d, x, v128.load(weights, 176));
    x = shock(pool, load<u32>(picks, 12));
    b = addProduct(b, x, v128.load(weights, 208));
    c = addProduct(c, x, v128.load(weights, 224));
    d = addProduct(d, x, v128.load(weights, 240));
    x = shock(pool, load<u32>(picks, 16));
    c = addProduct(c, x, v128.load(weights, 288));
    d = addProduct(d, x, v128.load(weights, 304));
    x = shock(pool, load<u32>(picks, 20));
    c = addProduct(c, x, v128.load(weights, 352));
    d = addProduct(d, x, v128.load(weights, 368));
    d = addProduct(d, shock(pool, load<u32>(picks, 24)), v128.load(weights, 432));
    d = addProduct(d, shock(pool, load<u32>(picks, 28)), v128.load(weights, 496));

    let row = weights + 512;
    for (let earlier = out - reach; earlier < out; earlier += 8, row += 64) {
      x = v128.load64_splat(earlier);
      a = addProduct(a, x, v128.load(row));
      b = addProduct(b, x, v128.load(row, 16));
      c = addProduct(c, x, v128.load(row, 32));
      d = addProduct(d, x, v128.load(row, 48));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

function shock(pool: usize, pick: u32): v128 {
  return v128.load64_splat(pool + ((<usize>pick) << 3));
}

function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

/** Adds a level to `blocks` blocks of eight values. */
export function raiseBlocks(values: usize, blocks: i32, level: f64): void {
  const levels = f64x2.splat(level);
  for (const end = values + ((<usize>blocks) << 6); values < end; values += 64) {
    v128.store(values, f64x2.add(v128.load(values), levels));
    v128.store(values, f64x2.add(v128.load(values, 16), levels), 16);
    v128.store(values, f64x2.add(v128.load(values, 32), levels), 32);
    v128.store(values, f64x2.add(v128.load(values, 48), levels), 48);
  }
}
