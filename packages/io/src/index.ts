import { InputError, instantOf, show, suggest, type Table, type Warning } from '@lagkit/core';
import { numberOf, splitCells } from './cells.js';

export interface ReadOptions {
  /** Names, or positions from 1. By default every numeric column but the time. */
  readonly columns?: readonly string[];
  /** The column of times, or `none`. By default the first, if it holds dates or is named like a time. */
  readonly time?: string;
}

export interface Reading {
  readonly table: Table;
  readonly timeColumn?: string;
  /** What was decided about the file, in words. */
  readonly decisions: Readonly<Record<string, string>>;
  readonly warnings: readonly Warning[];
}

const TIME_NAME = /^(t|time|date|year|index)$/i;

function findColumn(names: readonly string[], wanted: string): number {
  const index = names.includes(wanted) ? names.indexOf(wanted) : Number(wanted) - 1;
  if (names[index] !== undefined) return index;
  throw new InputError({
    code: 'UNKNOWN_COLUMN',
    message: `The file has no column ${show(wanted)}.`,
    hint: suggest(wanted, names, 'columns'),
  });
}

/** Reads a UTF-8 CSV file. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const { delimiter, rows } = splitCells(new TextDecoder().decode(bytes));
  const decimal =
    delimiter !== ',' && rows.some((row) => row.some((cell) => /^[+-]?\d+,\d+$/.test(cell))) ? ',' : '.';
  const isDate = (cell: string): boolean => !Number.isNaN(instantOf(cell));
  const header = rows[0]?.some((cell) => numberOf(cell, decimal) === undefined && !isDate(cell));
  const body = header ? rows.slice(1) : rows;
  if (body.length === 0)
    throw new InputError({
      code: 'EMPTY_SERIES',
      message: 'The file holds no data.',
      hint: 'Check that it is the right file.',
    });
  const names = rows[0].map((cell, j) => (header && cell) || `column${j + 1}`);
  const lineOf = (row: number): number => row + (header ? 2 : 1);

  const ragged = body.findIndex((row) => row.length !== names.length);
  if (ragged >= 0 || new Set(names).size < names.length) {
    throw new InputError({
      code: 'BAD_FILE',
      message:
        ragged < 0
          ? 'Two columns have the same name.'
          : `Line ${lineOf(ragged)} has ${body[ragged].length} cells, but the first has ${names.length}.`,
      hint: 'Give each column a name of its own, and each line one cell a column.',
    });
  }

  const numbers = (j: number): Float64Array =>
    Float64Array.from(body, (row, i) => {
      const value = numberOf(row[j], decimal);
      if (value !== undefined) return value;
      throw new InputError({
        code: 'NOT_A_NUMBER',
        message: `Line ${lineOf(i)} has ${show(row[j])} in column ${show(names[j])}, which is not a number.`,
        hint: 'Leave the cell empty if the value is missing.',
      });
    });

  const looksLikeTime = names.length > 1 && (isDate(body[0][0]) || TIME_NAME.test(names[0]));
  const time =
    options.time === 'none' ? -1 : options.time ? findColumn(names, options.time) : looksLikeTime ? 0 : -1;
  const numeric = (j: number): boolean =>
    j !== time && body.some((row) => Number.isFinite(numberOf(row[j], decimal)));
  const chosen =
    options.columns?.map((wanted) => findColumn(names, wanted)) ?? names.map((_, j) => j).filter(numeric);
  return {
    table: {
      columns: Object.fromEntries(chosen.map((j) => [names[j], numbers(j)])),
      time: time < 0 ? undefined : isDate(body[0][time]) ? body.map((row) => row[time]) : numbers(time),
    },
    timeColumn: names[time],
    decisions: { delimiter, decimal, header: header ? 'line 1' : 'none' },
    warnings: [],
  };
}
