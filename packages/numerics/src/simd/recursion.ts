import { heap, kernels, Workspace } from './runtime.js';

interface Kernels {
  recurInPairs(e: number, table: number, pairs: number): void;
}

/**
 * Gives the function that replaces shocks e by scale[i] x[i], where x[i] = carried[i] x[i-1] + fresh[i] e[i] starts
 * from zero: an AR(1) whose coefficients change with each step, as they do across gaps.
 */
export function varyingRecursion(
  carried: Float64Array,
  fresh: Float64Array,
  scale: Float64Array,
): (e: Float64Array) => void {
  const n = carried.length;
  const pairs = Math.ceil(n / 2);
  const table = new Float64Array(8 * pairs);
  for (let i = 0; i < n; i++) {
    const at = 8 * (i >> 1) + (i & 1);
    table[at] = fresh[i];
    table[at + 2] = scale[i];
    table[at + 4] = i & 1 ? carried[i] * carried[i - 1] : carried[i];
    table[at + 6] = i & 1 ? carried[i] * fresh[i - 1] : 0;
  }
  const workspace = new Workspace({ table, e: 16 * pairs });
  const simd = kernels<Kernels>();
  return (e) => {
    const at = workspace.addresses();
    heap.f64.set(e, at.e / 8);
    simd.recurInPairs(at.e, at.table, pairs);
    e.set(heap.f64.subarray(at.e / 8, at.e / 8 + n));
  };
}
