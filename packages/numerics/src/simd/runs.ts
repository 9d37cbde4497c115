import { heap, kernels, Workspace } from './runtime.js';

interface Kernels {
  joinRuns(source: number, starts: number, lengths: number, count: number, out: number): void;
}

/** Bytes that the kernel may pass the end of a run by. */
const OVERRUN = 64;

/**
 * Gives the function that lays runs of the source end to end. A run that passes the last value goes on from the
 * first, and their lengths sum to that of the source.
 */
export function runJoiner(
  source: Float64Array,
): (starts: Int32Array, lengths: Int32Array, count: number, out: Float64Array) => void {
  const n = source.length;
  const twice = new Float64Array(2 * n);
  twice.set(source);
  twice.set(source, n);
  const workspace = new Workspace({ twice, starts: 4 * n, lengths: 4 * n, out: 8 * n + OVERRUN });
  const simd = kernels<Kernels>();
  return (starts, lengths, count, out) => {
    const at = workspace.addresses();
    heap.i32.set(starts.subarray(0, count), at.starts / 4);
    heap.i32.set(lengths.subarray(0, count), at.lengths / 4);
    simd.joinRuns(at.twice, at.starts, at.lengths, count, at.out);
    out.set(heap.f64.subarray(at.out / 8, at.out / 8 + n));
  };
}
