import { dividePolynomial, filterAutocovariances } from '@lagkit/numerics/arma';
import { logGamma } from '@lagkit/numerics/special';

/** The autocovariances of (1 - L)^-d noise of variance 1, for d below 1/2 (Hosking 1981). */
export function fractionalNoiseAutocovariances(d: number, out: Float64Array): Float64Array {
  out[0] = Math.exp(logGamma(1 - 2 * d) - 2 * logGamma(1 - d));
  for (let k = 1; k < out.length; k++) out[k] = (out[k - 1] * (k - 1 + d)) / (k - d);
  return out;
}

/** An AR part must forget a shock within this many steps: its roots lie beyond about 1.0001. */
const LONGEST_MEMORY = 2 ** 19;

/** Finds the autocovariances of ar(L) (1 - L)^d x = ma(L) noise of variance 1, in time linear in their number. */
export class ArfimaAutocovariances {
  private room = new Float64Array(0);

  /** False if x is not stationary. */
  write(d: number, ar: Float64Array, ma: Float64Array, out: Float64Array): boolean {
    const margin = this.memoryOf(ar);
    if (!(d < 0.5) || margin > LONGEST_MEMORY) return false;
    // Those of fractional noise, on both sides of lag 0, are divided by ar(L) forwards and then backwards.
    const both = this.take(out.length + ma.length + 2 * margin);
    fractionalNoiseAutocovariances(d, both.subarray(margin));
    for (let k = 1; k <= margin; k++) both[margin - k] = both[margin + k];
    for (let pass = 0; pass < 2; pass++) {
      dividePolynomial(both, ar);
      both.reverse();
    }
    filterAutocovariances(both.subarray(margin), ma, out);
    return true;
  }

  /** A number of steps after which the response of 1 / ar(L) is rounding error. */
  private memoryOf(ar: Float64Array): number {
    if (ar.length === 1) return 0;
    let steps = 64;
    for (; steps <= LONGEST_MEMORY; steps *= 2) {
      const response = this.take(steps + ar.length)
        .fill(0)
        .fill(1, 0, 1);
      dividePolynomial(response, ar);
      if (response.subarray(steps).every((weight) => Math.abs(weight) < 1e-15)) break;
    }
    return steps;
  }

  private take(length: number): Float64Array {
    if (this.room.length < length) this.room = new Float64Array(length);
    return this.room.subarray(0, length);
  }
}
