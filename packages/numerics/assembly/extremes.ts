/** Writes the index of each value that is at most `low` or at least `high`, and returns their number. */
export function indicesOutside(x: usize, n: i32, low: f64, high: f64, out: usize): i32 {
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let count = 0;
  for (let i = 0; i < n; i += 4, x += 32) {
    const first = v128.load(x);
    const second = v128.load(x, 16);
    const least = f64x2.pmin(first, second);
    const greatest = f64x2.pmax(first, second);
    // The last four may run past the values, where a NaN would hide one.
    if (i + 4 <= n && !v128.any_true(v128.or(f64x2.le(least, lows), f64x2.ge(greatest, highs)))) continue;
    for (let k = 0; k < min(4, n - i); k++) {
      const value = load<f64>(x + (k << 3));
      store<i32>(out + (count << 2), i + k);
      count += (<i32>(value <= low)) | (<i32>(value >= high));
    }
  }
  return count;
}
