import { InputError } from '../errors.js';
import { show } from '../wording.js';

/** An ISO 8601 date or timestamp, a Date, or a plain number such as a year. */
export type TimeValue = string | number | Date;

export type TimeUnit = 'number' | 'millisecond' | 'day' | 'business-day' | 'month';

/** Ties slots to times: slot s lies `(s - 1) * step` units after the origin. All calendar work is in UTC. */
export interface TimeAxis {
  readonly unit: TimeUnit;
  /** The time of slot 1, on the unit's own scale (see `toScale`). */
  readonly origin: number;
  readonly step: number;
  /** For months: the day that labels each one. 31 means its last day; absent, the label is `YYYY-MM`. */
  readonly dayOfMonth?: number;
}

export const DAY = 86_400_000;
const DAYS_A_YEAR = 365.25;
const ISO = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?)?$/;

/** Milliseconds since 1970 of a Date or of ISO text (UTC unless it names a zone); NaN for anything else. */
export function instantOf(value: unknown): number {
  if (typeof value !== 'string') {
    return Object.prototype.toString.call(value) === '[object Date]' ? (value as Date).getTime() : NaN;
  }
  const match = ISO.exec(value);
  if (!match) return NaN;
  const [, year, month, day = '01', clock = '00:00', zone = 'Z'] = match;
  // Date.parse would roll 30 February over into March.
  if (+day > 28 && +day > daysInMonth((+year - 1970) * 12 + +month - 1)) return NaN;
  return Date.parse(`${year}-${month}-${day}T${clock}${zone}`);
}

const monthStart = (month: number): number => Date.UTC(1970, month, 1);

/** The length of a month, counted from January 1970. */
export const daysInMonth = (month: number): number => (monthStart(month + 1) - monthStart(month)) / DAY;

/** 0 for Monday to 6 for Sunday. */
export const weekdayOf = (instant: number): number => (((Math.floor(instant / DAY) + 3) % 7) + 7) % 7;

/** An instant (or plain number) as a count of units since 1970. Months and business days are whole. */
export function toScale(unit: TimeUnit, instant: number): number {
  if (unit === 'day') return instant / DAY;
  if (unit === 'business-day') {
    return 5 * Math.floor((Math.floor(instant / DAY) + 3) / 7) + Math.min(4, weekdayOf(instant));
  }
  if (unit !== 'month') return instant;
  const date = new Date(instant);
  return (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
}

const isoDate = (instant: number): string => new Date(instant).toISOString().split('T')[0];

/** The time of a slot, which may be fractional or lie beyond the data. Dates are ISO text, to the nearest unit. */
export function timeAt({ unit, origin, step, dayOfMonth }: TimeAxis, slot: number): string | number {
  const exact = origin + (slot - 1) * step;
  const whole = Math.round(exact);
  switch (unit) {
    case 'number':
      return Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
    case 'millisecond':
      return new Date(whole).toISOString().replace('.000Z', 'Z');
    case 'day':
      return isoDate(whole * DAY);
    case 'business-day':
      return isoDate((whole + 2 * Math.floor(whole / 5) - 3) * DAY);
    case 'month':
      if (dayOfMonth === undefined) return isoDate(monthStart(whole)).slice(0, -3);
      return isoDate(monthStart(whole) + (Math.min(dayOfMonth, daysInMonth(whole)) - 1) * DAY);
  }
}

/** The slot at a time. On a dated axis a whole number is a year; with no axis the number is the slot itself. */
export function slotAt(axis: TimeAxis | undefined, time: TimeValue): number {
  const dated = axis !== undefined && axis.unit !== 'number';
  const number = typeof time === 'number' ? time : NaN;
  const instant = dated ? instantOf(Number.isInteger(number) ? `${number}-01` : time) : number;
  if (!Number.isFinite(instant)) {
    throw new InputError({
      code: 'BAD_TIME',
      message: `${show(time)} is not a time on this series' axis, which holds ${dated ? 'dates' : 'numbers'}.`,
      hint: dated ? 'Write it as 1990-06-30, 1990-06 or 1990.' : 'Give a number.',
    });
  }
  return axis ? 1 + (toScale(axis.unit, instant) - axis.origin) / axis.step : instant;
}

/** The number of slots in a year, if the axis holds dates. */
export function slotsPerYear(axis: TimeAxis | undefined): number | undefined {
  if (!axis || axis.unit === 'number') return undefined;
  const units = {
    millisecond: DAYS_A_YEAR * DAY,
    day: DAYS_A_YEAR,
    'business-day': (DAYS_A_YEAR * 5) / 7,
    month: 12,
  };
  return units[axis.unit] / axis.step;
}

const NAMED_STEPS: Readonly<Record<string, string>> = {
  '1 day': 'daily',
  '7 day': 'weekly',
  '1 business-day': 'business-daily',
  '1 month': 'monthly',
  '3 month': 'quarterly',
  '12 month': 'yearly',
  '3600000 millisecond': 'hourly',
};

/** The length of a slot in words: "weekly", "every 10 days". */
export function frequencyOf({ unit, step }: TimeAxis): string {
  const named = NAMED_STEPS[`${step} ${unit}`];
  if (named) return named;
  const rounded = (value: number): number => Number(value.toPrecision(6));
  if (unit === 'number') return `every ${rounded(step)}`;
  return unit === 'millisecond' ? `every ${rounded(step / 1000)} s` : `every ${rounded(step)} ${unit}s`;
}
