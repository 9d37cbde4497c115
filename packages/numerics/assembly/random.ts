// xoshiro256++ (Blackman and Vigna 2021). A state is four 64-bit words in memory.

function mix(word: u64): u64 {
  // The finaliser of SplitMix64 (Steele, Lea and Flood 2014): a bijection with full avalanche.
  let z = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** Turns the key stored at `state` into the state of that key's stream number `index`. */
export function seedStream(state: usize, index: f64): void {
  let chain = mix(<u64>index + 0x9e3779b97f4a7c15);
  for (let offset: usize = 0; offset < 32; offset += 8) {
    chain = mix(chain + load<u64>(state + offset) + 0x9e3779b97f4a7c15);
    store<u64>(state + offset, chain);
  }
}

/** Writes `count` random 64-bit words. Every other draw is a transformation of these. */
function fillBits(state: usize, out: usize, count: i32): void {
  let a = load<u64>(state);
  let b = load<u64>(state, 8);
  let c = load<u64>(state, 16);
  let d = load<u64>(state, 24);
  for (const end = out + ((<usize>count) << 3); out < end; out += 8) {
    store<u64>(out, rotl<u64>(a + d, 23) + a);
    const shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotl<u64>(d, 45);
  }
  store<u64>(state, a);
  store<u64>(state, b, 8);
  store<u64>(state, c, 16);
  store<u64>(state, d, 24);
}

const spare = memory.data(8, 8);

function nextBits(state: usize): u64 {
  fillBits(state, spare, 1);
  return load<u64>(spare);
}

/** The midpoint of one of 2^52 equal cells of (0, 1), so never 0 or 1. */
function toUniform(bits: u64): f64 {
  return reinterpret<f64>((bits >> 12) | 0x3ff0000000000000) - (1 - f64.EPSILON / 2);
}

export function fillUniform(state: usize, out: usize, count: i32): void {
  fillBits(state, out, count);
  for (const end = out + ((<usize>count) << 3); out < end; out += 8)
    store<f64>(out, toUniform(load<u64>(out)));
}

/** Exactly uniform integers in 0..bound-1 (Lemire 2019). An odd count overwrites one more slot. */
export function fillIndex(state: usize, out: usize, count: i32, bound: u32): void {
  fillBits(state, out, (count + 1) >> 1);
  const rejectBelow: u32 = (<u32>0 - bound) % bound;
  const bounds = i32x4.splat(bound);
  const rejectsBelow = i32x4.splat(rejectBelow);
  const end = out + ((<usize>count) << 2);
  while (out < end) {
    // Four at a time, until one of them needs another draw.
    for (; out + 16 <= end; out += 16) {
      const bits = v128.load(out);
      const first = i64x2.extmul_low_i32x4_u(bits, bounds);
      const second = i64x2.extmul_high_i32x4_u(bits, bounds);
      if (v128.any_true(i32x4.lt_u(i32x4.shuffle(first, second, 0, 2, 4, 6), rejectsBelow))) break;
      v128.store(out, i32x4.shuffle(first, second, 1, 3, 5, 7));
    }
    if (out === end) return;
    let product = <u64>load<u32>(out) * bound;
    while (<u32>product < rejectBelow) product = (nextBits(state) >> 32) * bound;
    store<u32>(out, <u32>(product >> 32));
    out += 4;
  }
}

// The ziggurat of Marsaglia and Tsang (2000): layers of equal area under exp(-x^2 / 2).
const LAYERS = 256;
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.004928673233974655;
const edges = memory.data((LAYERS + 1) * 8, 8);
const heights = memory.data((LAYERS + 1) * 8, 8);

function buildZiggurat(): void {
  let edge = TAIL_START;
  let height = Math.exp(-0.5 * edge * edge);
  store<f64>(edges, LAYER_AREA / height);
  for (let layer = 1; layer < LAYERS; layer++) {
    store<f64>(edges + (layer << 3), edge);
    store<f64>(heights + (layer << 3), height);
    height += LAYER_AREA / edge;
    edge = Math.sqrt(-2 * Math.log(height));
  }
  store<f64>(heights + (LAYERS << 3), 1);
}
buildZiggurat();

/** A point across the layer that the low byte names, from the 52 high bits. */
function candidate(bits: u64): f64 {
  const signed = reinterpret<f64>((bits >> 12) | 0x4000000000000000) - 3;
  return signed * load<f64>(edges + (((<usize>bits) & 255) << 3));
}

/** Finishes a draw whose candidate may lie outside the curve: about one in 70. */
function slowNormal(state: usize, bits: u64): f64 {
  for (;;) {
    const x = candidate(bits);
    const layer = ((<usize>bits) & 255) << 3;
    if (Math.abs(x) < load<f64>(edges + layer, 8)) return x;
    if (layer === 0) return copysign<f64>(normalTail(state), x);
    const floor = load<f64>(heights + layer);
    const y = floor + toUniform(nextBits(state)) * (load<f64>(heights + layer, 8) - floor);
    if (y < Math.exp(-0.5 * x * x)) return x;
    bits = nextBits(state);
  }
  return 0;
}

function normalTail(state: usize): f64 {
  let excess: f64;
  do {
    excess = -Math.log(toUniform(nextBits(state))) / TAIL_START;
  } while (-2 * Math.log(toUniform(nextBits(state))) < excess * excess);
  return TAIL_START + excess;
}

export function fillNormal(state: usize, out: usize, count: i32): void {
  fillBits(state, out, count);
  for (const end = out + ((<usize>count) << 3); out < end; out += 8) {
    const bits = load<u64>(out);
    const x = inline.always(candidate(bits));
    const inside = Math.abs(x) < load<f64>(edges + (((<usize>bits) & 255) << 3), 8);
    store<f64>(out, inside ? x : slowNormal(state, bits));
  }
}
