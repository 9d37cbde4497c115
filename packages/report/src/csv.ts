import type { Result } from '@lagkit/core';

const FIRST_COLUMNS = ['name', 'time', 'value', 'lower', 'upper'];

/** One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvCell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number') return String(value);
  const text =
    Array.isArray(value) && value.every((entry) => typeof entry === 'string')
      ? value.join(' ')
      : typeof value === 'string'
        ? value
        : JSON.stringify(value);
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line for each of the result's estimates, with a column for each field that any of them has. */
export function toCsv({ estimates }: Result): string {
  const present = new Set(estimates.flatMap((row) => Object.keys(row)));
  const columns = [...new Set([...FIRST_COLUMNS.filter((key) => present.has(key)), ...present])];
  const lines = estimates.map((row) => columns.map((key) => csvCell(Reflect.get(row, key))).join(','));
  return `${[columns.join(','), ...lines].join('\n')}\n`;
}
