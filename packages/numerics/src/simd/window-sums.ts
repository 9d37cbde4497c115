import { heap, kernels, Workspace } from './runtime.js';

interface Kernels {
  blockRunningSums(
    y: number,
    centre: number,
    basis: number,
    stride: number,
    ends: number,
    blocks: number,
    sums: number,
  ): void;
  combineRows(
    sums: number,
    stride: number,
    rows: number,
    coefficients: number,
    ends: number,
    outputs: number,
    out: number,
  ): void;
}

/** The points `from..to-1`, all in one block, weighted by a combination of the basis functions. */
export interface WindowPiece {
  readonly from: number;
  readonly to: number;
  readonly coefficients: ArrayLike<number>;
}

export interface WindowSumsPlan {
  /** The number of basis functions. */
  readonly order: number;
  /** Their values: `order` numbers a point. */
  readonly basis: Float64Array;
  /** The index after each block's last point, ascending; the last is the number of points. */
  readonly blockEnds: readonly number[];
  /** The pieces of each output's window. */
  readonly windows: readonly (readonly WindowPiece[])[];
}

/**
 * Many weighted sums over windows, in O(points + windows) however wide the windows are:
 *
 *   out[g] = sum over pieces of g, points i in the piece, and p, of coefficients[p] * basis[i][p] * (y[i] - centre)
 *
 * Each piece is a difference of two running sums. These restart at every block, which bounds the cancellation.
 */
export function windowSums(
  plan: WindowSumsPlan,
): (y: Float64Array, centre: number, out: Float64Array) => void {
  const { order, blockEnds, windows } = plan;
  const points = plan.basis.length / order;
  const lanes = 4 * Math.ceil(order / 4);

  const basis = new Float64Array(points * lanes);
  for (let i = 0; i < points; i++) {
    for (let p = 0; p < order; p++) basis[i * lanes + p] = plan.basis[i * order + p];
  }

  const blockStarts = new Set([0, ...blockEnds]);
  const rows: number[] = [];
  const coefficients: number[] = [];
  const addTerm = (row: number, sign: number, piece: WindowPiece): void => {
    rows.push(row);
    for (let p = 0; p < lanes; p++) coefficients.push(p < order ? sign * piece.coefficients[p] : 0);
  };
  const termEnds = Int32Array.from(windows, (pieces) => {
    for (const piece of pieces) {
      addTerm(piece.to - 1, 1, piece);
      if (!blockStarts.has(piece.from)) addTerm(piece.from - 1, -1, piece);
    }
    return rows.length;
  });

  const workspace = new Workspace({
    basis,
    blockEnds: Int32Array.from(blockEnds),
    rows: Int32Array.from(rows),
    coefficients: Float64Array.from(coefficients),
    termEnds,
    y: 8 * points,
    sums: basis.byteLength,
    out: 8 * windows.length,
  });
  const simd = kernels<Kernels>();
  const outputs = windows.length;
  const blocks = blockEnds.length;

  return (y, centre, out) => {
    const at = workspace.addresses();
    heap.f64.set(y, at.y / 8);
    simd.blockRunningSums(at.y, centre, at.basis, 8 * lanes, at.blockEnds, blocks, at.sums);
    simd.combineRows(at.sums, 8 * lanes, at.rows, at.coefficients, at.termEnds, outputs, at.out);
    out.set(heap.f64.subarray(at.out / 8, at.out / 8 + outputs));
  };
}
