import { formatMethod, type MethodSpec } from '@lagkit/core';
import { formatNumber, wordsOf } from '../format.js';
import { isNumbers, isRecord } from '../shapes.js';

/** A table as cells of text, which the terminal and the page lay out in their own ways. */
export interface TextTable {
  readonly title?: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns, from the left, hold words and not numbers. */
  readonly textColumns: number;
  /** Says how much is shown, where that is not all. */
  readonly footer?: string;
}

const MOST_LISTED = 25;

export const isSpec = (value: unknown): value is MethodSpec =>
  isRecord(value) && typeof value.id === 'string' && isRecord(value.options);

export const isRecords = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every((entry) => isRecord(entry) && !isSpec(entry));

/** Six digits say enough on screen; the JSON keeps them all. */
export function methodText(spec: MethodSpec): string {
  const round = (_key: string, value: unknown): unknown => {
    if (typeof value === 'function') return 'function';
    return typeof value === 'number' && Number.isFinite(value) ? Number(formatNumber(value)) : value;
  };
  const text = formatMethod(JSON.parse(JSON.stringify(spec, round)) as MethodSpec);
  return text.replace(/\[((?:[^[\],]+,){12})(?:[^[\],]+,){4,}/g, '[$1...,');
}

/** A list too long to read, which only the JSON gives. */
export const isBulky = (value: unknown): boolean =>
  Array.isArray(value) && isNumbers(value.flat(3)) && value.flat(3).length > MOST_LISTED;

/** Any plain value as the text of one cell. */
export function cellOf(value: unknown): string {
  if (typeof value === 'number' || value === null || value === undefined) return formatNumber(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (isSpec(value)) return methodText(value);
  if (isRecord(value))
    return Object.entries(value)
      .filter(([, entry]) => !isBulky(entry) && !isRecords(entry))
      .map(([key, entry]) => `${wordsOf(key)} ${cellOf(entry)}`)
      .join('; ');
  if (!Array.isArray(value)) return String(value);
  const cells = value
    .slice(0, MOST_LISTED)
    .map((entry) => (Array.isArray(entry) ? `[${cellOf(entry)}]` : cellOf(entry)));
  return (
    [...cells, ...(value.length > MOST_LISTED ? [`... (${value.length} in all)`] : [])].join(', ') || 'none'
  );
}

/** Shows a column's numbers to the same decimal place: that of the largest one's last digit. */
export function alike(values: readonly unknown[], digits: number): (value: unknown) => string {
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const sizes = numbers.map(Math.abs).filter((size) => size > 0);
  const largest = Math.max(...sizes);
  if (numbers.every(Number.isInteger) || largest > 1000 * Math.min(...sizes)) return cellOf;
  return (value) => {
    if (typeof value !== 'number') return cellOf(value);
    const text = formatNumber(value, largest / 10 ** (digits - 3));
    // A level or a root just short of 1 is a different thing from 1.
    return Math.abs(Number(text)) === 1 && Math.abs(value) < 1 ? cellOf(value) : text;
  };
}
