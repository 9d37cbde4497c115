// The half of the Kalman filter that does not depend on the values. The state has r entries, of which the first is
// the series. Its transition has the AR coefficients in the first column and ones above the diagonal, and the shock
// enters by the MA polynomial. Every array here has r + 1 entries, and ends in a zero.

/** The covariance P of the state given the past, over sigma^2, as time passes. */
export interface Gains {
  /** The first column of P. Its first entry is F. */
  readonly column: Float64Array;
  /** Whether P has stopped changing, until the next missing value. */
  steady: boolean;
  /** Goes back to the first step. */
  reset(): void;
  /** Moves one step on. Only the first `live` entries of the column are still of use. */
  advance(observed: boolean, live: number): void;
}

/** For a state that the presample fixes: P is ma ma' throughout. */
export const fixedGains = (ma: Float64Array): Gains => ({
  column: ma,
  steady: true,
  reset() {},
  advance() {},
});

/**
 * For a stationary start and no gaps. P then falls by w w' / F at each step, for a vector w, so that a step takes O(r)
 * (Morf, Sidhu and Kailath 1974). With no AR part, `first` is the autocovariances and this is Schur's algorithm.
 */
export class RankOneGains implements Gains {
  readonly column: Float64Array;
  private readonly fall: Float64Array;
  steady = false;

  /** `first` is the first column of the stationary P, and `ar` the AR polynomial. */
  constructor(
    private readonly first: Float64Array,
    private readonly ar: Float64Array,
  ) {
    this.column = first.slice();
    this.fall = first.slice();
  }

  reset(): void {
    const { first, ar, fall } = this;
    this.column.set(first);
    for (let i = 1; i < first.length; i++) fall[i - 1] = first[i] - (i < ar.length ? ar[i] * first[0] : 0);
    this.steady = false;
  }

  advance(_observed: boolean, live: number): void {
    if (this.steady) return;
    const { column, fall } = this;
    const partial = fall[0] / column[0];
    let size = 0;
    column[0] -= partial * fall[0];
    for (let i = 1; i <= live; i++) {
      const c = column[i];
      const w = fall[i];
      const next = w - partial * c;
      column[i] = c - partial * w;
      fall[i - 1] = next;
      size += next * next;
    }
    this.steady = size < 1e-20;
  }
}

/** For any pattern of gaps: the whole of P, of which the upper triangle is kept, in O(r^2) a step. */
export class FullGains implements Gains {
  readonly column: Float64Array;
  private readonly covariance: Float64Array;
  steady = false;

  /** As for `RankOneGains`; `transition` is the AR polynomial times the differences. */
  constructor(
    private readonly first: Float64Array,
    private readonly ar: Float64Array,
    private readonly transition: Float64Array,
    private readonly ma: Float64Array,
  ) {
    this.column = first.slice();
    this.covariance = new Float64Array(first.length ** 2);
  }

  /** The stationary P is unchanged by a step with nothing observed, which gives each row from the one below it. */
  reset(): void {
    this.column.set(this.first);
    for (let i = this.first.length - 2; i >= 0; i--) this.predictRow(i, this.ar);
    this.steady = false;
  }

  advance(observed: boolean): void {
    if (observed && this.steady) return;
    const { column, covariance, ma } = this;
    const width = column.length;
    let doubt = 0;
    for (let i = 0; i < width - 1; i++) {
      if (observed) this.updateRow(i);
      else this.predictRow(i, this.transition);
      doubt += covariance[i * width + i] - ma[i] * ma[i];
    }
    for (let j = 0; j < width; j++) column[j] = covariance[j];
    this.steady = doubt < 1e-13;
  }

  /** Row i of T P T' + ma ma'. */
  private predictRow(i: number, ar: Float64Array): void {
    const { column, covariance, ma } = this;
    const width = column.length;
    const phi = i + 1 < ar.length ? -ar[i + 1] : 0;
    const across = phi * column[0] + column[i + 1];
    for (let j = i, at = i * width + i; j < width - 1; j++, at++) {
      const other = j + 1 < ar.length ? -ar[j + 1] : 0;
      covariance[at] = covariance[at + width + 1] + phi * column[j + 1] + other * across + ma[i] * ma[j];
    }
  }

  /** The same once the value is known, which leaves the AR part with nothing to carry. */
  private updateRow(i: number): void {
    const { column, covariance, ma } = this;
    const width = column.length;
    const gain = column[i + 1] / column[0];
    for (let j = i, at = i * width + i; j < width - 1; j++, at++)
      covariance[at] = covariance[at + width + 1] - gain * column[j + 1] + ma[i] * ma[j];
  }
}
