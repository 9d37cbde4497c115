import { show } from '@lagkit/core';
import type { Frame } from '../layout/frame.js';
import { refuse } from '../log.js';

/** The time of each row of a frame. */
export interface Times {
  /** Plain numbers and years as they are; months and instants as milliseconds since 1970. NaN leaves a row out. */
  readonly values: Float64Array;
  readonly scale: 'number' | 'year' | 'month' | 'instant';
  /** How they were written, in words. */
  readonly form: string;
}

/** Times, and the columns that they came from. */
export interface Timing extends Times {
  readonly columns: readonly number[];
}

export function refuseTime(
  frame: Frame,
  row: number,
  columns: readonly number[],
  why = 'a valid time',
): never {
  const written = columns.map((column) => frame.cell(row, column)).join(' ');
  return refuse(
    'BAD_TIME',
    written.trim() === ''
      ? `${frame.place(row)} has no time.`
      : `${frame.place(row)} has ${show(written)}, which is not ${why}.`,
    'Mend or remove that row, name the column of times with --time, or give --time none to take the rows as they stand.',
  );
}

/** Refuses the first row whose time could not be worked out. */
export function requireValid(frame: Frame, columns: readonly number[], values: Float64Array): Float64Array {
  const bad = values.findIndex((value) => !(Math.abs(value) <= 8e15));
  return bad < 0 ? values : refuseTime(frame, bad, columns);
}
