import { Pairs } from './pairs.js';

export type Piece = [lower: number, upper: number];

/**
 * A step function on the line: the total weight of the ranges that hold a point. Add ranges, `finish`, and read it.
 * Piece p lies between breakpoints p - 1 and p, so the first and the last are unbounded.
 */
export class Steps {
  /** The number of breakpoints, and so the index of the last piece. */
  count = 0;
  readonly heights: Float64Array;
  private readonly jumps: Pairs;

  constructor(ranges: number) {
    this.jumps = new Pairs(2 * ranges);
    this.heights = new Float64Array(2 * ranges + 1);
  }

  clear(): void {
    this.jumps.count = 0;
    this.heights[0] = 0;
  }

  addEverywhere(weight: number): void {
    this.heights[0] += weight;
  }

  /** If `from` is above `to`, the range is all but what lies between them, as an arc is on a circle cut open. */
  add(from: number, to: number, weight: number): void {
    if (from > to) this.addEverywhere(weight);
    this.jumps.add(from, weight);
    this.jumps.add(to, -weight);
  }

  /** Breakpoints within `tolerance` of each other count as one. */
  finish(tolerance = 0): void {
    const { jumps, heights } = this;
    const { keys, weights } = jumps;
    jumps.sort();
    let count = 0;
    for (let i = 0; i < jumps.count; i++) {
      if (count === 0 || keys[i] - keys[count - 1] > tolerance) {
        keys[count++] = keys[i];
        heights[count] = heights[count - 1];
      }
      heights[count] += weights[i];
    }
    this.count = count;
  }

  lower(piece: number): number {
    return piece > 0 ? this.jumps.keys[piece - 1] : -Infinity;
  }

  upper(piece: number): number {
    return piece < this.count ? this.jumps.keys[piece] : Infinity;
  }

  /** The first of the highest pieces, from piece `from` on. */
  highest(from = 0): number {
    let best = from;
    for (let p = from + 1; p <= this.count; p++) if (this.heights[p] > this.heights[best]) best = p;
    return best;
  }

  piecesAbove(floor: number): Piece[] {
    const pieces: Piece[] = [];
    for (let p = 0; p <= this.count; p++) {
      if (this.heights[p] < floor) continue;
      if (p > 0 && this.heights[p - 1] >= floor) pieces[pieces.length - 1][1] = this.upper(p);
      else pieces.push([this.lower(p), this.upper(p)]);
    }
    return pieces;
  }
}

/** The union of ranges as ascending, disjoint pieces. A gap of at most `tolerance` is closed. */
export function union(ranges: readonly Piece[], tolerance = 0): Piece[] {
  const pieces: Piece[] = [];
  for (const [lower, upper] of ranges.toSorted((a, b) => a[0] - b[0] || 0)) {
    const last = pieces.at(-1);
    if (last && lower <= last[1] + tolerance) last[1] = Math.max(last[1], upper);
    else pieces.push([lower, upper]);
  }
  return pieces;
}
