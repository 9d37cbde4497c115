import { extent, median } from '@lagkit/numerics';
import { InputError } from '../errors.js';
import { show } from '../wording.js';
import {
  DAY,
  daysInMonth,
  instantOf,
  toScale,
  weekdayOf,
  type TimeAxis,
  type TimeUnit,
  type TimeValue,
} from './time.js';

export interface Layout {
  readonly axis: TimeAxis;
  /** The slot of each given time, from 1: whole numbers if `regular`. */
  readonly slots: Float64Array;
  readonly regular: boolean;
}

/** Times that would fill less than this share of a grid are irregular, not a grid with gaps. */
const SPARSEST_GRID = 1 / 20;

/** The share of a step by which a time may miss its slot, through rounding or the jitter of a clock. */
const JITTER = 0.01;

const spacings = (x: Float64Array): Float64Array => x.subarray(1).map((value, i) => value - x[i]);

/**
 * Places times on the grid of months, weeks, business days or equal steps that they follow, so that absent times become
 * gaps. Times that follow none are irregular, and a slot is their median spacing, or `step` if that is given.
 */
export function layOut(times: ArrayLike<TimeValue>, step?: number, epoch = false): Layout {
  const instants = readInstants(times, typeof times[0] === 'number');
  const numeric = typeof times[0] === 'number' && !epoch;
  const midnights = !numeric && instants.every((instant) => instant % DAY === 0);
  const unit: TimeUnit = numeric ? 'number' : midnights ? 'day' : 'millisecond';
  const scaled = instants.map((instant) => toScale(unit, instant));
  if (times.length === 1)
    return { axis: { unit, origin: scaled[0], step: 1 }, slots: Float64Array.of(1), regular: true };

  if (step === undefined) {
    const calendar = midnights
      ? (monthGrid(instants, times[0]) ?? weekGrid(scaled) ?? businessGrid(instants))
      : undefined;
    const grid = calendar ?? equalSteps(unit, scaled);
    if (grid) return grid;
  }
  const axis = { unit, origin: scaled[0], step: step ?? median(spacings(scaled)) };
  const slots = scaled.map((value) => 1 + (value - axis.origin) / axis.step);
  return { axis, slots, regular: slots.every((slot, i) => slot === i + 1) };
}

function readInstants(times: ArrayLike<TimeValue>, numeric: boolean): Float64Array {
  const instants = new Float64Array(times.length);
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    instants[i] = numeric && typeof time === 'number' ? time : numeric ? NaN : instantOf(time);
    if (!Number.isFinite(instants[i])) {
      throw new InputError({
        code: 'BAD_TIME',
        message: `Time ${i + 1}, ${show(time)}, is not ${numeric ? 'a finite number like the first' : 'a valid date'}.`,
        hint: 'Give all times as numbers, or all as Dates or ISO text such as 2020-01-31.',
      });
    }
    if (i > 0 && instants[i] <= instants[i - 1]) {
      const tied = instants[i] === instants[i - 1];
      throw new InputError({
        code: tied ? 'REPEATED_TIME' : 'UNSORTED_TIMES',
        message: `Time ${i + 1}, ${show(time)}, ${tied ? 'repeats' : 'is earlier than'} the one before it.`,
        hint: tied
          ? 'Keep one value for each time, or average them.'
          : 'Sort the rows by time, oldest first.',
        details: { row: i + 1 },
      });
    }
  }
  return instants;
}

function equalSteps(unit: TimeUnit, scaled: Float64Array): Layout | undefined {
  const [least] = extent(spacings(scaled));
  const origin = scaled[0];
  const span = scaled[scaled.length - 1] - origin;
  // The whole span measures the step more exactly than one difference does.
  const steps = spacings(scaled).reduce((total, spacing) => total + Math.round(spacing / least), 0);
  if (!(least > 0) || scaled.length < SPARSEST_GRID * steps) return undefined;
  const step = span / steps;
  const slots = scaled.map((value) => 1 + Math.round((value - origin) / step));
  const onGrid = slots.every((slot, i) => Math.abs((scaled[i] - origin) / step + 1 - slot) < JITTER);
  return onGrid ? { axis: { unit, origin, step }, slots, regular: true } : undefined;
}

function monthGrid(instants: Float64Array, first: TimeValue): Layout | undefined {
  if (extent(spacings(instants))[0] < 25 * DAY) return undefined;
  const months = instants.map((instant) => toScale('month', instant));
  const days = instants.map((instant) => new Date(instant).getUTCDate());
  const toEnd = days.map((day, i) => daysInMonth(months[i]) - day);
  // A monthly date may slip a few days, to avoid a weekend or to mark the middle of the month.
  const [earliest, latest] = extent(days);
  const atEnd = extent(toEnd)[1] <= 4 && latest > earliest;
  const grid = atEnd || latest - earliest <= 4 ? equalSteps('month', months) : undefined;
  if (!grid || (typeof first === 'string' && first.length === 'YYYY-MM'.length)) return grid;
  return { ...grid, axis: { ...grid.axis, dayOfMonth: atEnd ? 31 : Math.round(median(days)) } };
}

/** Weekly dates, a few of which a holiday has moved by a day or two. */
function weekGrid(days: Float64Array): Layout | undefined {
  if (median(spacings(days)) !== 7) return undefined;
  const anchor = days[spacings(days).indexOf(7)];
  const nearest = days.map((day) => anchor + 7 * Math.round((day - anchor) / 7));
  const slips = days.map((day, i) => Math.abs(day - nearest[i]));
  const few = slips.filter((slip) => slip > 0).length <= days.length / 5;
  return few && extent(slips)[1] <= 2 ? equalSteps('day', nearest) : undefined;
}

function businessGrid(instants: Float64Array): Layout | undefined {
  const daysToLast = (instants[instants.length - 1] - instants[0]) / DAY;
  const crossesWeekend = instants.length > 3 && weekdayOf(instants[0]) + daysToLast >= 7;
  if (!crossesWeekend || instants.some((instant) => weekdayOf(instant) > 4)) return undefined;
  const scaled = instants.map((instant) => toScale('business-day', instant));
  const grid = equalSteps('business-day', scaled);
  return grid?.axis.step === 1 ? grid : undefined;
}
