import type { Smoothing, Span } from './windows.js';

/** Below this spread for each observation in the blocks, cancellation could leave running sums fewer than 10 digits. */
const LEAST_SPREAD = 1e-3;

/** The weight at distance d (in units of `scale`) is K * (level + slope * d). */
export interface LocalLine {
  readonly level: number;
  readonly slope: number;
}

/**
 * The observations in blocks as wide as a window, so that a window touches at most two. Each block measures time
 * from its own centre, since sums of powers of the time itself would cancel.
 */
export class Blocks {
  readonly ends: number[] = [];
  private readonly origins: number[] = [];
  private readonly blockOf: Int32Array;
  private readonly scale: number;
  private readonly coefficients: Float64Array;
  /** The running sums of the basis itself, from which the kernel's moments come. */
  private readonly counts: Float64Array;
  private readonly order: number;
  private readonly table: Float64Array;

  constructor(private readonly smoothing: Smoothing) {
    const { slots, reach, kernel, degree } = smoothing;
    this.scale = Math.min(reach, (slots[slots.length - 1] - slots[0]) / 2 + 1);
    this.blockOf = new Int32Array(slots.length);
    for (let i = 0; i < slots.length; i++) {
      if (i === 0 || slots[i] > this.origins[this.origins.length - 1] + this.scale)
        this.origins.push(slots[i] + this.scale);
      this.blockOf[i] = this.origins.length - 1;
      this.ends[this.origins.length - 1] = i + 1;
    }
    this.coefficients = new Float64Array(kernel.terms);
    this.order = this.orderFor(2 * degree);
    this.table = this.basis(2 * degree);
    this.counts = this.runningSums();
  }

  /** The number of basis functions needed for the kernel times a polynomial of this degree. */
  orderFor(degree: number): number {
    const { terms, carriers } = this.smoothing.kernel;
    return terms + carriers.length * degree;
  }

  /** Those basis functions at each observation. */
  basis(degree: number): Float64Array {
    const { slots, reach, kernel } = this.smoothing;
    const order = this.orderFor(degree);
    const carriers = kernel.carriers.length;
    const table = new Float64Array(slots.length * order);
    for (let i = 0; i < slots.length; i++) {
      const offset = slots[i] - this.origins[this.blockOf[i]];
      const u = offset / this.scale;
      for (let p = 0; p < order; p++) {
        table[i * order + p] =
          p < carriers ? kernel.carriers[p](offset / reach) : u * table[i * order + p - carriers];
      }
    }
    return table;
  }

  /** The running sums of y (or of 1) times the basis, restarted at each block. */
  runningSums(y?: Float64Array): Float64Array {
    const { order, table, blockOf } = this;
    const sums = new Float64Array(table.length);
    for (let i = 0; i < blockOf.length; i++) {
      const continues = i > 0 && blockOf[i] === blockOf[i - 1];
      const value = y ? y[i] : 1;
      for (let at = i * order; at < (i + 1) * order; at++)
        sums[at] = value * table[at] + (continues ? sums[at - order] : 0);
    }
    return sums;
  }

  /** Visits the parts of a window that lie in one block, with the kernel's expansion there. */
  forEachPiece(
    at: number,
    spans: readonly Span[],
    visit: (from: number, to: number, shift: number, kernel: Float64Array) => void,
  ): void {
    const { reach, kernel } = this.smoothing;
    for (const span of spans) {
      for (let from = span[0]; from < span[1];) {
        const block = this.blockOf[from];
        const to = Math.min(span[1], this.ends[block]);
        const shift = (at - this.origins[block]) / this.scale;
        kernel.expand(shift, this.scale / reach, this.coefficients);
        visit(from, to, shift, this.coefficients);
        from = to;
      }
    }
  }

  /** The sums over a window of K y, K y d and K y d^2, as far as the degree needs them. O(1). */
  moments(sums: Float64Array, at: number, spans: readonly Span[]): [number, number, number] {
    const { order, blockOf } = this;
    const { kernel, degree } = this.smoothing;
    const step = kernel.carriers.length;
    const moments: [number, number, number] = [0, 0, 0];
    this.forEachPiece(at, spans, (from, to, shift, coefficients) => {
      const last = (to - 1) * order;
      const before = from > 0 && blockOf[from - 1] === blockOf[from] ? (from - 1) * order : -1;
      let m0 = 0;
      let m1 = 0;
      let m2 = 0;
      for (let p = 0; p < coefficients.length; p++) {
        m0 += coefficients[p] * between(sums, before, last, p);
        if (degree === 0) continue;
        m1 += coefficients[p] * between(sums, before, last, p + step);
        m2 += coefficients[p] * between(sums, before, last, p + 2 * step);
      }
      moments[0] += m0;
      moments[1] += m1 - shift * m0;
      moments[2] += m2 - shift * (2 * m1 - shift * m0);
    });
    return moments;
  }

  /** The weights at a point, or undefined where running sums would not be accurate enough to find them. */
  lineAt(at: number, spans: readonly Span[]): LocalLine | undefined {
    const [total, first, second] = this.moments(this.counts, at, spans);
    const linear = this.smoothing.degree > 0;
    const spread = linear ? second - (first * first) / total : total;
    const lastBlock = this.blockOf[spans[spans.length - 1][1] - 1];
    const summed = this.ends[lastBlock] - (this.ends[this.blockOf[spans[0][0]] - 1] ?? 0);
    if (!(total > 0 && spread > LEAST_SPREAD * summed)) return undefined;
    return linear
      ? { level: second / total / spread, slope: -first / total / spread }
      : { level: 1 / total, slope: 0 };
  }
}

function between(sums: Float64Array, before: number, last: number, p: number): number {
  return before < 0 ? sums[last + p] : sums[last + p] - sums[before + p];
}
