import { profileOf } from '../data/profile.js';
import type { Series } from '../data/series.js';
import { timeAt } from '../data/time.js';
import type { Fault } from '../errors.js';
import type { Definition } from '../methods/method.js';
import { counted, show } from '../wording.js';

/** Why a method cannot take this series, if it cannot. */
export function dataFault({ id, accepts }: Definition, series: Series): Fault | undefined {
  const { missing, firstMissing, constantColumn } = profileOf(series);
  const observed = series.length - missing;
  const [fewest, most] = accepts.columns;
  const { names } = series;

  if (names.length < fewest || names.length > most) {
    const bound =
      names.length < fewest ? `at least ${counted(fewest, 'column')}` : `at most ${counted(most, 'column')}`;
    return {
      code: 'WRONG_COLUMN_COUNT',
      message: `${id} takes ${fewest === most ? counted(most, 'column') : bound}, but the data have ${names.length}: ${show(names)}.`,
      hint: 'Pass just the columns to use; on the command line, name each with --column.',
    };
  }
  if (observed < accepts.minLength) {
    return {
      code: 'TOO_SHORT',
      message: `${id} needs at least ${accepts.minLength} observations, but the series has ${observed}.`,
      hint: 'Supply a longer series.',
      details: { observations: observed, needed: accepts.minLength },
    };
  }
  if (constantColumn !== undefined && !accepts.constant) {
    return {
      code: 'CONSTANT_SERIES',
      message: `${show(constantColumn)} is constant, up to rounding, so ${id} has nothing to work on.`,
      hint: 'Check that this is the right column, and that its values were not rounded too coarsely.',
    };
  }
  if (firstMissing !== undefined && !accepts.gaps) {
    const when = series.time ? ` (${timeAt(series.time, series.slots[firstMissing - 1])})` : '';
    return {
      code: 'GAPS_NOT_SUPPORTED',
      message: `${id} cannot take gaps, and the series has ${counted(missing, 'missing value')}, the first at observation ${firstMissing}${when}.`,
      hint: 'Use a stretch without gaps, or methods that accept them. On the command line, --gaps trim, drop, linear or previous removes them.',
      details: { missing, first: firstMissing },
    };
  }
  if (!series.regular && !accepts.irregular) {
    return {
      code: 'IRREGULAR_NOT_SUPPORTED',
      message: `${id} needs equally spaced times, and those of this series are irregular.`,
      hint: 'Leave the times out to treat the rows as equally spaced, or choose methods that accept irregular times.',
    };
  }
  return undefined;
}
