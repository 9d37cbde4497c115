/** z[t] = ar1 z[t-1] + ar2 z[t-2] + e[t] + ma e[t-1], stationary, with unit shocks. */
export interface Arma {
  readonly ar1: number;
  readonly ar2: number;
  readonly ma: number;
}

/** The whole number of steps before each observation, stored once for each distinct length. */
export interface Gaps {
  /** Infinity stands for the start, where nothing is known. */
  readonly lengths: readonly number[];
  /** For each observation, an index into `lengths`. */
  readonly kinds: Int32Array;
}

export function gapsOf(slots: Float64Array, stepsPerSlot: number): Gaps {
  const index = new Map<number, number>();
  const kinds = Int32Array.from(slots, (slot, i) => {
    const length = i === 0 ? Infinity : Math.max(1, Math.round((slot - slots[i - 1]) * stepsPerSlot));
    if (!index.has(length)) index.set(length, index.size);
    return index.get(length) as number;
  });
  return { lengths: [...index.keys()], kinds };
}

type Matrix2 = readonly [number, number, number, number];

const times = ([a, b, c, d]: Matrix2, [e, f, g, h]: Matrix2): Matrix2 => [
  a * e + b * g,
  a * f + b * h,
  c * e + d * g,
  c * f + d * h,
];

function power(matrix: Matrix2, exponent: number): Matrix2 {
  if (exponent === Infinity) return [0, 0, 0, 0];
  if (exponent === 1) return matrix;
  const half = power(matrix, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? times(half, half) : times(times(half, half), matrix);
}

/**
 * The Kalman filter of an ARMA(2, 1) seen at some slots only. Its state is z[t] and the part of z[t+1] that is
 * already fixed, ar2 z[t-1] + ma e[t]. Observing z[t] leaves only the second uncertain, so one gain suffices.
 */
export class ArmaFilter {
  /** The transition matrix across each kind of gap, four numbers each. */
  readonly transitions: Float64Array;
  readonly gains: Float64Array;
  /** The variance of each observation given the earlier ones. */
  readonly variances: Float64Array;

  constructor(readonly gaps: Gaps) {
    this.transitions = new Float64Array(4 * gaps.lengths.length);
    this.gains = new Float64Array(gaps.kinds.length);
    this.variances = new Float64Array(gaps.kinds.length);
  }

  /** Computes the gains and variances of a model. They do not depend on the data. */
  tune({ ar1, ar2, ma }: Arma): this {
    const { transitions, gains, variances } = this;
    const { lengths, kinds } = this.gaps;
    const p11 =
      (1 + ma * ma + (2 * ar1 * ma) / (1 - ar2)) / (1 - ar2 * ar2 - (ar1 * ar1 * (1 + ar2)) / (1 - ar2));
    const p12 = (ar1 * ar2 * p11 + ma) / (1 - ar2);
    const stationary: Matrix2 = [p11, p12, p12, ar2 * ar2 * p11 + ma * ma];

    // The noise that enters during a gap is what keeps the state's variance stationary.
    const entering = new Float64Array(transitions.length);
    lengths.forEach((length, kind) => {
      const move = power([ar1, 1, ar2, 0], length);
      const kept = times(times(move, stationary), [move[0], move[2], move[1], move[3]]);
      transitions.set(move, 4 * kind);
      entering.set(
        length === 1 ? [1, ma, ma, ma * ma] : stationary.map((entry, k) => entry - kept[k]),
        4 * kind,
      );
    });

    let doubt = 0;
    for (let i = 0; i < kinds.length; i++) {
      const at = 4 * kinds[i];
      const b = transitions[at + 1];
      const d = transitions[at + 3];
      const covariance = entering[at + 1] + b * d * doubt;
      variances[i] = entering[at] + b * b * doubt;
      gains[i] = covariance / variances[i];
      doubt = Math.max(0, entering[at + 3] + d * d * doubt - gains[i] * covariance);
      // Left alone it would decay into subnormal numbers, which are slow.
      if (doubt < 1e-30) doubt = 0;
    }
    return this;
  }

  /** Writes each value's error of prediction from the earlier ones, times `scale`. */
  whiten(z: Float64Array, scale: Float64Array, out: Float64Array): void {
    const { transitions, gains } = this;
    const { kinds } = this.gaps;
    let last = 0;
    let hidden = 0;
    for (let i = 0; i < z.length; i++) {
      const at = 4 * kinds[i];
      const innovation = z[i] - transitions[at] * last - transitions[at + 1] * hidden;
      hidden = transitions[at + 2] * last + transitions[at + 3] * hidden + gains[i] * innovation;
      last = z[i];
      out[i] = innovation * scale[i];
    }
  }

  /** The inverse of `whiten`, in place: builds the values whose innovations are x[i] * scale[i]. */
  colour(x: Float64Array, scale: Float64Array): void {
    const { transitions, gains } = this;
    const { kinds } = this.gaps;
    let last = 0;
    let hidden = 0;
    for (let i = 0; i < x.length; i++) {
      const at = 4 * kinds[i];
      const innovation = x[i] * scale[i];
      const value = innovation + transitions[at] * last + transitions[at + 1] * hidden;
      hidden = transitions[at + 2] * last + transitions[at + 3] * hidden + gains[i] * innovation;
      x[i] = last = value;
    }
  }
}
