import type { Grid } from '../formats/grid.js';
import { countOf, indices } from '../lists.js';
import { refuseEmpty } from '../log.js';
import { isTimeName } from '../time/words.js';
import { isDoubtfulMissing } from '../values/kinds.js';
import { periodHeader } from './periods.js';
import { RowShape } from './row-shape.js';

/** Where the rows of data lie in a grid, and what they look like. */
export interface Body {
  readonly first: number;
  readonly last: number;
  /** The usual number of cells in a row. */
  readonly width: number;
  /** The columns that hold numbers or dates, or the first hundred of them. */
  readonly typed: readonly number[];
  /** The column that tells data from other rows: that of the dates, or else the first of numbers. */
  readonly key: number;
}

/** A lone date or number in a title, or a note such as `Updated,2024-01-31`, with the header still to come. */
function isTitle(grid: Grid, shape: RowShape, row: number, following: readonly number[]): boolean {
  const cells = grid.cells(row);
  const unlike =
    cells.length !== shape.width || shape.texts(row) > 0 || countOf(cells, Boolean) <= shape.typed.length / 2;
  return unlike && following.some((next) => shape.isLabels(next));
}

/** A header that holds numbers: beside a name such as `year`, or counting the columns from 0 as pandas does. */
function isNumberedHeader(cells: readonly string[], shape: RowShape): boolean {
  if (cells.some(isTimeName)) return true;
  const indexed = cells[0] === '';
  const counts = cells.slice(indexed ? 1 : 0).every((cell, j) => cell === String(j));
  return (
    counts &&
    (indexed || (shape.width > 1 && shape.sample.every((row) => row.some((cell) => cell.includes('.')))))
  );
}

/** The index among `rows` of the first row of data. If `open`, a header may still lie among them. */
function firstOf(grid: Grid, shape: RowShape, rows: readonly number[], open: boolean): number {
  const isFalseStart = (row: number, i: number): boolean =>
    isTitle(grid, shape, row, rows.slice(i + 1, i + 10)) ||
    (i === 0 && rows.length > 1 && isNumberedHeader(grid.cells(row), shape));
  let first = rows.findIndex((row, i) => shape.isData(row) && !(open && isFalseStart(row, i)));
  if (first < 0) refuseEmpty();
  while (first > (open ? 1 : 0) && (shape.isDamaged(rows[first - 1]) || shape.lacksKey(rows[first - 1])))
    first--;
  if (
    first === 1 &&
    /^(#?n\/?a|nan|null)$/i.test(grid.cell(rows[0], shape.key)) &&
    shape.texts(rows[0]) === 0
  )
    return 0;
  // Names and units such as "x", "m" and "-" also spell a missing value.
  const isUnits = (row: number): boolean =>
    grid.cells(row).every((cell) => cell === '' || isDoubtfulMissing(cell));
  return first > 0 && first + 1 < rows.length && isUnits(rows[first]) ? first + 1 : first;
}

function lastOf(grid: Grid, shape: RowShape, rows: readonly number[], first: number): number {
  // Split at its spaces, a footnote that opens with a number is mostly words.
  const isProse = (row: number): boolean =>
    grid.layoutOf !== undefined && shape.texts(row) > shape.values(row);
  let last = Math.max(
    first,
    rows.findLastIndex((row) => shape.isData(row) && !isProse(row)),
  );
  while (last + 1 < rows.length && shape.isDamaged(rows[last + 1])) last++;
  while (last > first && shape.isSummary(rows[last])) last--;
  return last;
}

/** Finds the data among titles, names, units and footers. Rows before `from` are not considered. */
export function findBody(grid: Grid, from: number, headless: boolean): Body {
  let rows = indices(grid.length).filter((row) => row >= from && grid.hasContent(row));
  const open = from === 0 && !headless;
  const periods = open ? periodHeader(grid, rows) : undefined;
  if (periods !== undefined) rows = rows.filter((row) => row > periods);
  const shape = new RowShape(grid, rows, periods !== undefined);
  const first = firstOf(grid, shape, rows, open && periods === undefined);
  const { width, typed, key } = shape;
  return { first: rows[first], last: rows[lastOf(grid, shape, rows, first)], width, typed, key };
}
