import type { Result, Row } from '@lagkit/core';
import { capitalised, printable } from './format.js';
import { intervalsOf, isRecord } from './shapes.js';

const FIRST_COLUMNS = ['name', 'time', 'value', 'lower', 'upper'];

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value) && value.length > 0 && value.every((entry) => typeof entry === 'string'))
    return value.join(' ');
  return JSON.stringify(value, (_key, entry: unknown) =>
    entry === Infinity || entry === -Infinity ? String(entry) : entry,
  );
}

/** One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvCell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return String(value);
  // CSV is often printed, so control characters are made visible here too.
  const text = printable(textOf(value));
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

type Cells = Record<string, unknown>;

/** Spreads `mcError: { lower }` into `mcErrorLower`, so that each number has a column. */
function flattened(row: object): Cells {
  return Object.fromEntries(
    Object.entries(row).flatMap(([key, value]) =>
      isRecord(value)
        ? Object.entries(value).map(([inner, entry]) => [key + capitalised(inner), entry])
        : [[key, value]],
    ),
  );
}

const NO_LIMITS = Object.fromEntries(
  ['se', 'lower', 'upper', 'pieces', 'mcError', 'flags'].map((key) => [key, undefined]),
);

/** A row's line; or, if it has several intervals, a line for each. */
function linesOf(row: Row, result: Result): Cells[] {
  const intervals = intervalsOf(row, result);
  const plain = { ...row, intervals: undefined };
  return intervals.length > 1
    ? intervals.map((interval) => flattened({ ...plain, ...NO_LIMITS, ...interval }))
    : [flattened(plain)];
}

/** One line for each of the result's estimates, with a column for each field that any of them has. */
export function toCsv(result: Result): string {
  const lines = result.estimates.flatMap((row) => linesOf(row, result));
  const filled = lines.flatMap((line) => Object.keys(line).filter((key) => line[key] !== undefined));
  const present = new Set(['name', 'value', ...filled]);
  const columns = [...new Set([...FIRST_COLUMNS.filter((key) => present.has(key)), ...present])];
  return [columns, ...lines.map((line) => columns.map((key) => line[key]))]
    .map((cells) => `${cells.map(csvCell).join(',')}\n`)
    .join('');
}
