import { counted, show } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import { sampleOf, type Frame } from '../layout/frame.js';
import { countOf, isMonotone, modeOf, stepsOf } from '../lists.js';
import { refuse, type Log } from '../log.js';
import type { Choice, ReadOptions } from '../options.js';
import { DAY, dayOf, parseDate, PRECISIONS } from './dates.js';
import { refuseTime, requireValid, type Times } from './times.js';

type Order = Choice<'dateOrder'>;

/** Where the year, month and day stand among the three fields. */
const PLACES = { dmy: [2, 1, 0], mdy: [2, 0, 1], ymd: [0, 1, 2] };
const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** A column of dates, taken apart. */
interface Parsed {
  /** Three for each row. */
  readonly fields: Uint16Array;
  readonly open: Uint8Array;
  readonly short: Uint8Array;
  /** Indices into PRECISIONS. */
  readonly precisions: Uint8Array;
  readonly clocks: Float64Array;
  /** NaN where no zone is named. */
  readonly offsets: Float64Array;
}

function parseColumn(frame: Frame, column: number): Parsed {
  const n = frame.length;
  const parsed = {
    fields: new Uint16Array(3 * n),
    open: new Uint8Array(n),
    short: new Uint8Array(n),
    precisions: new Uint8Array(n),
    clocks: new Float64Array(n),
    offsets: new Float64Array(n),
  };
  for (let row = 0; row < n; row++) {
    const date = parseDate(frame.cell(row, column)) ?? refuseTime(frame, row, [column], 'a date');
    for (let k = 0; k < 3; k++) parsed.fields[3 * row + k] = date.fields[k];
    parsed.open[row] = Number(date.open);
    parsed.short[row] = Number(date.short);
    parsed.precisions[row] = PRECISIONS.indexOf(date.precision);
    parsed.clocks[row] = date.clock ?? 0;
    parsed.offsets[row] = date.offset ?? NaN;
  }
  return parsed;
}

/** Each row's day. Two-digit years run on from row to row, and the latest falls between 1950 and 2049. */
function daysIn({ fields, open, short }: Parsed, order: Order): Float64Array {
  const field = (row: number, k: number): number => fields[3 * row + (open[row] ? PLACES[order][k] : k)];
  const years = new Float64Array(open.length);
  for (let row = 0; row < years.length; row++) {
    const year = field(row, 0);
    years[row] = short[row] && row > 0 ? year + 100 * Math.round((years[row - 1] - year) / 100) : year;
  }
  const shift = short[0] ? 100 * Math.floor((2049 - extent(years)[1]) / 100) : 0;
  return years.map((year, row) => dayOf(year + (short[row] ? shift : 0), field(row, 1), field(row, 2)));
}

/** The share of the steps between days that have the usual length, any month counting as 30 days. */
function evenness(days: Float64Array): number {
  const steps = stepsOf(days)
    .filter((step) => step !== 0)
    .map((step) => (Math.abs(step) < 28 * DAY ? step : 30 * DAY * Math.round(step / (30.44 * DAY))));
  const usual = modeOf(steps);
  return steps.length < 2 ? 0 : countOf(steps, (step) => step === usual) / steps.length;
}

function spanOf(days: Float64Array): number {
  const [first, last] = extent(days);
  return last - first;
}

/** The order that the calendar allows; failing that, the only one that spaces the dates evenly. */
function chooseOrder(frame: Frame, column: number, parsed: Parsed, log: Log): Order {
  const orders: Order[] = parsed.open.every((open, row) => !open || parsed.short[row])
    ? ['dmy', 'mdy', 'ymd']
    : ['dmy', 'mdy'];
  const all = orders.map((order) => {
    const days = daysIn(parsed, order);
    return { order, days, invalid: countOf(days, Number.isNaN) };
  });
  const fewest = Math.min(...all.map(({ invalid }) => invalid));
  let readings = all.filter(({ invalid }) => invalid === fewest);
  const [{ days, order: first }] = readings;
  if (fewest > 0) return first;
  // Nobody writes month.day.year, and few put a two-digit year first.
  const dotted = /^\d+\./.test(frame.cell(parsed.open.indexOf(1), column));
  if (dotted && first === 'dmy') readings = readings.filter(({ order }) => order !== 'mdy');
  if (first !== 'ymd')
    readings = readings.filter((one) => one.order !== 'ymd' || spanOf(one.days) < spanOf(days));
  const row = days.findIndex((day, i) => readings.some((one) => one.days[i] !== day));
  if (row < 0) return first;

  const [best, next] = readings
    .map(({ order, days }) => ({ order, score: evenness(days) }))
    .sort((a, b) => b.score - a.score);
  const where = `${frame.place(row)} has ${show(frame.cell(row, column))}`;
  if (best.score < 0.9 || best.score < next.score + 0.01) {
    refuse(
      'AMBIGUOUS_DATE',
      `${where}, and no date in the file tells whether it is ${readings.map(({ order }) => ORDER_WORDS[order]).join(' or ')}.`,
      `Give ${readings.map(({ order }) => `--date-order ${order}`).join(' or ')}.`,
    );
  }
  log.warn(
    'DATE_ORDER_GUESSED',
    `${where}. It was read ${ORDER_WORDS[best.order]}, which spaces the dates evenly; --date-order settles it.`,
  );
  return best.order;
}

/** The order that some date in a column proves, for reading parts of that column alike. */
export function provedOrder(frame: Frame, column: number): Order | undefined {
  const dates = sampleOf(frame, column, 2000).map(parseDate);
  const proves = (k: number): boolean =>
    dates.some((date) => date?.open && !date.short && date.fields[k] > 12);
  return proves(0) === proves(1) ? undefined : proves(0) ? 'dmy' : 'mdy';
}

const FREQUENCIES = { yearly: 'year', quarterly: 'quarter', monthly: 'month' } as const;

/** Of years, quarters and months listed together, keeps one kind: by default the finest. */
function keepOnePrecision(
  frame: Frame,
  column: number,
  { precisions }: Parsed,
  options: ReadOptions,
  log: Log,
): number {
  const [coarsest, finest] = extent(precisions);
  const kept = options.frequency ? PRECISIONS.indexOf(FREQUENCIES[options.frequency]) : finest;
  if (!precisions.includes(kept))
    refuse('INAPPLICABLE_OPTION', `The file has no ${options.frequency} rows.`, 'Leave out --frequency.');
  if (coarsest === finest || options.frequency) return kept;
  const other = precisions.findIndex((precision) => precision !== kept);
  if (PRECISIONS[finest] === 'day') refuseTime(frame, other, [column], 'a full date like the others');
  const left = countOf(precisions, (precision) => precision !== kept);
  log.warn(
    'MIXED_FREQUENCIES',
    `The file lists periods of several lengths. Each ${PRECISIONS[kept]} was read, and ${counted(left, 'row')} such as ${show(frame.cell(other, column))} left out; --frequency chooses.`,
  );
  return kept;
}

/** Years such as 2019/20. Up to 2011/12 they could be months, but each would be a month later than the last. */
function splitYears(frame: Frame, column: number): Times | undefined {
  const firstYear = (row: number): number => {
    const [, first, second] = /^(\d{4})[-/](\d\d)$/.exec(frame.cell(row, column)) ?? [];
    return (+first + 1) % 100 === +second ? +first : NaN;
  };
  if (frame.length < 2 || Number.isNaN(firstYear(0) + firstYear(1))) return undefined;
  const values = new Float64Array(frame.length).map((_, row) => firstYear(row));
  return { values: requireValid(frame, [column], values), scale: 'year', form: 'split years, by the first' };
}

/** Reads a column of dates or timestamps written as text. */
export function readDates(frame: Frame, column: number, options: ReadOptions, log: Log): Times {
  const years = splitYears(frame, column);
  if (years) return years;
  const parsed = parseColumn(frame, column);
  const { fields, clocks, offsets, precisions } = parsed;
  const open = parsed.open.includes(1);
  const order = open ? (options.dateOrder ?? chooseOrder(frame, column, parsed, log)) : 'ymd';
  if (open) log.decide('date order', ORDER_WORDS[order]);
  const days = requireValid(frame, [column], daysIn(parsed, order));
  const kept = keepOnePrecision(frame, column, parsed, options, log);
  const precision = PRECISIONS[kept];

  const short = parsed.short.indexOf(1);
  if (short >= 0) {
    // In "Jan-05, Jan-06" the numbers may as well be days.
    if (precision === 'month' && fields[1] === fields[4] && Math.max(fields[0], fields[3]) <= 31)
      refuseTime(frame, short, [column], 'clearly a month and year');
    log.warn(
      'CENTURY_GUESSED',
      `Years have two digits: ${show(frame.cell(short, column))} was read as in ${new Date(days[short]).getUTCFullYear()}. Write four if that is wrong.`,
    );
  }
  if (precision !== 'day') {
    const values = days.map((day, row) =>
      precisions[row] !== kept ? NaN : precision === 'year' ? fields[3 * row] : day,
    );
    return { values, scale: precision === 'year' ? 'year' : 'month', form: `a ${precision} each` };
  }

  // One local time of day marks daily data, whatever summer time does to the offset.
  const daily = clocks.every((clock) => clock === clocks[0]) && clocks[0] < DAY;
  if (daily && (isMonotone(days) || offsets.every((offset) => Object.is(offset, offsets[0]))))
    return { values: days, scale: 'instant', form: 'dates' };
  const zoned = countOf(offsets, Number.isFinite);
  if (zoned > 0 && zoned < frame.length)
    log.warn('MIXED_ZONES', 'Some times name a zone and some do not. Those without were taken as UTC.');
  const values = days.map((day, row) => day + clocks[row] - (offsets[row] || 0));
  const form = zoned > 0 ? 'timestamps, converted to UTC' : 'timestamps without a zone, taken as UTC';
  return { values: requireValid(frame, [column], values), scale: 'instant', form };
}
