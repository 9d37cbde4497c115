/**
 * x[i] = carried[i] x[i-1] + fresh[i] e[i], then out[i] = scale[i] x[i], in place over e and two steps at a time. A row
 * of `table` serves one pair of steps: their `fresh`, their `scale`, their weights on the x before the pair, and the
 * weight of the first's shock in each (0 in its own).
 */
export function recurInPairs(e: usize, table: usize, pairs: i32): void {
  let before = f64x2.splat(0);
  for (const end = e + ((<usize>pairs) << 4); e < end; e += 16, table += 64) {
    const own = f64x2.mul(v128.load(e), v128.load(table));
    const shocks = f64x2.add(own, f64x2.mul(v128.load64_splat(e), v128.load(table, 48)));
    const x = f64x2.add(shocks, f64x2.mul(before, v128.load(table, 32)));
    before = v128.shuffle<f64>(x, x, 1, 1);
    v128.store(e, f64x2.mul(x, v128.load(table, 16)));
  }
}
