/** The distinct rows of a regression sample, each with a weight, in room that is reused. */
export class Design {
  count = 0;
  /** The number of cases, repeats included. */
  size = 0;
  /** The regressors, by rows. */
  readonly z: Float64Array;
  readonly y: Float64Array;
  readonly weights: Float64Array;
  /** What `centre` has taken from each regressor. */
  private offsets?: readonly number[];

  constructor(
    readonly capacity: number,
    readonly k: number,
  ) {
    this.z = new Float64Array(capacity * k);
    this.y = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
  }

  /** z_i' beta. */
  index(i: number, beta: Float64Array): number {
    const { z, k } = this;
    let sum = 0;
    for (let j = 0; j < k; j++) sum += z[i * k + j] * beta[j];
    return sum;
  }

  /** Takes an offset from each regressor. Unless all are 0, the first must be the intercept, which absorbs them. */
  centre(offsets: readonly number[]): void {
    const { z, k } = this;
    this.offsets = offsets;
    for (let i = 0; i < this.count; i++) for (let j = 0; j < k; j++) z[i * k + j] -= offsets[j];
  }

  /** Becomes what is left of `whole` when the `held` coefficients are fixed. Its `k` must be the number of the rest. */
  setPartial(whole: Design, held: readonly number[], values: Float64Array): void {
    const { count, k, z } = whole;
    this.count = count;
    this.size = whole.size;
    for (let i = 0; i < count; i++) {
      this.y[i] = whole.y[i];
      this.weights[i] = whole.weights[i];
    }
    for (let j = 0, free = 0; j < k; j++) {
      // An intercept that is held can absorb nothing.
      const offset = whole.offsets && held.includes(0) ? whole.offsets[j] : 0;
      if (held.includes(j)) for (let i = 0; i < count; i++) this.y[i] -= (z[i * k + j] + offset) * values[j];
      else {
        for (let i = 0; i < count; i++) this.z[i * this.k + free] = z[i * k + j] + offset;
        free++;
      }
    }
  }
}

/** Builds a value once for each whole number that is asked for. */
export function byCount<T>(build: (count: number) => T): (count: number) => T {
  const built = new Map<number, T>();
  return (count) => {
    if (!built.has(count)) built.set(count, build(count));
    return built.get(count) as T;
  };
}
