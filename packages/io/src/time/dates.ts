import { monthNamed } from './words.js';

export const DAY = 86_400_000;

/** The length of the period that a time names, from coarse to fine. */
export const PRECISIONS = ['year', 'half', 'quarter', 'month', 'day'] as const;
export type Precision = (typeof PRECISIONS)[number];

/** A date as it was written. */
export interface Written {
  /** Year, month and day, unless the order is `open`. */
  readonly fields: readonly [number, number, number];
  readonly precision: Precision;
  /** The fields stand as in the cell, as with 01/02/2020, and the column must tell their order. */
  readonly open?: boolean;
  /** The year has two digits. */
  readonly short?: boolean;
  /** Milliseconds since midnight. */
  clock?: number;
  /** Milliseconds ahead of UTC, where a zone is named. */
  offset?: number;
}

/** Milliseconds since 1970 at the start of a day, in UTC; NaN if the calendar has no such day. */
export function dayOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && year >= 100 && year <= 9999)) return NaN;
  if (!Number.isInteger(year) || !Number.isInteger(month) || !Number.isInteger(day)) return NaN;
  const instant = Date.UTC(year, month - 1, day);
  return day > 28 && instant >= Date.UTC(year, month, 1) ? NaN : instant;
}

/** The Monday of an ISO week. Week 1 is the one that holds 4 January. */
export function mondayOf(year: number, week: number): number {
  const fourth = dayOf(year, 1, 4);
  const monday = fourth + (7 * (week - 1) - ((new Date(fourth).getUTCDay() + 6) % 7)) * DAY;
  return Number.isInteger(week) && new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday : NaN;
}

const CLOCK =
  /(?:^|[T _]|, )(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\.?)?(?: Uhr)? ?(Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

function clockFrom([, hour, minute, second = '0', half]: RegExpExecArray): number {
  const seconds = Number(second.replace(',', '.'));
  if (+hour > (half ? 12 : 24) || +minute > 59 || seconds >= 61) return NaN;
  const hours = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour;
  return Math.round(((hours * 60 + +minute) * 60 + seconds) * 1000);
}

/** Milliseconds since midnight of a cell that is only a time of day; otherwise NaN. */
export function clockOf(cell: string): number {
  const match = cell.length < 40 ? CLOCK.exec(cell) : null;
  return match?.index === 0 && !match[6] ? clockFrom(match) : NaN;
}

const PARTS: Readonly<Record<string, readonly [Precision, number]>> = {
  m: ['month', 1],
  q: ['quarter', 3],
  t: ['quarter', 3],
  k: ['quarter', 3],
  h: ['half', 6],
  s: ['half', 6],
};

function partOfYear(year: string, letter: string, count: string): Written {
  if (/w/i.test(letter)) {
    const monday = new Date(mondayOf(+year, +count));
    return {
      fields: [monday.getUTCFullYear(), monday.getUTCMonth() + 1, monday.getUTCDate()],
      precision: 'day',
    };
  }
  const [precision, months] = PARTS[letter.toLowerCase()];
  return { fields: [+year, (+count - 1) * months + 1, 1], precision };
}

function withMonthName(year: string, name: string, day?: string): Written | undefined {
  const month = monthNamed(name);
  if (!month) return undefined;
  return {
    fields: [+year, month, Number(day ?? 1)],
    precision: day ? 'day' : 'month',
    short: year.length < 4,
  };
}

const numeric = (year: string, month: string, day?: string): Written => ({
  fields: [+year, +month, Number(day ?? 1)],
  precision: day ? 'day' : 'month',
});

const FORMS: readonly (readonly [RegExp, (parts: string[]) => Written | undefined])[] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, y, , m, d]) => numeric(y, m, d)],
  [
    /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/,
    ([, a, , b, c]) => ({ fields: [+a, +b, +c], precision: 'day', open: true, short: c.length < 4 }),
  ],
  [/^(\d{4})[-/:](\d\d?)$/, ([, y, m]) => numeric(y, m)],
  [/^(\d\d?)[-/](\d{4})$/, ([, m, y]) => numeric(y, m)],
  [/^(\d{4})(\d\d)(\d\d)$/, ([, y, m, d]) => numeric(y, m, d)],
  [/^(\d{4})M(\d\d)D(\d\d)$/, ([, y, m, d]) => numeric(y, m, d)],
  [/^(\d{4})[年년] ?(\d\d?)[月월] ?(?:(\d\d?)[日일])?$/, ([, y, m, d]) => numeric(y, m, d)],
  [/^(\d{4})[-/:_ ]?([mqtkhsw])(\d\d?)$/i, ([, y, letter, count]) => partOfYear(y, letter, count)],
  [/^([qtkhs])(\d)[-/ ]?(\d{4})$/i, ([, letter, count, y]) => partOfYear(y, letter, count)],
  [
    /^([1-4])(?:Q|\. Quartal|(?:st|nd|rd|th) quarter) ?(\d{4})$/i,
    ([, count, y]) => partOfYear(y, 'q', count),
  ],
  [/^(?:YR|FY ?)?(\d{4})(?: \[YR\d{4}\]|年)?$/, ([, y]) => ({ fields: [+y, 1, 1], precision: 'year' })],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/u,
    ([, d, name, y]) => withMonthName(y, name, d),
  ],
  [
    /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/u,
    ([, name, d, y]) => withMonthName(y, name, d),
  ],
  [/^(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4})$/u, ([, name, y]) => withMonthName(y, name)],
  [/^(\p{L}{3,})\.?(?:[-/ ]| ?')(\d\d)$/u, ([, name, y]) => withMonthName(y, name)],
  [/^(\d{4})[-/ ]?(\p{L}{3,})\.?(?:[-/ ](\d\d?))?$/u, ([, y, name, d]) => withMonthName(y, name, d)],
];

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** Takes a date or timestamp apart. Whether the calendar has that day is not checked. */
export function parseDate(cell: string): Written | undefined {
  if (cell.length > 60 || !/\d/.test(cell)) return undefined;
  const text =
    cell.includes(' ') || cell.includes('\u202f') ? cell.replace(/\s+/g, ' ').replace(WEEKDAY, '') : cell;
  const time = text.includes(':') ? CLOCK.exec(text) : null;
  const date = time ? text.slice(0, time.index) : text;
  const figuresOnly = /^[\d\s.,;+-]*$/.test(date);
  for (const [form, read] of FORMS) {
    // The forms with a month's name, in any script, are slow to compile.
    if (figuresOnly && form.unicode) continue;
    const parts = form.exec(date);
    const written = parts && read(parts);
    if (!written) continue;
    if (time) {
      const [zone, sign, hours, minutes = '0'] = time.slice(5);
      written.clock = clockFrom(time);
      if (sign) written.offset = (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) * 60_000;
      else if (zone) written.offset = 0;
    }
    return written;
  }
  return undefined;
}

export const isDate = (cell: string): boolean => parseDate(cell) !== undefined;
