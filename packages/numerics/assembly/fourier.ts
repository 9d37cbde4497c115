// A complex number is one vector: its real part, then its imaginary part.

function timesI(a: v128): v128 {
  return v128.xor(v128.shuffle<f64>(a, a, 1, 0), f64x2(-0.0, 0.0));
}

function times(a: v128, at: usize): v128 {
  return f64x2.add(f64x2.mul(a, v128.load64_splat(at)), f64x2.mul(timesI(a), v128.load64_splat(at, 8)));
}

function blend(a: v128, x: f64, b: v128, y: f64): v128 {
  return f64x2.add(f64x2.mul(a, f64x2.splat(x)), f64x2.mul(b, f64x2.splat(y)));
}

// One pass of Stockham's algorithm for each radix r. The input is r parts of `part` bytes, each in runs of `run`
// bytes; each butterfly takes a number from every part, and its outputs go to r neighbouring runs, turned by the
// powers of a root of unity.

function pass2(x: usize, y: usize, roots: usize, part: usize, run: usize): void {
  for (let w: usize = 0; w < part; w += run, y += run) {
    for (const end = x + run; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      v128.store(y, f64x2.add(a, b));
      v128.store(y + run, times(f64x2.sub(a, b), roots + w));
    }
  }
}

function pass3(x: usize, y: usize, roots: usize, part: usize, run: usize): void {
  for (let w: usize = 0; w < part; w += run, y += 2 * run) {
    for (const end = x + run; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      const c = v128.load(x + 2 * part);
      const sum = f64x2.add(b, c);
      const even = f64x2.sub(a, f64x2.mul(sum, f64x2.splat(0.5)));
      const odd = timesI(f64x2.mul(f64x2.sub(b, c), f64x2.splat(0.8660254037844386)));
      v128.store(y, f64x2.add(a, sum));
      v128.store(y + run, times(f64x2.add(even, odd), roots + w));
      v128.store(y + 2 * run, times(f64x2.sub(even, odd), roots + 2 * w));
    }
  }
}

function pass4(x: usize, y: usize, roots: usize, part: usize, run: usize): void {
  for (let w: usize = 0; w < part; w += run, y += 3 * run) {
    for (const end = x + run; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      const c = v128.load(x + 2 * part);
      const d = v128.load(x + 3 * part);
      const acSum = f64x2.add(a, c);
      const acDifference = f64x2.sub(a, c);
      const bdSum = f64x2.add(b, d);
      const bdDifference = timesI(f64x2.sub(b, d));
      v128.store(y, f64x2.add(acSum, bdSum));
      v128.store(y + run, times(f64x2.add(acDifference, bdDifference), roots + w));
      v128.store(y + 2 * run, times(f64x2.sub(acSum, bdSum), roots + 2 * w));
      v128.store(y + 3 * run, times(f64x2.sub(acDifference, bdDifference), roots + 3 * w));
    }
  }
}

// Of one fifth of a turn, and of two.
const COS1 = 0.30901699437494745;
const SIN1 = 0.9510565162951535;
const COS2 = -0.8090169943749475;
const SIN2 = 0.5877852522924731;

function pass5(x: usize, y: usize, roots: usize, part: usize, run: usize): void {
  for (let w: usize = 0; w < part; w += run, y += 4 * run) {
    for (const end = x + run; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      const c = v128.load(x + 2 * part);
      const d = v128.load(x + 3 * part);
      const e = v128.load(x + 4 * part);
      const outerSum = f64x2.add(b, e);
      const innerSum = f64x2.add(c, d);
      const outerDifference = f64x2.sub(b, e);
      const innerDifference = f64x2.sub(c, d);
      const even1 = f64x2.add(a, blend(outerSum, COS1, innerSum, COS2));
      const even2 = f64x2.add(a, blend(outerSum, COS2, innerSum, COS1));
      const odd1 = timesI(blend(outerDifference, SIN1, innerDifference, SIN2));
      const odd2 = timesI(blend(outerDifference, SIN2, innerDifference, -SIN1));
      v128.store(y, f64x2.add(a, f64x2.add(outerSum, innerSum)));
      v128.store(y + run, times(f64x2.add(even1, odd1), roots + w));
      v128.store(y + 2 * run, times(f64x2.add(even2, odd2), roots + 2 * w));
      v128.store(y + 3 * run, times(f64x2.sub(even2, odd2), roots + 3 * w));
      v128.store(y + 4 * run, times(f64x2.sub(even1, odd1), roots + 4 * w));
    }
  }
}

/**
 * The sums over k of x[k] exp(+2 pi i k t / size), for a size with no prime factor above 5. `roots` holds
 * exp(2 pi i k / size). Both x and `spare` are overwritten; returns the one that holds the result.
 */
export function fourierSums(x: usize, spare: usize, roots: usize, size: usize): usize {
  for (let left = size, run: usize = 16; left > 1;) {
    const radix: usize = left % 4 === 0 ? 4 : left % 2 === 0 ? 2 : left % 3 === 0 ? 3 : 5;
    const part = (16 * size) / radix;
    if (radix === 4) pass4(x, spare, roots, part, run);
    else if (radix === 2) pass2(x, spare, roots, part, run);
    else if (radix === 3) pass3(x, spare, roots, part, run);
    else pass5(x, spare, roots, part, run);
    const result = spare;
    spare = x;
    x = result;
    left /= radix;
    run *= radix;
  }
  return x;
}

/** x[k] *= factors[k], for `count` complex numbers. */
export function multiplySpectrum(x: usize, factors: usize, count: usize): void {
  for (let k: usize = 0; k < 16 * count; k += 16) v128.store(x + k, times(v128.load(x + k), factors + k));
}

/**
 * Folds z[0..half] into the spectrum of x[2m] + i x[2m + 1]: with z' the conjugate of z[half - k],
 * out[k] = scale (z[k] + z' + i turns[k] (z[k] - z')).
 */
export function foldSpectrum(z: usize, turns: usize, half: usize, scale: f64, out: usize): void {
  for (let k: usize = 0; k < 16 * half; k += 16) {
    const a = v128.load(z + k);
    const b = v128.xor(v128.load(z + 16 * half - k), f64x2(0.0, -0.0));
    const folded = f64x2.add(f64x2.add(a, b), timesI(times(f64x2.sub(a, b), turns + k)));
    v128.store(out + k, f64x2.mul(folded, f64x2.splat(scale)));
  }
}

/** out[t] = the real part of x[size - 1 - t] factors[t], for t below `count`. */
export function realPartsReversed(x: usize, size: usize, factors: usize, count: usize, out: usize): void {
  for (let t: usize = 0; t < count; t++) {
    const terms = f64x2.mul(v128.load(x + 16 * (size - 1 - t)), v128.load(factors + 16 * t));
    store<f64>(out + 8 * t, f64x2.extract_lane(terms, 0) - f64x2.extract_lane(terms, 1));
  }
}
