import { counted, profileOf, seriesOf, type Series } from '@lagkit/core';
import { indices } from './lists.js';
import { refuse, type Log } from './log.js';
import type { Choice } from './options.js';

/** Fills each gap that lies between two values: with the earlier one, or along the line in time between them. */
function filled(values: Float64Array, slots: Float64Array, linear: boolean): Float64Array {
  const result = values.slice();
  let before = -1;
  values.forEach((value, after) => {
    if (Number.isNaN(value)) return;
    for (let i = before + 1; before >= 0 && i < after; i++) {
      const weight = linear ? (slots[i] - slots[before]) / (slots[after] - slots[before]) : 0;
      result[i] = values[before] + weight * (value - values[before]);
    }
    before = after;
  });
  return result;
}

/** Trims, drops or fills the gaps of a series. Nothing is extrapolated: incomplete rows at either end always go. */
export function treatGaps(series: Series, how: Choice<'gaps'>, log: Log): Series {
  if (how === 'keep' || profileOf(series).missing === 0) return series;
  const fills = how === 'linear' || how === 'previous';
  const { slots, time, names, length } = series;
  const columns = series.columns.map((values) => (fills ? filled(values, slots, how === 'linear') : values));
  const complete = indices(length).filter((i) => columns.every((values) => !Number.isNaN(values[i])));
  if (complete.length === 0)
    refuse('EMPTY_SERIES', 'No row has a value in every column.', 'Choose fewer columns.');
  const [from, to] = [complete[0], complete[complete.length - 1] + 1];
  const trimmed = length - (to - from);
  const inside = profileOf(series).missing - trimmed;
  if (trimmed > 0) log.decide('gaps', `${counted(trimmed, 'row')} trimmed from the ends`);

  if (how === 'drop' && inside > 0) {
    log.decide('gaps', `${inside} dropped`);
    log.warn(
      'GAPS_DROPPED',
      `${counted(inside, 'gap')} closed up. The rows left count as equally spaced, and are numbered from 1.`,
    );
    return seriesOf(
      columns.map((values) => Float64Array.from(complete, (i) => values[i])),
      names,
    );
  }
  if (fills && inside > 0) {
    log.decide('gaps', `${inside} filled (${how})`);
    log.warn(
      'GAPS_FILLED',
      `${counted(inside, 'gap')} filled. Filled values count as observations, so intervals may be too narrow.`,
    );
  }
  return {
    ...series,
    length: to - from,
    columns: columns.map((values) => values.slice(from, to)),
    slots: slots.slice(from, to).map((slot) => slot - slots[from] + 1),
    ...(time && { time: { ...time, origin: time.origin + (slots[from] - 1) * time.step } }),
  };
}
