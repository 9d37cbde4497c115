import { show } from '@lagkit/core';
import { findColumn, nameOf, sampleOf, type Frame } from './layout/frame.js';
import { countOf, indices, spread } from './lists.js';
import { listed, refuse, type Log } from './log.js';
import type { Timing } from './time/times.js';
import { isNamed, isTimeName } from './time/words.js';
import { commonKind, isMissing } from './values/kinds.js';
import { isNumber } from './values/notation.js';

export const askedColumns = (frame: Frame, wanted: readonly string[] = []): number[] => [
  ...new Set(wanted.map((name) => findColumn(frame, name))),
];

/** Some of the cells of a column that are not missing, however few those are. */
function presentCells(frame: Frame, column: number): string[] {
  const cells = sampleOf(frame, column, 40).filter((cell) => !isMissing(cell));
  for (let row = 0; cells.length < 10 && frame.length > 40 && row < frame.length; row++) {
    if (!isMissing(frame.cell(row, column))) cells.push(frame.cell(row, column));
  }
  return cells;
}

/** The row numbers that R and pandas write, which have no name, or a count with a name such as `id`. */
function isRowNumber(frame: Frame, column: number, log: Log): boolean {
  const name = frame.names[column];
  if (!isNamed('counter', name) || frame.names.every((other) => other === '') || frame.names.length < 2)
    return false;
  const cells = sampleOf(frame, column);
  const rows = spread(frame.length);
  if (!cells.every((cell) => /^\d+$/.test(cell))) return false;
  if (Number(cells[0]) <= 1 && cells.every((cell, k) => Number(cell) - rows[k] === Number(cells[0])))
    return true;
  if (name !== '' || column > 0) return false;
  log.warn(
    'ROW_NUMBERS_IGNORED',
    'The first column was taken as row labels. They do not count up from the first row; if they are times, give --time 1.',
  );
  return true;
}

/** The same times again in another form, such as a decimal year beside the year and month. */
function repeatsTime(frame: Frame, column: number, timing: Timing | undefined): boolean {
  if (!timing || timing.scale === 'number') return false;
  const name = frame.names[column];
  const isPart = isTimeName(name) || isNamed('dayOfYear', name) || isNamed('hour', name);
  const cells = sampleOf(frame, column, 40);
  if (isPart && name.length > 2 && !isNamed('time', name) && cells.every((cell) => /^\d+$/.test(cell)))
    return true;
  return spread(frame.length, 40).every((row, k) => {
    const time = timing.values[row];
    const year = timing.scale === 'year' ? time : new Date(time).getUTCFullYear();
    return Math.floor(Number(cells[k].replace(',', '.'))) === year;
  });
}

/**
 * The columns to read when none is named: all that hold numbers, but for times and row numbers.
 * With `keepBad`, named columns that are empty or partly text stay too, so that each can be reported.
 */
export function valueColumns(
  frame: Frame,
  timing: Timing | undefined,
  ignored: readonly number[],
  log: Log,
  keepBad = false,
): number[] {
  const free = indices(frame.names.length).filter(
    (j) => !timing?.columns.includes(j) && !ignored.includes(j),
  );
  // Statistical agencies' SDMX files have one column of values, among many of codes.
  const observed = free.filter((j) => /^obs[_ ]value$/i.test(frame.names[j]));
  const chosen =
    observed.length > 0
      ? observed
      : free.filter((j) => {
          const cells = presentCells(frame, j);
          if (commonKind(cells) === 'number')
            return !isRowNumber(frame, j, log) && !repeatsTime(frame, j, timing);
          if (keepBad && frame.names[j] !== '' && (cells.length === 0 || cells.some(isNumber))) return true;
          if (commonKind(cells) === 'text' && countOf(cells, isNumber) > cells.length / 10)
            log.warn(
              'COLUMN_SKIPPED',
              `${show(nameOf(frame, j))} holds more text than numbers, and was not read. --column asks for it.`,
            );
          if (
            cells.length === 0 &&
            frame.names[j] !== '' &&
            frame.names.length <= 10 &&
            !/flag|note|comment|status/i.test(frame.names[j])
          )
            log.warn('COLUMN_SKIPPED', `${show(frame.names[j])} has no values, and was not read.`);
          return false;
        });
  const read = new Set(chosen);
  const unread = free.filter(
    (j) => !read.has(j) && (frame.names[j] !== '' || sampleOf(frame, j).some(Boolean)),
  );
  if (unread.length > 0) log.decide('not read', listed(unread.map((j) => nameOf(frame, j))));
  if (chosen.length > 0) return chosen;
  const example = unread.flatMap((j) => presentCells(frame, j).slice(0, 1))[0];
  return refuse(
    'EMPTY_SERIES',
    `The file has no column of numbers${timing ? ' besides its times' : ''}${example ? `: its cells are like ${show(example)}` : ''}.`,
    `Its columns are ${listed(frame.names.map((_, j) => nameOf(frame, j)))}. Name one with --column, or check --delimiter.`,
  );
}

/** Names for columns, with the position added where two would be alike. */
export function distinctNames(frame: Frame, columns: readonly number[]): string[] {
  const counts = new Map<string, number>();
  for (const j of columns) counts.set(nameOf(frame, j), (counts.get(nameOf(frame, j)) ?? 0) + 1);
  return columns.map((j) =>
    counts.get(nameOf(frame, j)) === 1 ? nameOf(frame, j) : `${nameOf(frame, j)} (${j + 1})`,
  );
}
