import {
  counted,
  MAX_VALUES,
  show,
  summarise,
  timeAt,
  toSeries,
  type Series,
  type Table,
  type Warning,
} from '@lagkit/core';
import { askedColumns, distinctNames, valueColumns } from './columns.js';
import { openFile } from './formats/open.js';
import { treatGaps } from './gaps.js';
import { columnsCalled, nameOf, requireSoundRows, withRows, type Frame } from './layout/frame.js';
import { filterRows, reshape } from './layout/reshape.js';
import { requireWithin } from './limits.js';
import { indices, stepsOf } from './lists.js';
import { Log, refuse } from './log.js';
import { checkOptions, type ReadOptions } from './options.js';
import { findTime } from './time/find-time.js';
import type { Timing } from './time/times.js';
import { orderRows, type Ordering } from './time/order.js';
import { readNumbers } from './values/numbers.js';
import { blankCodes } from './values/sentinels.js';

export interface Reading {
  /** Ready for any verb of a kit. */
  readonly series: Series;
  /** The column, or columns, that the times came from. */
  readonly timeColumn?: string;
  /** Everything that was decided about the file, in words, by topic. */
  readonly decisions: Readonly<Record<string, string>>;
  /** One for each decision that was a judgement. */
  readonly warnings: readonly Warning[];
  /** The name in the series of a column given as for `columns`: by position, say. Undefined if it was not read. */
  nameOf(column: string): string | undefined;
}

/** A frame with its times worked out, from which any columns can be read. */
export interface Timed {
  readonly frame: Frame;
  readonly timing?: Timing;
  readonly ordering?: Ordering;
}

/** The table in a file, with a row for each time. */
export async function openFrame(bytes: Uint8Array, options: ReadOptions, log: Log): Promise<Frame> {
  checkOptions(options);
  return reshape(filterRows(await openFile(bytes, options, log), options.where ?? [], log), options, log);
}

export function withTimes(whole: Frame, reserved: readonly number[], options: ReadOptions, log: Log): Timed {
  requireSoundRows(whole);
  const isFilled = (row: number): boolean => whole.names.some((_, j) => whole.cell(row, j) !== '');
  const rows = indices(whole.length).filter(isFilled);
  const frame = rows.length < whole.length && rows.length > 0 ? withRows(whole, rows) : whole;
  const timing = findTime(frame, reserved, options, log);
  if (options.frequency && !timing?.form.endsWith(' each'))
    refuse(
      'INAPPLICABLE_OPTION',
      '--frequency chooses among rows of years, quarters and months, and the file has no such mix.',
      'Leave it out.',
    );
  if (timing) {
    log.decide('times', timing.form);
    return { frame, timing, ordering: orderRows(frame, timing, options.repeats, log) };
  }
  if (frame !== whole) {
    log.warn(
      'EMPTY_ROWS',
      `The file has no times, so ${counted(whole.length - frame.length, 'empty row')} counted as missing. --gaps drop closes them up.`,
    );
  }
  return { frame: whole };
}

function timesOf({ timing, ordering }: Timed): Pick<Table, 'time' | 'epoch'> {
  if (!timing || !ordering) return {};
  if (timing.scale !== 'month') return { time: ordering.times, epoch: timing.scale === 'instant' };
  return {
    time: Array.from(ordering.times, (time) => new Date(time).toISOString().slice(0, 'YYYY-MM'.length)),
  };
}

/** Reports absent times, and spacings that suggest a mistyped date. */
function reportSpacing(series: Series, rows: number, log: Log): void {
  const { length, slots, time, regular } = series;
  const absent = length - rows;
  if (absent > 0) log.decide('gaps', `${counted(absent, 'absent time')} counted as missing`);
  const advice = 'If that is unexpected, look for a mistyped time, or give --time none.';
  if (absent > length / 4 && absent > 10) {
    log.warn(
      'MANY_ABSENT_TIMES',
      `On the grid of times (${summarise(series).frequency}), ${absent} of ${length} points have no row, and count as gaps. ${advice}`,
    );
  }
  if (regular || !time) return;
  const leap = stepsOf(slots).findIndex((step) => step > 0.9 * (slots[length - 1] - 1));
  if (leap >= 0)
    log.warn(
      'LEAP_IN_TIME',
      `The times leap from ${timeAt(time, slots[leap])} to ${timeAt(time, slots[leap + 1])}. ${advice}`,
    );
}

export function readColumns(
  timed: Timed,
  columns: readonly number[],
  options: ReadOptions,
  log: Log,
): Reading {
  const { frame, timing, ordering } = timed;
  requireWithin(frame.length * columns.length, MAX_VALUES, 'values in the columns to read');
  const names = distinctNames(frame, columns);
  const entries = columns.map((column, k) => {
    const values = readNumbers(frame, column, options, log);
    blankCodes({ name: names[k], values, notes: frame.notes }, options.missing ?? [], log);
    return [names[k], ordering ? ordering.arrange(values) : values] as const;
  });
  if (entries.every(([, values]) => values.every(Number.isNaN)))
    refuse('EMPTY_SERIES', `Column ${show(names[0])} has no values.`, 'Choose another with --column.');

  const laidOut = toSeries({ columns: Object.fromEntries(entries), ...timesOf(timed) });
  // An object lists keys such as "2019" first, so the order is put back.
  const byName = new Map(laidOut.names.map((name, j) => [name, laidOut.columns[j]]));
  const series = {
    ...laidOut,
    names,
    columns: names.flatMap((name) => [byName.get(name) ?? new Float64Array()]),
  };
  reportSpacing(series, entries[0][1].length, log);
  return {
    series: treatGaps(series, options.gaps ?? 'keep', log),
    timeColumn: timing?.columns.map((j) => nameOf(frame, j)).join(', '),
    decisions: log.decisions,
    warnings: log.warnings,
    nameOf: (column) => names[columns.indexOf(columnsCalled(frame, column)[0])],
  };
}

/** Reads CSV, TSV, space-separated text, JSON, JSON Lines or xlsx, perhaps zipped, as one series of one or more columns. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const log = new Log();
  const frame = await openFrame(bytes, options, log);
  const asked = askedColumns(frame, options.columns);
  const timed = withTimes(frame, asked, options, log);
  const columns = asked.length > 0 ? asked : valueColumns(timed.frame, timed.timing, [], log);
  return readColumns(timed, columns, options, log);
}
