/** Subtracts their mean from n values, and returns it. It is summed about `origin`. */
export function centreValues(x: usize, n: i32, origin: f64): f64 {
  const end = x + ((<usize>n) << 3);
  const wholeEnd = x + ((<usize>(n & ~7)) << 3);
  const level = f64x2.splat(origin);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = x; at < wholeEnd; at += 64) {
    a = f64x2.add(a, f64x2.sub(v128.load(at), level));
    b = f64x2.add(b, f64x2.sub(v128.load(at, 16), level));
    c = f64x2.add(c, f64x2.sub(v128.load(at, 32), level));
    d = f64x2.add(d, f64x2.sub(v128.load(at, 48), level));
  }
  let sum = sumOfLanes(f64x2.add(a, b), f64x2.add(c, d));
  for (let at = wholeEnd; at < end; at += 8) sum += load<f64>(at) - origin;
  const centre = origin + sum / n;
  const shift = f64x2.splat(centre);
  for (let at = x; at < wholeEnd; at += 64) {
    v128.store(at, f64x2.sub(v128.load(at), shift));
    v128.store(at, f64x2.sub(v128.load(at, 16), shift), 16);
    v128.store(at, f64x2.sub(v128.load(at, 32), shift), 32);
    v128.store(at, f64x2.sub(v128.load(at, 48), shift), 48);
  }
  for (let at = wholeEnd; at < end; at += 8) store<f64>(at, load<f64>(at) - centre);
  return centre;
}

function sumOfLanes(a: v128, b: v128): f64 {
  const both = f64x2.add(a, b);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/**
 * out[i] = the sum over t < n of x[t + lags[i]] * y[t], four lags at a time so that they share each load of y.
 * `count` is a multiple of 4, and zeros follow x and y for the largest lag plus 4 places.
 */
export function sumLaggedProducts(x: usize, y: usize, n: i32, lags: usize, count: i32, out: usize): void {
  const end = y + ((<usize>n) << 3);
  for (let i = 0; i < count; i += 4, lags += 16, out += 32) {
    const toA = x - y + (load<u32>(lags) << 3);
    const toB = x - y + (load<u32>(lags, 4) << 3);
    const toC = x - y + (load<u32>(lags, 8) << 3);
    const toD = x - y + (load<u32>(lags, 12) << 3);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let b0 = a0;
    let b1 = a0;
    let c0 = a0;
    let c1 = a0;
    let d0 = a0;
    let d1 = a0;
    for (let at = y; at < end; at += 32) {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      a0 = f64x2.add(a0, f64x2.mul(low, v128.load(at + toA)));
      a1 = f64x2.add(a1, f64x2.mul(high, v128.load(at + toA, 16)));
      b0 = f64x2.add(b0, f64x2.mul(low, v128.load(at + toB)));
      b1 = f64x2.add(b1, f64x2.mul(high, v128.load(at + toB, 16)));
      c0 = f64x2.add(c0, f64x2.mul(low, v128.load(at + toC)));
      c1 = f64x2.add(c1, f64x2.mul(high, v128.load(at + toC, 16)));
      d0 = f64x2.add(d0, f64x2.mul(low, v128.load(at + toD)));
      d1 = f64x2.add(d1, f64x2.mul(high, v128.load(at + toD, 16)));
    }
    store<f64>(out, sumOfLanes(a0, a1));
    store<f64>(out, sumOfLanes(b0, b1), 8);
    store<f64>(out, sumOfLanes(c0, c1), 16);
    store<f64>(out, sumOfLanes(d0, d1), 24);
  }
}
