import { solveInPlace } from '@lagkit/numerics/linalg';

/**
 * The states of a chain of M regimes that remembers the last `depth` of them too: state s holds the regime of j steps
 * ago in its digit j, to base M.
 */
export interface States {
  readonly regimes: number;
  readonly depth: number;
  readonly count: number;
  /** Each state's present regime. */
  readonly regime: Int32Array;
  /** The state that follows s if the next regime is j is `shifted[s] + j`. */
  readonly shifted: Int32Array;
}

export function statesOf(regimes: number, depth: number): States {
  const count = regimes ** (depth + 1);
  const all = Int32Array.from({ length: count }, (_, s) => s);
  return {
    regimes,
    depth,
    count,
    regime: all.map((s) => s % regimes),
    shifted: all.map((s) => (s * regimes) % count),
  };
}

/** Writes the law of the next state, from that of this one. P[i][j] = Pr(next regime j | regime i), by rows. */
export function propagate(
  { regimes, count, regime, shifted }: States,
  transitions: Float64Array,
  law: Float64Array,
  out: Float64Array,
): void {
  for (let s = 0; s < count; s++) out[s] = 0;
  for (let s = 0; s < count; s++)
    for (let j = 0; j < regimes; j++) out[shifted[s] + j] += law[s] * transitions[regime[s] * regimes + j];
}

/** Makes a function that writes the ergodic law of the states; NaN if the chain has more than one. */
export function ergodicLaw(states: States): (transitions: Float64Array, out: Float64Array) => void {
  const { regimes, depth, count } = states;
  const system = new Float64Array(regimes * regimes);
  const law = new Float64Array(count);
  return (transitions, out) => {
    // pi = P' pi and sum(pi) = 1 together say that (I - P' + 1 1') pi = 1.
    for (let i = 0; i < regimes; i++)
      for (let j = 0; j < regimes; j++)
        system[i * regimes + j] = (i === j ? 2 : 1) - transitions[j * regimes + i];
    out.fill(0).fill(1, 0, regimes);
    if (!solveInPlace(system, regimes, out)) out.fill(NaN);
    for (let step = 0; step < depth; step++) {
      law.set(out);
      propagate(states, transitions, law, out);
    }
  };
}
