import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, requireWithin } from '../limits.js';

const BLOCK = 4096;

function withRoom(array: Uint32Array, index: number): Uint32Array {
  if (index < array.length) return array;
  const larger = new Uint32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** Rows of text cells. They are packed into long strings, so that a cell costs its characters and four bytes. */
export class Grid {
  length = 0;
  /** The text of the rows that are comments. */
  readonly comments = new Map<number, string>();
  /** In a table laid out with spaces, a row as it was written. */
  layoutOf?: (row: number) => string;

  private readonly blocks: string[] = [];
  private pending: string[] = [];
  private ends: Uint32Array = new Uint32Array(BLOCK);
  private firstCells: Uint32Array = new Uint32Array(256);
  private lines: Uint32Array = new Uint32Array(256);

  /** @param delimiter Absent where the format itself tells numbers from text. */
  constructor(readonly delimiter?: string) {}

  add(cells: readonly string[], line: number): void {
    let k = this.firstCells[this.length];
    requireWithin(cells.length, MAX_COLUMNS, 'columns');
    requireWithin(k + cells.length, MAX_CELLS, 'cells');
    requireWithin(this.length + 1, MAX_ROWS, 'rows');
    for (const cell of cells) {
      this.ends = withRoom(this.ends, k);
      this.ends[k] = this.startOf(k) + cell.length;
      k++;
      if (this.pending.push(cell) < BLOCK) continue;
      this.blocks.push(this.pending.join(''));
      this.pending = [];
    }
    this.lines = withRoom(this.lines, this.length);
    this.lines[this.length++] = line;
    this.firstCells = withRoom(this.firstCells, this.length);
    this.firstCells[this.length] = k;
  }

  /** The line of the file on which a row starts, from 1. */
  line(row: number): number {
    return this.lines[row];
  }

  width(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  /** Empty beyond the end of the row. */
  cell(row: number, column: number): string {
    if (column >= this.width(row)) return '';
    const k = this.firstCells[row] + column;
    const block = Math.floor(k / BLOCK);
    if (block === this.blocks.length) return this.pending[k % BLOCK];
    return this.blocks[block].slice(this.startOf(k), this.ends[k]);
  }

  cells(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.cell(row, column));
  }

  /** The width without any empty cells at the end. */
  filledWidth(row: number): number {
    const first = this.firstCells[row];
    let k = this.firstCells[row + 1];
    while (k > first && this.ends[k - 1] === this.startOf(k - 1)) k--;
    return k - first;
  }

  /** Neither empty nor a comment. */
  hasContent(row: number): boolean {
    return this.filledWidth(row) > 0 && !this.comments.has(row);
  }

  private startOf(k: number): number {
    return k % BLOCK === 0 ? 0 : this.ends[k - 1];
  }
}
