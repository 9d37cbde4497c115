import type { Grid } from '../formats/grid.js';
import { countOf, indices, modeOf, spread, stepsOf } from '../lists.js';
import { refuseEmpty } from '../log.js';
import { isDate } from '../time/dates.js';
import { isYear } from '../time/numeric-times.js';
import { isTimeName } from '../time/words.js';
import { commonKind, isMissing, isValue, kindOf } from '../values/kinds.js';
import { isNumber } from '../values/notation.js';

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

const SUMMARY =
  /^(grand |sub)?(totals?|totale|sum|summe|gesamt|insgesamt|mean|average|avg|mittel(wert)?|moyenne):?$/i;

/** The columns of a row that name a run of periods, as in `Country,1960,1961,1962`; none if it is not such a row. */
export function periodColumns(cells: readonly string[]): number[] {
  const columns = indices(cells.length).filter((j) => isDate(cells[j]));
  const [first, last] = [columns[0], columns[columns.length - 1]];
  if (columns.length < 2 || new Set(columns.map((j) => cells[j])).size < columns.length) return [];
  if (cells.some((cell, j) => (j < first || j > last ? isNumber(cell) : cell !== '' && !isDate(cell))))
    return [];
  const years = Float64Array.from(columns, (j) => Number(cells[j]));
  if (years.every(Number.isNaN)) return columns.length > 2 || first > 0 ? columns : [];
  const steps = stepsOf(years.filter(isYear));
  const inStep = (step: number): boolean => [1, 2, 5, 10].includes(step * Math.sign(steps[0]));
  const enough = steps.length > 1 || (Math.abs(steps[0]) === 1 && first > 0);
  return enough && steps.every(inStep) ? columns : [];
}

/** A row of periods that heads a table with time running across. */
function periodHeader(grid: Grid, rows: readonly number[]): number | undefined {
  for (const [i, row] of rows.slice(0, 50).entries()) {
    const cells = grid.cells(row);
    const periods = periodColumns(cells);
    if (periods.length === 0) {
      if (countOf(cells, isValue) > 1) return undefined;
      continue;
    }
    // Under a full header, such a row is data that happen to look like years.
    const above = i > 0 ? grid.cells(rows[i - 1]) : [];
    if (new Set(periods.map((j) => above[j]).filter(Boolean)).size === periods.length) return undefined;
    const below = rows.slice(i + 1, i + 6).map((next) => grid.cells(next));
    const fits = below.some((next) => next.length > periods[1] && periodColumns(next).length === 0);
    if (fits) return row;
  }
  return undefined;
}

/** Finds the data among titles, names, units and footers. Rows before `from` are not considered. */
export function findBody(grid: Grid, from: number, headless: boolean): Body {
  let rows = indices(grid.length).filter((row) => row >= from && grid.hasContent(row));
  const periods = from === 0 && !headless ? periodHeader(grid, rows) : undefined;
  if (periods !== undefined) rows = rows.filter((row) => row > periods);

  const valued = spread(rows.length, 60)
    .map((i) => grid.cells(rows[i]))
    .filter((cells) => cells.some(isValue));
  // The lines above a table can outnumber its rows, so the later half has the say.
  const later = valued.slice(Math.floor(valued.length / 2) - (valued.length > 1 ? 1 : 0));
  const width = modeOf(later.map((cells) => cells.length));
  const sample = later.filter((cells) => cells.length === width);
  const kinds = indices(Math.min(width, 2000)).map((j) => commonKind(sample.map((cells) => cells[j])));
  const typed = indices(kinds.length)
    .filter((j) => kinds[j] === 'number' || kinds[j] === 'date')
    .slice(0, 100);
  if (typed.length === 0) refuseEmpty();
  const key = typed.find((j) => kinds[j] === 'date') ?? typed[0];
  const dated = kinds[key] === 'date';
  const others = typed.filter((j) => j !== key);

  const values = (row: number): number => countOf(others, (j) => isValue(grid.cell(row, j)));
  const texts = (row: number): number => countOf(others, (j) => kindOf(grid.cell(row, j)) === 'text');
  const labelled = periods !== undefined && key > 0;
  const isData = (row: number): boolean => {
    const cell = grid.cell(row, key);
    if (grid.layoutOf && 2 * grid.width(row) <= width && grid.width(row) < 3 && !dated) return false;
    if (dated) return isDate(cell);
    if (isValue(cell)) return grid.width(row) <= width ? true : texts(row) <= values(row);
    return isMissing(cell) && texts(row) === 0 && (values(row) > 0 || (labelled && grid.width(row) >= width));
  };
  /** Data with a fault in the key: reading it will fail, which is better than passing over it. */
  const isDamaged = (row: number): boolean => {
    const cell = grid.cell(row, key);
    if (others.length > 0 && (values(row) === 0 || texts(row) > 0))
      return !dated && texts(row) === 0 && cell !== '' && isMissing(cell);
    if (isMissing(cell)) return others.length === 0 && cell !== '';
    return /(^|[^\p{L}\d^/-])\d|^[+-]?inf/iu.test(cell) && !/: |( \S+){2}/.test(cell);
  };
  const isSummary = (row: number): boolean => grid.cells(row).some((cell) => SUMMARY.test(cell));

  /** A lone date or number in a title, a note such as `Updated,2024-01-31`, or the column numbers that pandas writes. */
  const isFalseStart = (i: number): boolean => {
    const cells = grid.cells(rows[i]);
    const next = rows[i + 1];
    if (headless || from > 0 || next === undefined) return false;
    const thin = cells.length !== width || texts(rows[i]) > 0 || countOf(cells, Boolean) <= typed.length / 2;
    if (
      thin &&
      rows
        .slice(i + 1, i + 10)
        .some((row) => !isData(row) && values(row) === 0 && texts(row) > 0 && grid.width(row) >= width)
    )
      return true;
    if (i > 0) return false;
    if (cells.some(isTimeName)) return true;
    const numbers = cells[0] === '' ? cells.slice(1) : cells;
    const counts = numbers.every((cell, j) => cell === String(j));
    return (
      counts &&
      (cells[0] === '' || (width > 1 && sample.every((row) => row.some((cell) => cell.includes('.')))))
    );
  };

  let first = rows.findIndex((row, i) => isData(row) && !isFalseStart(i));
  if (first < 0) refuseEmpty();
  const headerRows = headless || from > 0 || periods !== undefined ? 0 : 1;
  const blankKey = (row: number): boolean =>
    isMissing(grid.cell(row, key)) && values(row) > 0 && texts(row) === 0;
  while (first > headerRows && (isDamaged(rows[first - 1]) || blankKey(rows[first - 1]))) first--;
  if (first === 1 && /^(na|nan|null)$/i.test(grid.cell(rows[0], key)) && texts(rows[0]) === 0) first = 0;

  let last = rows.findLastIndex((row) => isData(row) && (texts(row) <= values(row) || !grid.layoutOf));
  last = Math.max(first, last);
  while (last + 1 < rows.length && isDamaged(rows[last + 1])) last++;
  const summaries = countOf(sample, (cells) => cells.some((cell) => SUMMARY.test(cell)));
  while (
    last > first &&
    periods === undefined &&
    summaries < Math.max(2, sample.length / 2) &&
    isSummary(rows[last])
  )
    last--;
  return { first: rows[first], last: rows[last], width, typed, key };
}
