import { extent, median } from '@lagkit/numerics';
import { stepsOf } from '../lists.js';
import type { Log } from '../log.js';
import { DAY, dayOf } from './dates.js';
import type { Times } from './times.js';
import { isNamed } from './words.js';

/** Day 0 of a spreadsheet, for all dates from March 1900. */
const SERIAL_ORIGIN = Date.UTC(1899, 11, 30);

export const isYear = (value: number): boolean => value >= 1000 && value < 2400;

const digits = (value: number, from: number, count: number): number =>
  Math.floor(value / 10 ** from) % 10 ** count;

/** 202001, 20200131, and the same with hours, minutes and seconds. */
function packed(x: Float64Array): Times | undefined {
  const extra = String(x[0]).length - 8;
  if (![-2, 0, 2, 4, 6].includes(extra) || !x.every(Number.isInteger)) return undefined;
  const values = x.map((value) => {
    const date = extra < 0 ? value * 100 + 1 : Math.floor(value / 10 ** extra);
    const time = extra > 0 ? digits(value, 0, extra) * 10 ** (6 - extra) : 0;
    const [year, hour, minute] = [Math.floor(date / 1e4), digits(time, 4, 2), digits(time, 2, 2)];
    if (year < 1600 || !isYear(year) || hour > 24 || minute > 59) return NaN;
    return (
      dayOf(year, digits(date, 2, 2), digits(date, 0, 2)) + ((hour * 60 + minute) * 60 + (time % 100)) * 1000
    );
  });
  const form = 'YYYYMMDDhhmmss'.slice(0, 8 + extra);
  return { values, scale: extra < 0 ? 'month' : 'instant', form };
}

/** 2020.01 to 2020.12, or 2020.1 to 2020.4: the fraction counts months or quarters. */
function dotted(x: Float64Array): Times | undefined {
  const [first, last] = extent(x);
  for (const [base, parts, noun] of [[100, 12, 'month'] as const, [10, 4, 'quarter'] as const]) {
    const counts = x.map((value) => Number(((value % 1) * base).toFixed(6)));
    if (!counts.every((count) => Number.isInteger(count) && count >= 1 && count <= parts)) continue;
    if (new Set(counts).size < (Math.floor(first) < Math.floor(last) ? 2 : 3)) continue;
    const values = x.map((value, i) => dayOf(Math.floor(value), (counts[i] - 1) * (12 / parts) + 1, 1));
    return { values, scale: 'month', form: `year.${noun}` };
  }
  return undefined;
}

/** Decimal years that mark the start or middle of months or days, give or take their rounding. */
function decimalYears(x: Float64Array): Times | undefined {
  const distinct = new Set(x).size;
  const fits = (exact: Float64Array, whole: Float64Array, tolerance: number): boolean => {
    const [least, most] = extent(exact.map((value, i) => value - whole[i]));
    return most - least < tolerance && new Set(whole).size === distinct;
  };
  const inMonths = x.map((year) => year * 12);
  const months = inMonths.map((month) => Math.floor(month + 0.1));
  const step = median(stepsOf(x).map(Math.abs));
  if (step > 0.06 && fits(inMonths, months, 0.2)) {
    const values = months.map((month) => dayOf(Math.floor(month / 12), (month % 12) + 1, 1));
    return { values, scale: 'month', form: 'decimal years' };
  }
  const inDays = x.map((value) => {
    const [start, end] = [0, 1].map((later) => dayOf(Math.floor(value) + later, 1, 1) / DAY);
    return start + (value % 1) * (end - start);
  });
  const days = inDays.map((day) => Math.floor(day + 0.25));
  if (step > 0.03 || !fits(inDays, days, 0.45)) return undefined;
  return { values: days.map((day) => day * DAY), scale: 'instant', form: 'decimal years' };
}

/** The calendar times that numbers stand for whatever their column is called: years, decimal years or packed dates. */
export function calendarTimes(x: Float64Array): Times | undefined {
  if (!x.every(isYear)) {
    const times = packed(x);
    return times?.values.every(Number.isFinite) ? times : undefined;
  }
  if (x.every(Number.isInteger)) return { values: x, scale: 'year', form: 'years' };
  return x.length > 1 ? (dotted(x) ?? decimalYears(x)) : undefined;
}

/** Reads the numbers in a column that is known to hold times. */
export function numericTimes(x: Float64Array, name: string, log: Log): Times {
  const dated = isNamed('date', name);
  const calendar = calendarTimes(x);
  if (calendar?.form.startsWith('year.'))
    log.warn('TIME_GUESSED', `Times such as ${x[0]} were read as ${calendar.form}, not as decimal years.`);
  if (calendar) return calendar;
  // Packed dates with a bad one among them must not pass as plain numbers.
  const nearly = packed(x);
  if (nearly && nearly.values.filter(Number.isFinite).length > 0.8 * x.length) return nearly;

  const [least, most] = extent(x);
  const guess = (values: Float64Array, form: string): Times => {
    const first = new Date(values[0]).toISOString().replace(/(T00:00:00)?\.000Z$/, '');
    log.warn('TIME_GUESSED', `The times were read as ${form}, so that ${x[0]} is ${first}.`);
    return { values, scale: 'instant', form };
  };
  const calendarName =
    dated || (['month', 'day', 'week', 'quarter'] as const).some((role) => isNamed(role, name));
  if (calendarName && least > (dated ? 3000 : 10_000) && most < 80_000) {
    const values = x.map((serial) => SERIAL_ORIGIN + Math.round(serial * 86_400) * 1000);
    return guess(values, 'spreadsheet serial numbers');
  }
  const size = Math.max(-least, most);
  for (const [unit, perSecond] of Object.entries({
    seconds: 1,
    milliseconds: 1e3,
    microseconds: 1e6,
    nanoseconds: 1e9,
  })) {
    if (size < 1e8 * perSecond || size > 5e9 * perSecond || (least >= 0 && least < most / 1000 && !dated))
      continue;
    return guess(
      x.map((value) => Math.round((value / perSecond) * 1000)),
      `${unit} since 1970`,
    );
  }
  return { values: x, scale: 'number', form: 'numbers' };
}
