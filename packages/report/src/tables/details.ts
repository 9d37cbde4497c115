import type { Result } from '@lagkit/core';
import { capitalised, wordsOf } from '../format.js';
import { dataSentence } from '../sentences.js';
import { isConfidenceCurves, isLines, isRecord, isRegion, isRows, kindOf } from '../shapes.js';
import { alike, cellOf, isBulky, isRecords, isSpec, methodText, type TextTable } from './cells.js';
import { rowTable } from './rows.js';

const MOST_DETAIL_ROWS = 10;

function recordTable(records: readonly Record<string, unknown>[]): TextTable {
  const keys = [...new Set(records.flatMap((record) => Object.keys(record)))];
  const shows = keys.map((key) =>
    alike(
      records.map((record) => record[key]),
      5,
    ),
  );
  const firstNumeric = keys.findIndex((key) => typeof records[0][key] === 'number');
  return {
    header: keys.map(wordsOf),
    rows: records.map((record) => keys.map((key, j) => shows[j](record[key]))),
    textColumns: firstNumeric < 0 ? keys.length : firstNumeric,
  };
}

/** The details that no sentence or figure gives. */
function listedDetails({ details }: Result): [string, unknown][] {
  return Object.entries(details).filter(
    ([key, value]) =>
      !['notes', 'nullHypothesis', 'conclusion', 'simultaneous'].includes(key) &&
      !(key === 'change' && isRows(value)) &&
      !isBulky(value) &&
      !(value === undefined || isLines(value) || isConfidenceCurves(value) || isRegion(value)),
  );
}

/** A table for each of the details that is a list of objects. */
export function detailTables(result: Result): TextTable[] {
  return listedDetails(result).flatMap(([key, all]) => {
    if (!isRecords(all)) return [];
    const shown = all.slice(0, MOST_DETAIL_ROWS);
    return {
      ...(isRows(shown) ? rowTable(shown, result, 'value') : recordTable(shown)),
      title: capitalised(wordsOf(key)),
      ...(shown.length < all.length && { footer: `${shown.length} of ${all.length}` }),
    };
  });
}

/** The other details, each as a name and its value. `brief` keeps only those that can be read at a glance. */
export function factsOf(result: Result, { brief = false } = {}): [string, string][] {
  const { estimates, data } = result;
  // Of lists: whole numbers, such as lags; words; and those with an entry for each column, such as means.
  const isBrief = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.length === data.columns.length ||
        value.every((entry) => Number.isInteger(entry) || typeof entry === 'string')
      : !isRecord(value) || isSpec(value);
  const repeatsEstimates = (value: unknown): boolean => {
    const entries: unknown[] = Array.isArray(value) ? value.flat(3) : [NaN];
    return entries.length === estimates.length && entries.every((entry, j) => entry === estimates[j].value);
  };
  return listedDetails(result)
    .filter(([, value]) => !isRecords(value) && !repeatsEstimates(value) && (!brief || isBrief(value)))
    .map(([key, value]) => [wordsOf(key), cellOf(value)]);
}

/** What was run, and on what. */
export function runOf(result: Result): [string, string][] {
  const { replicates, seed } = result.pipeline;
  const lines: [string, string][] = [['data', dataSentence(result)]];
  for (const [role, value] of Object.entries(result.pipeline)) {
    for (const spec of [value].flat().filter(isSpec))
      lines.push([role === 'otherIntervals' ? 'interval' : role, methodText(spec)]);
  }
  if (replicates !== undefined) lines.push(['replicates', `${replicates}, seed ${seed}`]);
  else if (kindOf(result) === 'coverage') lines.push(['seed', String(seed)]);
  return lines;
}
