import { heap, kernels, Workspace } from './runtime.js';

interface Kernels {
  indicesOutside(x: number, n: number, low: number, high: number, out: number): number;
}

/** Gives the function that finds, among n values with no NaN, the indices of those at most `low` or at least `high`. */
export function outsiderFinder(n: number): (x: Float64Array, low: number, high: number) => Int32Array {
  const workspace = new Workspace({ x: 8 * n + 32, out: 4 * n });
  const simd = kernels<Kernels>();
  return (x, low, high) => {
    const at = workspace.addresses();
    heap.f64.set(x, at.x / 8);
    const count = simd.indicesOutside(at.x, n, low, high, at.out);
    return heap.i32.slice(at.out / 4, at.out / 4 + count);
  };
}
