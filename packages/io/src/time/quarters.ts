import { show } from '@lagkit/core';
import type { Frame } from '../layout/frame.js';
import type { Log } from '../log.js';
import { dayOf } from './dates.js';
import type { Timing } from './times.js';
import { isNamed } from './words.js';

/** Periods such as 1974:01 that count to 4 and start again are quarters, not months. */
export function withQuarters(frame: Frame, timing: Timing, log: Log): Timing {
  const [column] = timing.columns;
  const counted = timing.scale === 'month' && /^\d{4}[-/:]?\d\d?$/.test(frame.cell(0, column));
  if (!counted || isNamed('month', frame.names[column])) return timing;
  const months = timing.values.map((time) => new Date(time).getUTCMonth());
  const years = timing.values.map((time) => new Date(time).getUTCFullYear());
  const wraps = new Set(months).size === 4 && new Set(years).size > 1;
  if (!months.every((month) => month < 4) || !(wraps || isNamed('quarter', frame.names[column])))
    return timing;
  log.warn(
    'TIME_GUESSED',
    `Periods such as ${show(frame.cell(0, column))} count no higher than 4, and were read as quarters.`,
  );
  return {
    ...timing,
    values: years.map((year, i) => dayOf(year, 3 * months[i] + 1, 1)),
    form: 'year and quarter',
  };
}
