import { show, suggest } from '@lagkit/core';
import { indices, spread } from '../lists.js';
import { listed, refuse } from '../log.js';
import { folded } from '../time/words.js';
import type { Mark } from '../values/notation.js';

/** The rows of data in a file, still as text. Rows and columns count from 0. */
export interface Frame {
  /** Empty for a column that has none. */
  readonly names: readonly string[];
  /** Other labels by which a column may be asked for. */
  readonly aliases?: readonly (readonly string[])[];
  readonly length: number;
  readonly cell: (row: number, column: number) => string;
  /** Where a row is, to open a sentence: "Line 12". */
  readonly place: (row: number) => string;
  /** What is wrong with the shape of a row, if anything. */
  readonly flaw?: (row: number) => string | undefined;
  /** The titles, comments and footers. */
  readonly notes: readonly string[];
  readonly delimiter?: string;
  /** The decimal mark of the table that this is a part of. */
  readonly mark?: Mark;
}

export const nameOf = (frame: Frame, column: number): string => frame.names[column] || `column${column + 1}`;

export const sampleOf = (frame: Frame, column: number, size?: number): string[] =>
  spread(frame.length, size).map((row) => frame.cell(row, column));

/** A frame whose row i stands where row `source(i)` of another does. */
export function derive(frame: Frame, length: number, source: (row: number) => number): Frame {
  const { cell, place, flaw } = frame;
  return {
    ...frame,
    length,
    cell: (row, column) => cell(source(row), column),
    place: (row) => place(source(row)),
    flaw: flaw && ((row) => flaw(source(row))),
  };
}

export const withRows = (frame: Frame, rows: ArrayLike<number>): Frame =>
  derive(frame, rows.length, (row) => rows[row]);

/** The columns that a word could mean: by exact name, by position, then by name in any letter case, then by alias. */
export function columnsCalled(frame: Frame, wanted: string): number[] {
  const all = indices(frame.names.length);
  const key = folded(wanted);
  const tests = [
    (j: number) => nameOf(frame, j) === wanted,
    (j: number) => String(j + 1) === key,
    (j: number) => folded(nameOf(frame, j)) === key,
    (j: number) => frame.aliases?.[j]?.some((alias) => folded(alias) === key),
  ];
  for (const test of tests) {
    const found = all.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

export function findColumn(frame: Frame, wanted: string): number {
  const found = columnsCalled(frame, wanted);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    refuse(
      'AMBIGUOUS_COLUMN',
      `${found.length} columns are called ${show(wanted)}.`,
      `Give the position of one: ${found
        .slice(0, 10)
        .map((j) => j + 1)
        .join(', ')}.`,
    );
  }
  const names = frame.names.map((_, j) => nameOf(frame, j).slice(0, 200));
  const hint = suggest(wanted, names, 'columns');
  return refuse(
    'UNKNOWN_COLUMN',
    `The file has no column ${show(wanted)}.`,
    names.length > 30
      ? hint.replace(/(The columns are: ).*/s, (_, start: string) => `${start}${listed(names, 20)}.`)
      : hint,
  );
}

export function requireSoundRows({ length, flaw, place }: Frame): void {
  for (let row = 0; flaw && row < length; row++) {
    const fault = flaw(row);
    if (!fault) continue;
    refuse(
      'BAD_FILE',
      `${place(row)} ${fault}.`,
      'Give each row one cell a column, with quotes round any cell that holds the delimiter; or check --delimiter and --header.',
    );
  }
}
