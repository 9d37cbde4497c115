import { show } from '@lagkit/core';
import { findColumn, nameOf, sampleOf, type Frame } from '../layout/frame.js';
import { bestOf, countOf, indices, isMonotone, modeOf, stepsOf } from '../lists.js';
import { listed, Log } from '../log.js';
import type { ReadOptions } from '../options.js';
import { commonKind, type Kind } from '../values/kinds.js';
import { isNumber } from '../values/notation.js';
import { readNumbers } from '../values/numbers.js';
import { readDates } from './date-column.js';
import { DAY } from './dates.js';
import { calendarTimes, isYear, numericTimes } from './numeric-times.js';
import {
  columnsOf,
  isClockColumn,
  mostly,
  namedParts,
  partsInOrder,
  readParts,
  timeOfDay,
  type Parts,
} from './parts.js';
import { withQuarters } from './quarters.js';
import { refuseTime, requireValid, type Timing } from './times.js';
import { isNamed, isTimeName } from './words.js';

/** The search for the times of one frame. */
class Search {
  constructor(
    private readonly frame: Frame,
    private readonly options: ReadOptions,
    private readonly log: Log,
  ) {}

  /** The columns that `--time` names. */
  given(time: string): Timing {
    const { frame } = this;
    const words = frame.names.includes(time) ? [time] : time.split(',');
    const columns = words.map((word) => findColumn(frame, word.trim()));
    const [first, hour, minute] = columns;
    if (this.kind(first) !== 'number') return this.dates(first, { hour, minute });
    if (columns.length === 1) return this.numbers(first);
    const named = namedParts(frame, columns);
    const parts =
      named && columnsOf(named).length === columns.length ? named : partsInOrder(frame, columns, true);
    return parts ? this.parts(parts) : refuseTime(frame, 0, columns);
  }

  /** Dates, then named parts, then a name such as `year`, then a first column that looks like times. */
  found(free: readonly number[]): Timing | undefined {
    const { frame, log } = this;
    const variety = (j: number): number => new Set(sampleOf(frame, j)).size;
    const dated = free.filter((j) => this.kind(j) === 'date');
    const date = bestOf(dated, (j) => variety(j) + (isTimeName(frame.names[j]) ? 0.5 : 0));
    const parts = namedParts(frame, free);
    const hour =
      free.find((j) => isClockColumn(frame, j) && (j === (date ?? NaN) + 1 || isTimeName(frame.names[j]))) ??
      free.find((j) => isNamed('hour', frame.names[j]));
    // A date that is the same in every row is that of the release or the download.
    if (date !== undefined && (variety(date) > 1 || (!parts && (hour !== undefined || frame.length === 1)))) {
      if (countOf(dated, (j) => variety(j) > 1) > 1)
        log.warn(
          'TIME_GUESSED',
          `Several columns hold dates. ${show(nameOf(frame, date))} was taken as the time; --time chooses.`,
        );
      if (parts && variety(date) < variety(parts.day ?? date)) return this.parts(parts);
      return this.dates(date, { hour, minute: free.find((j) => /^minute$/i.test(frame.names[j])) }, true);
    }
    if (parts) return this.parts(parts);
    if (frame.names.length < 2) return undefined;

    const numeric = free.filter((j) => this.kind(j) === 'number');
    const named = (['date', 'time', 'year', 'month', 'week', 'day', 'quarter'] as const).flatMap((role) =>
      numeric.filter((j) => isNamed(role, frame.names[j]) && (frame.names[j] !== 'T' || this.isCount(j))),
    );
    const ordered = named.find((j) => this.isSequence(j));
    const unnamed =
      this.unnamedParts(numeric) ?? (ordered === undefined ? this.unnamed(numeric) : this.numbers(ordered));
    if (unnamed) return unnamed;
    // Under these names, times that repeat are a fault to report, and no reason to call them values.
    const certain = named.find(
      (j) =>
        isNamed('date', frame.names[j]) ||
        (isNamed('year', frame.names[j]) && mostly(frame, j, (cell) => isYear(Number(cell)))) ||
        this.isNearlySorted(j),
    );
    if (certain !== undefined) return this.numbers(certain);
    if (date !== undefined) return this.dates(date, {});

    const unread = free.find(
      (j) => isTimeName(frame.names[j]) && frame.names[j] !== 'T' && this.kind(j) !== 'missing',
    );
    if (unread !== undefined) {
      log.warn(
        'TIME_NOT_READ',
        `${show(frame.names[unread])} does not read as a sequence of times, so the rows were taken in their order, equally spaced. --time settles it.`,
      );
    }
    return undefined;
  }

  private kind(column: number): Kind {
    const cells = sampleOf(this.frame, column, 40);
    const packed = cells.every((cell) => /^(1[89]|20)\d\d(0[1-9]|1[0-2])[0-3]\d$/.test(cell));
    return packed && (cells.length > 4 || isTimeName(this.frame.names[column])) ? 'date' : commonKind(cells);
  }

  private loosely(column: number): Float64Array {
    return new Float64Array(this.frame.length).map((_, row) =>
      Number(this.frame.cell(row, column).replace(',', '.') || NaN),
    );
  }

  /** In order, or evenly spaced once sorted. */
  private isSequence(column: number): boolean {
    const x = this.loosely(column);
    if (isMonotone(x)) return true;
    const steps = stepsOf(x.sort());
    return steps.every((step) => step > 0 && step === steps[0]);
  }

  /** Rising by 1 in every row. A column `T` that does not is more likely a temperature. */
  private isCount(column: number): boolean {
    return stepsOf(this.loosely(column)).every((step) => step === 1);
  }

  private isNearlySorted(column: number): boolean {
    const steps = stepsOf(this.loosely(column));
    const share =
      Math.max(
        countOf(steps, (step) => step >= 0),
        countOf(steps, (step) => step <= 0),
      ) / steps.length;
    const name = this.frame.names[column];
    return (isNamed('time', name) || isNamed('year', name)) && share >= (name === 't' ? 0.7 : 0.8);
  }

  private guessed(timing: Timing): Timing {
    const names = listed(timing.columns.map((j) => nameOf(this.frame, j)));
    this.log.warn(
      'TIME_GUESSED',
      `The times were taken from ${names} (${timing.form}). --time chooses others, or none.`,
    );
    return timing;
  }

  /** First columns that run like year, month and day. */
  private unnamedParts(numeric: readonly number[]): Timing | undefined {
    const name = this.frame.names[numeric[0]];
    const plausible = name === '' || (name !== undefined && isNamed('year', name));
    const parts = plausible
      ? partsInOrder(this.frame, this.options.columns ? numeric : numeric.slice(0, -1))
      : undefined;
    return parts && this.guessed(this.parts(parts));
  }

  /** A first column that has no telling name, but runs like years, dates or a count. */
  private unnamed(numeric: readonly number[]): Timing | undefined {
    const { frame } = this;
    const [first] = numeric;
    if (first === undefined || (numeric.length < 2 && !this.options.columns)) return undefined;
    const anonymous = isNamed('counter', frame.names[first]);

    const x = this.loosely(first);
    if (first > 0 || !x.every(Number.isFinite)) return undefined;
    const steps = stepsOf(x);
    const calendar = calendarTimes(x);
    const usual = modeOf(steps);
    const steady = usual !== 0 && countOf(steps, (step) => step === usual) >= 0.6 * steps.length;
    if (
      calendar &&
      (calendar.scale === 'year'
        ? steady && (anonymous || (x.length > 2 && Math.abs(usual) === 1))
        : isMonotone(x))
    )
      return this.guessed({ ...calendar, columns: [first] });
    if (!anonymous || !isMonotone(x)) return undefined;
    if (x.length > 3 && x.every(isYear)) return this.guessed(this.numbers(first));
    if (!steady) return undefined;
    if (x[0] >= 1e8) return this.guessed(this.numbers(first));
    const headless = frame.names.every((name) => name === '');
    return headless && x.length > 2
      ? this.guessed({ values: x, scale: 'number', form: 'numbers', columns: [first] })
      : undefined;
  }

  private parts(parts: Parts): Timing {
    return { ...readParts(this.frame, parts, this.log), columns: columnsOf(parts) };
  }

  private numbers(column: number): Timing {
    const { frame } = this;
    for (let row = 0; row < frame.length; row++)
      if (!isNumber(frame.cell(row, column))) refuseTime(frame, row, [column]);
    const x = readNumbers(frame, column, { decimal: this.options.decimal }, new Log());
    const times = numericTimes(x, frame.names[column], this.log);
    requireValid(frame, [column], times.values);
    return { ...times, columns: [column] };
  }

  /** A column of dates, with the time of day from other columns; if `asNeeded`, only where dates repeat. */
  private dates(column: number, clock: Parts, asNeeded = false): Timing {
    const { frame } = this;
    const times = readDates(frame, column, this.options, this.log);
    const whole =
      clock.hour !== undefined && times.scale === 'instant' && times.values.every((day) => day % DAY === 0);
    if (!whole || (asNeeded && isMonotone(times.values))) return { ...times, columns: [column] };
    const columns = [column, ...columnsOf(clock)];
    const values = times.values.map((day, row) => day + timeOfDay(frame, row, clock));
    return {
      values: requireValid(frame, columns, values),
      scale: 'instant',
      form: 'dates and times of day, taken as UTC',
      columns,
    };
  }
}

/** The time of each row, if the frame has times. A column asked for as values can be the time too only under a plain name. */
export function findTime(
  frame: Frame,
  values: readonly number[],
  options: ReadOptions,
  log: Log,
): Timing | undefined {
  if (options.time === 'none') return undefined;
  const search = new Search(frame, options, log);

  // In a very wide table, times stand at one end.
  const { length } = frame.names;
  const isFree = (j: number): boolean => !values.includes(j) || /^(year|month|date)$/i.test(frame.names[j]);
  const free = indices(length).filter((j) => isFree(j) && (j < 50 || j >= length - 10));
  const timing = options.time === undefined ? search.found(free) : search.given(options.time);
  return timing && withQuarters(frame, timing, log);
}
