import { extent } from '@lagkit/numerics';
import { sampleOf, type Frame } from '../layout/frame.js';
import { indices, stepsOf } from '../lists.js';
import type { Log } from '../log.js';
import { numeralOf, valueOf } from '../values/notation.js';
import { clockOf, DAY, dayOf, mondayOf } from './dates.js';
import { isYear } from './numeric-times.js';
import { requireValid, type Times } from './times.js';
import { isNamed, monthNamed } from './words.js';

/** The columns over which a time is spread. */
export type Parts = Partial<
  Record<'year' | 'quarter' | 'month' | 'week' | 'dayOfYear' | 'day' | 'hour' | 'minute', number>
>;

/** A count, also where it is written as `Mar`, `M03`, `MONAT03`, `Q3` or `3. Quartal`. */
export function countIn(cell: string): number {
  const count = /^(?:[mqw]|monat|quart)?(\d+)(?:\.0+|\. quartal)?$/i.exec(cell);
  if (count) return Number(count[1]);
  const number = monthNamed(cell) ?? valueOf(numeralOf(cell).digits, '.');
  return Number.isInteger(number) && number >= 0 ? number : NaN;
}

const countsOf = (frame: Frame, column: number): Float64Array =>
  new Float64Array(frame.length).map((_, row) => countIn(frame.cell(row, column)));

/** Whether most of a sample of a column's cells pass a test. */
export function mostly(frame: Frame, column: number, test: (cell: string) => boolean): boolean {
  const cells = sampleOf(frame, column, 40).filter(Boolean);
  return cells.filter(test).length > cells.length / 2;
}

export const isClockColumn = (frame: Frame, column: number): boolean =>
  mostly(frame, column, (cell) => !Number.isNaN(clockOf(cell)));

/** Finds year, month and day columns by their names, or by months and quarters written in words. */
export function namedParts(frame: Frame, free: readonly number[]): Parts | undefined {
  const taken = new Set<number | undefined>();
  const take = (role: keyof Parts, written?: (cell: string) => boolean): number | undefined => {
    const left = free.filter((j) => !taken.has(j));
    const column =
      left.find((j) => isNamed(role, frame.names[j]) && mostly(frame, j, (cell) => countIn(cell) >= 0)) ??
      (written && left.find((j) => mostly(frame, j, written)));
    taken.add(column);
    return column;
  };
  const couldBeYear = (j: number): boolean =>
    isNamed('time', frame.names[j]) || (j === 0 && frame.names[j] === '');
  const year =
    take('year') ?? free.find((j) => couldBeYear(j) && mostly(frame, j, (cell) => isYear(countIn(cell))));
  if (year === undefined) return undefined;
  taken.add(year);
  const month = take('month', (cell) => /^(m|monat)\d\d$/i.test(cell) || monthNamed(cell) !== undefined);
  const day = month === undefined ? undefined : take('day');
  const dayOfYear = day === undefined ? (take('dayOfYear') ?? take('day')) : undefined;
  if ((day ?? dayOfYear) !== undefined) {
    const hour = take('hour') ?? free.find((j) => isClockColumn(frame, j));
    const minute = hour === undefined ? undefined : take('minute');
    return day === undefined ? { year, dayOfYear, hour, minute } : { year, month, day, hour, minute };
  }
  const week = take('week');
  if (month !== undefined) return { year, month };
  const quarter = take('quarter', (cell) => /^(q0?|quart)[1-4]$|^[1-4]\. quartal$/i.test(cell));
  if (quarter !== undefined) return { year, quarter };
  return week === undefined ? undefined : { year, week };
}

/** Year, month, day, hour and minute, in that order: as many of the columns as it takes to tell the rows apart. */
export function partsInOrder(frame: Frame, columns: readonly number[], all = false): Parts | undefined {
  const ranges = [
    [1000, 2399],
    [1, 12],
    [1, 31],
    [0, 24],
    [0, 59],
  ];
  let keys = new Float64Array(frame.length);
  for (const k of indices(Math.min(columns.length, ranges.length))) {
    const counts = countsOf(frame, columns[k]);
    if (!all && !counts.every((count) => count >= ranges[k][0] && count <= ranges[k][1])) return undefined;
    keys = keys.map((key, row) => key * 100 + counts[row]);
    const steps = stepsOf(keys);
    if (!all && steps.some((step) => step < 0) && steps.some((step) => step > 0)) return undefined;
    if (all ? k < columns.length - 1 : steps.filter((step) => step === 0).length > steps.length / 4) continue;
    if (k === 0) return undefined;
    const [year, month, day, hour, minute] = columns.slice(0, k + 1);
    const quarters = k === 1 && extent(counts)[1] === 4 && Math.abs(keys[0] - keys[keys.length - 1]) > 50;
    return quarters ? { year, quarter: month } : { year, month, day, hour, minute };
  }
  return undefined;
}

export const columnsOf = (parts: Parts): number[] =>
  Object.values(parts).filter((column) => column !== undefined);

/** Milliseconds since midnight, from a column of hours or of times of day, and perhaps one of minutes. */
export function timeOfDay(frame: Frame, row: number, { hour, minute }: Parts): number {
  if (hour === undefined) return 0;
  const cell = frame.cell(row, hour);
  if (cell.includes(':')) return clockOf(cell);
  const [hours, minutes] = [countIn(cell), minute === undefined ? 0 : countIn(frame.cell(row, minute))];
  return hours <= 24 && minutes < 60 ? (hours * 60 + minutes) * 60_000 : NaN;
}

export function readParts(frame: Frame, parts: Parts, log: Log): Times {
  let year = NaN;
  let carried = false;
  const values = new Float64Array(frame.length).map((_, row) => {
    const part = (column?: number): number => (column === undefined ? 1 : countIn(frame.cell(row, column)));
    // A year written once, or in merged cells, holds until the next.
    if (frame.cell(row, parts.year ?? 0) === '') carried = true;
    else year = part(parts.year);
    if (parts.week !== undefined) return mondayOf(year, part(parts.week));
    const month = parts.quarter === undefined ? part(parts.month) : 3 * part(parts.quarter) - 2;
    const day = dayOf(year, month, part(parts.day)) + (part(parts.dayOfYear) - 1) * DAY;
    const inYear = day >= dayOf(year, 1, 1) && day <= dayOf(year, 12, 31);
    return inYear ? day + timeOfDay(frame, row, parts) : NaN;
  });
  if (carried) log.warn('TIME_GUESSED', 'Rows with no year were given that of the row above.');
  const roles = Object.entries(parts).flatMap(([role, column]) => (column === undefined ? [] : [role]));
  return {
    values: requireValid(frame, columnsOf(parts), values),
    scale: (parts.day ?? parts.dayOfYear ?? parts.week) === undefined ? 'month' : 'instant',
    form: roles.join(', ').replace('dayOfYear', 'day of the year').replace('week', 'ISO week'),
  };
}
