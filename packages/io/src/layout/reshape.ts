import { show } from '@lagkit/core';
import { indices, isMonotone } from '../lists.js';
import { listed, refuse, type Log } from '../log.js';
import { badOption, type ReadOptions } from '../options.js';
import { isYear } from '../time/numeric-times.js';
import { countIn, mostly } from '../time/parts.js';
import { folded, isNamed, monthNamed } from '../time/words.js';
import { commonKind, isMissing } from '../values/kinds.js';
import { isNumber } from '../values/notation.js';
import { periodColumns } from './periods.js';
import {
  columnsCalled,
  derive,
  findColumn,
  nameOf,
  requireSoundRows,
  sampleOf,
  withRows,
  type Frame,
} from './frame.js';

/** Keeps the rows that meet every condition `column=value`. */
export function filterRows(frame: Frame, conditions: readonly string[], log: Log): Frame {
  return conditions.reduce((rest, condition) => {
    const [, name, value] = /^(.+?)=(.*)$/s.exec(condition) ?? [];
    if (name === undefined) throw badOption('where', condition, 'Write it as column=value.');
    const column = findColumn(rest, name.trim());
    const cells = indices(rest.length).map((row) => rest.cell(row, column));
    const distinct = [...new Set(cells)];
    const matching = new Set(
      distinct.includes(value) ? [value] : distinct.filter((cell) => folded(cell) === folded(value)),
    );
    const rows = indices(rest.length).filter((row) => matching.has(cells[row]));
    if (rows.length === 0)
      refuse(
        'EMPTY_SERIES',
        `No row has ${show(value)} in column ${show(name)}.`,
        `It holds ${listed(distinct)}.`,
      );
    log.decide('rows', `${rows.length} with ${condition}`);
    return withRows(rest, rows);
  }, frame);
}

/** Whether a column shows that time runs down the table, whatever the names of the others. */
function runsDown(frame: Frame, column: number): boolean {
  const cells = sampleOf(frame, column);
  const named = (['date', 'time', 'week', 'day'] as const).some((role) => isNamed(role, frame.names[column]));
  return (
    new Set(cells).size > 1 && (commonKind(cells) === 'date' || (named && commonKind(cells) === 'number'))
  );
}

/** Reads a file that is one line of numbers as a series. */
function lineDown(frame: Frame, log: Log): Frame {
  const { names, cell } = frame;
  if (
    frame.length > 1 ||
    names.length < 3 ||
    names.some((name, j) => name !== '' || !(isNumber(cell(0, j)) || isMissing(cell(0, j))))
  )
    return frame;
  log.decide('layout', 'one line, read as a series');
  return {
    ...frame,
    names: [''],
    length: names.length,
    cell: (row) => cell(0, row),
    place: (row) => `Cell ${row + 1}`,
    flaw: undefined,
  };
}

/** Turns a table with a column for each period, and a row for each series, on its side. */
function periodsDown(frame: Frame, options: ReadOptions, log: Log): Frame {
  const periods = periodColumns(frame.names);
  // Asking for one period's column means reading down it.
  if (periods.some((j) => options.columns?.includes(frame.names[j]))) return frame;
  const labels = indices(periods[0] ?? 0);
  if (periods.length === 0 || labels.some((j) => runsDown(frame, j))) return frame;
  requireSoundRows(frame);
  const aliases = indices(frame.length).map((row) => labels.map((j) => frame.cell(row, j)));
  const variety = (j: number): number => new Set(aliases.map((cells) => cells[j])).size;
  const unique = labels.find((j) => variety(j) === frame.length);
  const naming = unique === undefined ? labels.filter((j) => variety(j) > 1) : [unique];
  log.decide('layout', 'a column for each period, and a row for each series');
  return {
    ...frame,
    names: ['period', ...aliases.map((cells) => naming.map((j) => cells[j]).join(' / '))],
    // Eurostat joins a series' codes with commas.
    aliases: [[], ...aliases.map((cells) => cells.flatMap((cell) => [cell, ...cell.split(',')]))],
    length: periods.length,
    cell: (row, column) => (column === 0 ? frame.names[periods[row]] : frame.cell(column - 1, periods[row])),
    place: (row) => `Period ${frame.names[periods[row]]}`,
    flaw: undefined,
  };
}

/** The columns for January to December, or for the four quarters. */
function seasonColumns(names: readonly string[]): number[] | undefined {
  const months = names.map((name) => monthNamed(name) ?? Number(/^m?(\d\d?)$/i.exec(name)?.[1]));
  const quarters = names.map((name) => Number(/^(?:q|qtr|quarter) ?([1-4])$/i.exec(name)?.[1]));
  for (const [counts, length] of [[months, 12] as const, [quarters, 4] as const]) {
    const columns = indices(length).map((k) => counts.indexOf(k + 1));
    if (!columns.includes(-1) && !counts.includes(length + 1)) return columns;
  }
  return undefined;
}

/** Reads a table with a row for each year and a column for each month as one series, unless other columns are asked for. */
function seasonsDown(frame: Frame, options: ReadOptions, log: Log): Frame {
  const all = indices(frame.names.length);
  const headless = frame.names.every((name) => name === '') && (all.length === 13 || all.length === 14);
  const seasons = headless ? all.slice(1, 13) : seasonColumns(frame.names);
  if (!seasons || options.columns?.some((wanted) => columnsCalled(frame, wanted).length > 0)) return frame;
  const rest = all.filter((j) => !seasons.includes(j));
  const years = rest.filter((j) => mostly(frame, j, (cell) => isYear(countIn(cell))));
  const year = years.find((j) => isNamed('year', frame.names[j])) ?? years.find((j) => j === 0);
  if (year === undefined) return frame;
  if (headless) {
    if (!isMonotone(Float64Array.from(sampleOf(frame, year), Number))) return frame;
    log.warn(
      'LAYOUT_GUESSED',
      'The twelve columns after the year were read as January to December. --column reads one alone.',
    );
  }
  // A year that starts in July or October runs into the next, and nothing says which of the two labels it.
  if (
    seasons.some((column, k) => k > 0 && column < seasons[k - 1]) &&
    !seasons.every((column, k) => k === 0 || column < seasons[k - 1])
  ) {
    log.warn(
      'LAYOUT_GUESSED',
      "The months are not in calendar order. Each was dated in its row's year, which is wrong if a row spans two years.",
    );
  }

  const { length } = seasons;
  const kept = rest.filter((j) => j !== year && commonKind(sampleOf(frame, j)) === 'text');
  const unread = rest.filter((j) => j !== year && !kept.includes(j) && (headless || frame.names[j] !== ''));
  log.decide(
    'layout',
    `a row for each year and a column for each ${length === 12 ? 'month' : 'quarter'}, read as one series`,
  );
  if (unread.length > 0) log.decide('not read', listed(unread.map((j) => nameOf(frame, j))));
  const source = (row: number): number => Math.floor(row / length);
  const long = derive(frame, frame.length * length, source);
  return {
    ...long,
    names: ['period', 'value', ...kept.map((j) => frame.names[j])],
    aliases: [[frame.names[year]], ['Jan-Dec', 'Jan..Dec', 'Jan:Dec']],
    cell: (row, column) =>
      column === 0
        ? `${countIn(long.cell(row, year)) || long.cell(row, year)} ${length === 12 ? 'M' : 'Q'}${(row % length) + 1}`
        : long.cell(row, column === 1 ? seasons[row % length] : kept[column - 2]),
  };
}

/** Brings a table into the usual shape: a row for each time. */
export function reshape(frame: Frame, options: ReadOptions, log: Log): Frame {
  return options.time === 'none'
    ? frame
    : seasonsDown(periodsDown(lineDown(frame, log), options, log), options, log);
}
