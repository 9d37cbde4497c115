import { counted, show } from '@lagkit/core';
import type { Grid } from '../formats/grid.js';
import { countOf, indices } from '../lists.js';
import { refuse, type Log } from '../log.js';
import { badOption, type ReadOptions } from '../options.js';
import { isValue, kindOf } from '../values/kinds.js';
import { alignCells } from './alignment.js';
import { findBody, type Body } from './body.js';
import type { Frame } from './frame.js';
import { findHeader, namesIn, type Header } from './header.js';

const textOf = (grid: Grid, row: number): string =>
  grid.comments.get(row) ?? grid.cells(row).filter(Boolean).join(' ');

const sameCells = (grid: Grid, a: number, b: number): boolean =>
  grid.width(a) === grid.width(b) && indices(grid.width(a)).every((j) => grid.cell(a, j) === grid.cell(b, j));

/** Ends the data where an empty line, a title and the same header open a second table. */
function firstTable(grid: Grid, body: Body, header: Header, log: Log): Body {
  for (let row = body.first + 2; row < body.last; row++) {
    if (grid.filledWidth(row - 1) > 0 || !grid.hasContent(row) || isValue(grid.cell(row, body.key))) continue;
    const next = [row, row + 1, row + 2].find(
      (later) => later < body.last && sameCells(grid, later, header.row),
    );
    if (next === undefined || next === row) continue;
    log.warn(
      'SECOND_TABLE',
      `A second table, ${show(textOf(grid, row))}, was not read. For it, give --header ${grid.line(next)}.`,
    );
    let last = row - 1;
    while (!grid.hasContent(last)) last--;
    return { ...body, last };
  }
  return body;
}

/** The rows of data, without comments and repeats of the header. An empty row stays where it can only be a gap. */
function dataRows(
  grid: Grid,
  { first, last, key, width }: Body,
  header: Header | undefined,
  log: Log,
): number[] {
  const isHeading = (row: number): boolean =>
    header !== undefined &&
    grid.cell(row, key) === grid.cell(header.row, key) &&
    !isValue(grid.cell(row, 0)) &&
    sameCells(grid, row, header.row);
  const rows: number[] = [];
  const empty: number[] = [];
  for (let row = first; row <= last; row++) {
    if (grid.comments.has(row)) log.decide('skipped', 'comments among the data');
    else if (!grid.hasContent(row)) empty.push(row);
    else if (!isHeading(row)) rows.push(row);
  }
  if (width === 1) {
    // pandas writes "" for a missing value, which may be the first or the last.
    const quotedEmpty = (row: number): boolean =>
      grid.delimiter !== undefined && grid.width(row) === 1 && grid.filledWidth(row) === 0;
    for (let row = first - 1; row >= 0 && quotedEmpty(row); row--) empty.unshift(row);
    for (let row = last + 1; row < grid.length && quotedEmpty(row); row++) empty.push(row);
  }
  const doubleSpaced = rows.length > 2 && rows.every((row, i) => i === 0 || row === rows[i - 1] + 2);
  const gaps = doubleSpaced ? [] : empty.filter((row) => width === 1 || grid.width(row) >= width);
  if (gaps.length < empty.length) log.decide('skipped', counted(empty.length - gaps.length, 'empty line'));
  return gaps.length > 0 ? rows.concat(gaps).sort((a, b) => a - b) : rows;
}

/** Reports the lines that are neither names nor data, with a warning for those that could have been data. */
function reportSkipped(
  grid: Grid,
  body: Body,
  skipped: readonly number[],
  header: Header | undefined,
  log: Log,
): void {
  const above = countOf(skipped, (row) => row < body.first);
  if (above > 0) log.decide('skipped', `${counted(above, 'line')} above the data`);
  if (above < skipped.length)
    log.decide('skipped', `${counted(skipped.length - above, 'line')} below the data`);
  const doubtful = skipped.filter(
    (row) =>
      !grid.comments.has(row) &&
      (row > (header?.row ?? -1) || body.typed.every((j) => isValue(grid.cell(row, j)))) &&
      (body.width === 1 ? header !== undefined : grid.cells(row).some(isValue)),
  );
  if (doubtful.length === 0) return;
  const [row] = doubtful;
  const more = doubtful.length > 1 ? `, as were ${doubtful.length - 1} more` : '';
  log.warn(
    'LINES_SKIPPED',
    `Line ${grid.line(row)}, ${show(textOf(grid, row))}, was taken as a note and not as data${more}.`,
  );
}

/** Cells by row and column, where rows may be too short or too long. */
function fitRows(
  grid: Grid,
  rows: readonly number[],
  width: number,
  usual: number,
  log: Log,
): Pick<Frame, 'cell' | 'flaw'> {
  const aligned = new Map<number, string[]>();
  const flaws = new Map<number, string>();
  const short: number[] = [];
  let full = rows.find((row) => grid.width(row) === usual) ?? rows[0];
  rows.forEach((row, i) => {
    const count = grid.width(row);
    if (count === usual && count <= width) full = row;
    else if (grid.filledWidth(row) > width) {
      // Words after the last column of a laid-out table are a remark, such as "Provisional".
      const remark =
        grid.layoutOf &&
        grid
          .cells(row)
          .slice(width)
          .every((cell) => !/\d/.test(cell));
      if (!remark || kindOf(grid.cell(row, width - 1)) === 'text')
        flaws.set(i, `has ${grid.filledWidth(row)} cells, but the table has ${counted(width, 'column')}`);
    } else if (count < Math.min(usual, width) && count > 0) {
      const cells = grid.layoutOf && alignCells(grid.layoutOf(row), grid.layoutOf(full));
      if (cells) aligned.set(i, cells);
      else if (grid.layoutOf && i < rows.length - 1)
        flaws.set(i, `has ${counted(count, 'cell')} of ${usual}, and nothing shows which are absent`);
      else short.push(row);
    }
  });
  if (short.length > 0) {
    log.warn(
      'SHORT_ROWS',
      `${counted(short.length, 'row')}, first on line ${grid.line(short[0])}, had too few cells. The last columns were taken as missing there.`,
    );
  }
  const cell = (i: number, column: number): string => grid.cell(rows[i], column);
  return {
    cell: aligned.size > 0 ? (i, column) => aligned.get(i)?.[column] ?? cell(i, column) : cell,
    flaw: flaws.size > 0 ? (i) => flaws.get(i) : undefined,
  };
}

/** Tells the names and the rows of data from whatever surrounds them. */
export function findTable(grid: Grid, options: ReadOptions, log: Log): Frame {
  const headless = options.header === 'none';
  let given: number | undefined;
  if (options.header !== undefined && !headless) {
    given = indices(grid.length).find(
      (row) => grid.line(row) === Number(options.header) && grid.filledWidth(row) > 0,
    );
    if (given === undefined)
      throw badOption('header', options.header, 'That line is empty, or past the end of the file.');
  }
  let body = findBody(grid, given === undefined ? 0 : given + 1, headless);
  let header: Header | undefined;
  if (given !== undefined) header = { row: given, names: namesIn(grid, given, body) };
  else if (!headless) header = findHeader(grid, body, [...(options.columns ?? []), options.time ?? '']);
  log.decide('header', header ? `line ${grid.line(header.row)}` : 'none');

  if (header) body = firstTable(grid, body, header, log);
  const rows = dataRows(grid, body, header, log);
  const skipped: number[] = [];
  for (let row = 0; row < grid.length; row++) {
    if (row === body.first) row = body.last;
    else if (row !== header?.row && grid.filledWidth(row) > 0) skipped.push(row);
  }
  reportSkipped(grid, body, skipped, header, log);
  log.decide('data', `lines ${grid.line(rows[0] ?? body.first)} to ${grid.line(rows.at(-1) ?? body.last)}`);

  // Cells beyond the last name are a sign of a delimiter inside a number.
  const width = header?.names.length ? header.names.length : body.width;
  if (rows.length === 0)
    refuse('EMPTY_SERIES', 'The file holds only its header.', 'Check that it is the right file.');
  return {
    names: indices(width).map((j) =>
      (header?.names[j] ?? '').replace(/\s+/g, ' ').replace(/[\u200b\ufeff]/g, ''),
    ),
    length: rows.length,
    ...fitRows(grid, rows, width, body.width, log),
    place: (row) => `${grid.delimiter === undefined ? 'Row' : 'Line'} ${grid.line(rows[row])}`,
    notes: skipped.slice(0, 1000).map((row) => textOf(grid, row)),
    delimiter: grid.delimiter,
  };
}
