import { choleskyInPlace, choleskyLogDeterminant } from '@lagkit/numerics/linalg';
import { halfSize, startCell, type Rule, type Step } from './cell.js';
import type { RecursiveFitter } from './fitter.js';
import { scalarStep } from './scalar-step.js';
import { vectorStep } from './vector-step.js';

/**
 * Where a cell's backward parent comes from. The lattice takes the backward model of the later points. The folded
 * form, for one series, takes the forward model on the mirror image of those points.
 */
export type Recursion = 'lattice' | 'folded';

export const stepOf = (rule: Rule, mostLags: number, d: number): Step =>
  d === 1 ? scalarStep(rule, mostLags) : vectorStep(rule, mostLags, d);

/** The leads of the backward model on the same points: {p - k[m - 1], ..., p - k[1], p}. */
const mirrored = (lags: readonly number[]): number[] =>
  lags.map((_, a) => lags[lags.length - 1] - (lags[lags.length - 2 - a] ?? 0));

/** The lags of the cell that holds the backward parent. */
export const backwardParent = (lags: readonly number[], recursion: Recursion): number[] =>
  recursion === 'folded' ? mirrored(lags).slice(0, -1) : lags.slice(1).map((lag) => lag - lags[0]);

/** Where, in a cell of m lags, the half that serves as a backward parent begins. */
export const backwardOffset = (m: number, d: number, recursion: Recursion): number =>
  recursion === 'folded' ? 0 : halfSize(m, d);

interface Cell {
  readonly lags: readonly number[];
  readonly left: number;
  readonly right: number;
  readonly at: number;
}

/** Fits by recursion. A cell depends only on its lags, so m lags take at most m (m + 1) / 2 cells, and 1..m take m. */
export function recursiveFitter(
  rule: Rule,
  lags: readonly number[],
  d: number,
  recursion: Recursion = 'lattice',
): RecursiveFitter {
  const cells: Cell[] = [];
  const places = new Map([['', 0]]);
  let size = 2 * halfSize(0, d);
  const place = (subset: readonly number[]): number => {
    const key = subset.join();
    const known = places.get(key);
    if (known !== undefined) return known;
    const left = place(subset.slice(0, -1));
    const right = place(backwardParent(subset, recursion)) + backwardOffset(subset.length - 1, d, recursion);
    const at = size;
    size += 2 * halfSize(subset.length, d);
    cells.push({ lags: subset, left, right, at });
    places.set(key, at);
    return at;
  };
  const answer = place(lags.slice());
  const store = new Float64Array(size);
  const step = stepOf(rule, lags.length, d);
  const block = d * d;
  const factor = new Float64Array(block);

  return {
    fit(products, { coefficients, sigma }) {
      startCell(products, store, 0);
      for (const cell of cells)
        if (!step(products, cell.lags, store, cell.left, cell.right, cell.at)) return false;
      for (let i = 0; i < block; i++) sigma[i] = store[answer + i];
      for (let i = 0; i < coefficients.length; i++) coefficients[i] = store[answer + block + i];
      return true;
    },
    logDeterminants(out) {
      // A cell that fails marks itself, but those after it still hold an earlier fit.
      for (let order = 0, failed = false; order < out.length; order++) {
        const at = order === 0 ? 0 : cells[order - 1].at;
        failed ||= Number.isNaN(store[at]);
        for (let i = 0; i < block; i++) factor[i] = store[at + i];
        out[order] = !failed && choleskyInPlace(factor, d) ? choleskyLogDeterminant(factor, d) : NaN;
      }
    },
    backward() {
      const half = store.slice(answer + halfSize(lags.length, d));
      return { lags: mirrored(lags), sigma: half.subarray(0, block), coefficients: half.subarray(block) };
    },
  };
}
