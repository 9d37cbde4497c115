import type { Grid } from '../formats/grid.js';
import { countOf, indices, stepsOf } from '../lists.js';
import { isDate } from '../time/dates.js';
import { isYear } from '../time/numeric-times.js';
import { isValue } from '../values/kinds.js';
import { isNumber } from '../values/notation.js';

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
export function periodHeader(grid: Grid, rows: readonly number[]): number | undefined {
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
