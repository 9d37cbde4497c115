import { laggedProducts } from '@lagkit/numerics/linalg';

/**
 * All that a fit needs from a sample. After one pass over the data, a sum of lagged products over any window of
 * times costs two look-ups: it is the whole sum, less a few products at each end.
 */
export class Products {
  n = 0;
  columns: readonly Float64Array[] = [];
  readonly mean: Float64Array;
  /** For each lag that is kept, where its row of `heads` and `tails` starts, counted in d x d blocks. */
  readonly rowOf: Int32Array;
  /** Block k of a lag's row is the sum of x[t] x[t - lag]' without its first k terms. */
  readonly heads: Float64Array;
  /** Block k is the sum of its last k terms. */
  readonly tails: Float64Array;
  /** Each column's first deviations in order, and its last in reverse order: as many as the highest lag. */
  readonly first: Float64Array;
  readonly last: Float64Array;
  private readonly lags: number[];
  private readonly totals: Float64Array;
  private readonly sum: ReturnType<typeof laggedProducts>;
  private readonly order: number;

  /** Serves every model whose lags are among these. */
  constructor(
    lags: readonly number[],
    readonly d: number,
    readonly demean: boolean,
  ) {
    const points = [0, ...lags];
    const order = Math.max(...points);
    const wanted = new Uint8Array(order + 1);
    for (const a of points) for (const b of points) wanted[Math.abs(a - b)] = 1;
    this.order = order;
    this.lags = [...wanted.keys()].filter((lag) => wanted[lag]);
    this.rowOf = new Int32Array(order + 1);
    this.lags.forEach((lag, i) => (this.rowOf[lag] = i * (order + 1)));
    this.mean = new Float64Array(d);
    this.totals = new Float64Array(this.lags.length * d * d);
    this.heads = new Float64Array(this.totals.length * (order + 1));
    this.tails = new Float64Array(this.heads.length);
    this.first = new Float64Array(order * d);
    this.last = new Float64Array(order * d);
    this.sum = laggedProducts(this.lags, d, demean);
  }

  /** Takes in a sample longer than the highest lag, without allocating. The columns are kept, not copied. */
  load(columns: readonly Float64Array[]): this {
    const { d, order, lags, mean, totals, heads, tails, first, last } = this;
    const n = columns[0].length;
    this.n = n;
    this.columns = columns;
    this.sum(columns, mean, totals);
    for (let r = 0; r < d; r++) {
      for (let k = 0; k < order; k++) {
        first[r * order + k] = columns[r][k] - mean[r];
        last[r * order + k] = columns[r][n - 1 - k] - mean[r];
      }
    }
    const block = d * d;
    for (let r = 0; r < d; r++) {
      for (let c = 0; c < d; c++) {
        for (let i = 0; i < lags.length; i++) {
          const lag = lags[i];
          let at = i * (order + 1) * block + r * d + c;
          let head = totals[i * block + r * d + c];
          let tail = 0;
          heads[at] = head;
          for (let k = 0; k + lag < order; k++) {
            at += block;
            heads[at] = head -= first[r * order + k + lag] * first[c * order + k];
            tails[at] = tail += last[r * order + k] * last[c * order + k + lag];
          }
        }
      }
    }
    return this;
  }

  /** Column r at time t, counted from 0, less its mean. */
  deviation(r: number, t: number): number {
    return this.columns[r][t] - this.mean[r];
  }

  /** Entry (r, c) of the sample autocovariance G(lag), whose divisor is n. The lag is not negative. */
  autocovariance(lag: number, r: number, c: number): number {
    return this.heads[(this.rowOf[lag] * this.d + r) * this.d + c] / this.n;
  }

  /** The sum of x_r[t - u] x_c[t - v] over t = span + 1..n, for u and v up to `span`. */
  window(span: number, u: number, v: number, r: number, c: number): number {
    if (u > v) return this.window(span, v, u, c, r);
    const { d } = this;
    const row = this.rowOf[v - u];
    return this.heads[((row + span - v) * d + r) * d + c] - this.tails[((row + u) * d + r) * d + c];
  }
}
