import type { Grid } from '../formats/grid.js';
import { countOf, indices, modeOf, spread } from '../lists.js';
import { refuseEmpty } from '../log.js';
import { isDate } from '../time/dates.js';
import { commonKind, isMissing, isValue, kindOf, type Kind } from '../values/kinds.js';

const SUMMARY =
  /^(grand |sub)?(totals?|totale|sum|summe|gesamt|insgesamt|mean|average|avg|mittel(wert)?|moyenne):?$/i;

const namesSummary = (cells: readonly string[]): boolean => cells.some((cell) => SUMMARY.test(cell));

/** What the rows of data in a grid look like, learnt from a sample; and how any row compares. See `Body` for the terms. */
export class RowShape {
  readonly width: number;
  readonly typed: readonly number[];
  readonly key: number;
  readonly sample: readonly (readonly string[])[];
  private readonly dated: boolean;
  private readonly others: readonly number[];
  /** Whether a word such as "Total" marks a footer, and is no category of the data. */
  private readonly summarised: boolean;

  /** @param across Each row is a series, and so may be empty but for its labels. */
  constructor(
    private readonly grid: Grid,
    rows: readonly number[],
    private readonly across: boolean,
  ) {
    const valued = spread(rows.length, 60)
      .map((i) => grid.cells(rows[i]))
      .filter((cells) => cells.some(isValue));
    // The lines above a table can outnumber its rows, so the later half has the say.
    const middle = Math.max(0, Math.floor(valued.length / 2) - 1);
    this.width = modeOf(valued.slice(middle).map((cells) => cells.length));
    const [early, late] = [valued.slice(0, middle), valued.slice(middle)].map((half) =>
      half.filter((cells) => cells.length === this.width),
    );
    const kinds = indices(Math.min(this.width, 2000)).map((j): Kind => {
      const kind = commonKind(late.map((cells) => cells[j]));
      return kind === 'missing' && commonKind(early.map((cells) => cells[j])) === 'number' ? 'number' : kind;
    });
    this.sample = late;
    this.typed = indices(kinds.length)
      .filter((j) => kinds[j] === 'number' || kinds[j] === 'date')
      .slice(0, 100);
    if (this.typed.length === 0) refuseEmpty();
    this.key = this.typed.find((j) => kinds[j] === 'date') ?? this.typed[0];
    this.dated = kinds[this.key] === 'date';
    this.others = this.typed.filter((j) => j !== this.key);
    this.summarised = !across && !this.dated && !valued.slice(0, -2).some(namesSummary);
  }

  /** How many of the typed columns, the key aside, hold a number or date in this row. */
  values(row: number): number {
    return countOf(this.others, (j) => isValue(this.grid.cell(row, j)));
  }

  /** How many of them hold text. */
  texts(row: number): number {
    return countOf(this.others, (j) => kindOf(this.grid.cell(row, j)) === 'text');
  }

  isData(row: number): boolean {
    const cell = this.grid.cell(row, this.key);
    const width = this.grid.width(row);
    if (this.dated) return isDate(cell);
    if (this.grid.layoutOf && width < 3 && 2 * width <= this.width) return false;
    if (isValue(cell)) return width <= this.width || this.texts(row) <= this.values(row);
    return (
      this.lacksKey(row) || (this.across && this.key > 0 && width >= this.width && this.isAllMissing(row))
    );
  }

  lacksKey(row: number): boolean {
    return isMissing(this.grid.cell(row, this.key)) && this.values(row) > 0 && this.texts(row) === 0;
  }

  /** Data with no values, or with a fault in the key. Failing to read it is better than passing over it. */
  isDamaged(row: number): boolean {
    const cell = this.grid.cell(row, this.key);
    if (isMissing(cell)) return !this.dated && cell !== '' && this.isAllMissing(row);
    if (this.others.length > 0 && (this.values(row) === 0 || this.texts(row) > 0)) return false;
    const hasNumeral = /(^|[^\p{L}\d^/-])\d|^[+-]?inf/iu.test(cell);
    return hasNumeral && !/: |( \S+){2}/.test(cell);
  }

  /** Text across the whole table, as in a header. */
  isLabels(row: number): boolean {
    return (
      !this.isData(row) && this.values(row) === 0 && this.texts(row) > 0 && this.grid.width(row) >= this.width
    );
  }

  isSummary(row: number): boolean {
    return this.summarised && namesSummary(this.grid.cells(row));
  }

  private isAllMissing(row: number): boolean {
    return this.typed.every((j) => isMissing(this.grid.cell(row, j)));
  }
}
