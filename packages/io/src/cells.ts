import { InputError } from '@lagkit/core';
import Papa from 'papaparse';

export interface Cells {
  readonly delimiter: string;
  readonly rows: string[][];
}

/** Splits text into trimmed cells. A tab or semicolon outranks a comma, which may then be a decimal mark. */
export function splitCells(text: string): Cells {
  const firstLine = text
    .slice(0, 10_000)
    .split(/[\r\n]/, 1)[0]
    .replace(/"[^"]*"/g, '');
  const delimiter = ['\t', ';'].find((mark) => firstLine.includes(mark)) ?? ',';
  const { data, errors } = Papa.parse<string[]>(text.trimEnd(), { delimiter });
  if (errors.length > 0) {
    throw new InputError({
      code: 'BAD_FILE',
      message: `Line ${(errors[0].row ?? 0) + 1} is not valid CSV: ${errors[0].message}.`,
      hint: 'Check its quotes.',
    });
  }
  return { delimiter, rows: data.map((row) => row.map((cell) => cell.trim())) };
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = /^(|na|nan|null)$/i;

/** A cell's number; NaN if it is missing; undefined if it is text. */
export function numberOf(cell: string, decimal: string): number | undefined {
  if (MISSING.test(cell)) return NaN;
  if (decimal === ',' && cell.includes('.')) return undefined;
  const plain = cell.replace(decimal, '.');
  return NUMBER.test(plain) ? Number(plain) : undefined;
}
