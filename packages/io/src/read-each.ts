import { isLagkitError, type LagkitError } from '@lagkit/core';
import { askedColumns, distinctNames, valueColumns } from './columns.js';
import { findColumn, sampleOf, withRows, type Frame } from './layout/frame.js';
import { indices } from './lists.js';
import { Log } from './log.js';
import type { ReadOptions } from './options.js';
import { openFrame, readColumns, withTimes, type Reading } from './read.js';
import { provedOrder } from './time/date-column.js';
import { commonKind } from './values/kinds.js';
import { markOfTable } from './values/numbers.js';

export interface ReadEachOptions extends ReadOptions {
  /** The column whose values name the series of a long file. Without it, each column is a series. */
  readonly group?: string;
}

/** One series of a file, or the reason why it cannot be read. */
export type NamedReading = { readonly name: string } & (Reading | { readonly error: LagkitError });

/** The series of a file. Each is turned into numbers only when it is reached, and is not kept. */
export interface Readings extends Iterable<NamedReading> {
  readonly names: readonly string[];
  /** Reads the series with this index among the names. */
  at(index: number): NamedReading;
}

function lazily(names: readonly string[], read: (index: number) => Reading): Readings {
  const at = (index: number): NamedReading => {
    try {
      return { name: names[index], ...read(index) };
    } catch (error) {
      if (!isLagkitError(error)) throw error;
      return { name: names[index], error };
    }
  };
  return {
    names,
    at,
    *[Symbol.iterator]() {
      for (let index = 0; index < names.length; index++) yield at(index);
    },
  };
}

function byGroup(
  frame: Frame,
  group: number,
  asked: readonly number[],
  given: ReadOptions,
  log: Log,
): Readings {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < frame.length; row++) {
    const name = frame.cell(row, group);
    if (name === '' && frame.names.every((_, j) => frame.cell(row, j) === '')) continue;
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  // What the whole file shows about its dates holds for a series too short to show it.
  const dates = indices(frame.names.length).find((j) => commonKind(sampleOf(frame, j)) === 'date');
  const options = {
    ...given,
    dateOrder: given.dateOrder ?? (dates === undefined ? undefined : provedOrder(frame, dates)),
  };
  const rows = [...groups.values()];
  return lazily([...groups.keys()], (index) => {
    const own = new Log(log);
    const timed = withTimes(withRows(frame, rows[index]), [group, ...asked], options, own);
    return readColumns(
      timed,
      asked.length > 0 ? asked : valueColumns(timed.frame, timed.timing, [group], own),
      options,
      own,
    );
  });
}

/**
 * Reads a file of many series: the columns of a wide file, or the groups of a long one, whose rows may come in any order.
 * A fault of the whole file is thrown; a fault in one series comes as its `error`, and the rest go on.
 */
export async function readEach(bytes: Uint8Array, options: ReadEachOptions = {}): Promise<Readings> {
  const log = new Log();
  const whole = await openFrame(bytes, options, log);
  const frame = { ...whole, mark: markOfTable(whole) };
  const asked = askedColumns(frame, options.columns);
  if (options.group !== undefined)
    return byGroup(frame, findColumn(frame, options.group), asked, options, log);

  const timed = withTimes(frame, asked, options, log);
  const columns = asked.length > 0 ? asked : valueColumns(timed.frame, timed.timing, [], log, true);
  return lazily(distinctNames(frame, columns), (index) =>
    readColumns(timed, [columns[index]], options, new Log(log)),
  );
}
