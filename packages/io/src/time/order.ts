import { counted, show } from '@lagkit/core';
import { nameOf, sampleOf, type Frame } from '../layout/frame.js';
import { indices } from '../lists.js';
import { refuse, type Log } from '../log.js';
import type { Choice } from '../options.js';
import { commonKind } from '../values/kinds.js';
import type { Timing } from './times.js';

/** How the rows of a frame map to ascending, distinct times. */
export interface Ordering {
  readonly times: Float64Array;
  /** Puts a column's values in that order. */
  readonly arrange: (values: Float64Array) => Float64Array;
}

function refuseRepeat(frame: Frame, { columns }: Timing, first: number, second: number): never {
  const differing = indices(frame.names.length).filter((j) => frame.cell(first, j) !== frame.cell(second, j));
  const label = differing.find((j) => commonKind(sampleOf(frame, j)) === 'text');
  const written = columns.map((j) => frame.cell(second, j)).join(' ');
  const merge = 'give --repeats first, last or mean, or name other columns, or none, with --time';
  return refuse(
    'REPEATED_TIME',
    `${frame.place(second)} repeats the time ${show(written)} of ${frame.place(first).toLowerCase()}.`,
    label === undefined
      ? `Remove one, or ${merge}.`
      : `If the file holds several series, choose one with --where ${show(`${nameOf(frame, label)}=${frame.cell(first, label)}`)}. Otherwise ${merge}.`,
  );
}

/** Sorts the rows by time. Rows with the same time are refused, unless `repeats` says what to keep. */
export function orderRows(
  frame: Frame,
  timing: Timing,
  repeats: Choice<'repeats'> | undefined,
  log: Log,
): Ordering {
  const { values: times } = timing;
  if (times.every((time, row) => (row === 0 ? !Number.isNaN(time) : time > times[row - 1])))
    return { times, arrange: (values) => values };

  const rows = indices(times.length).filter((row) => !Number.isNaN(times[row]));
  const back = rows.find((row, i) => i > 0 && times[row] < times[rows[i - 1]]);
  const newestFirst = rows.every((row, i) => i === 0 || times[row] <= times[rows[i - 1]]);
  rows.sort((a, b) => times[a] - times[b]);
  const starts = indices(rows.length).filter((i) => i === 0 || times[rows[i]] !== times[rows[i - 1]]);
  if (starts.length < rows.length) {
    const i = rows.findIndex((row, k) => k > 0 && times[row] === times[rows[k - 1]]);
    if (!repeats) refuseRepeat(frame, timing, rows[i - 1], rows[i]);
    log.decide('repeats', `${counted(rows.length - starts.length, 'row')} merged, keeping the ${repeats}`);
  }
  if (back !== undefined) {
    log.decide('order', newestFirst ? 'newest first, so reversed' : 'sorted by time');
    if (newestFirst)
      log.warn('ROWS_REVERSED', 'The file runs from newest to oldest, so its rows were reversed.');
    else
      log.warn(
        'ROWS_SORTED',
        `${frame.place(back)} is earlier than the row before it. The rows were sorted by time; check that no date is mistyped.`,
      );
  }

  const merge = (values: Float64Array, from: number, to: number): number => {
    if (to - from === 1) return values[rows[from]];
    const present = rows
      .slice(from, to)
      .map((row) => values[row])
      .filter((value) => !Number.isNaN(value));
    if (repeats === 'mean') return present.reduce((sum, value) => sum + value, 0) / present.length;
    return present.at(repeats === 'first' ? 0 : -1) ?? NaN;
  };
  return {
    times: Float64Array.from(starts, (i) => times[rows[i]]),
    arrange: (values) =>
      Float64Array.from(starts, (from, k) => merge(values, from, starts[k + 1] ?? rows.length)),
  };
}
