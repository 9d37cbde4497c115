import { InputError, show, suggest } from '@lagkit/core';

const CHOICES = {
  decimal: ['.', ','],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  frequency: ['yearly', 'quarterly', 'monthly'],
  repeats: ['first', 'last', 'mean'],
  gaps: ['keep', 'trim', 'drop', 'linear', 'previous'],
} as const;

export type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

/** Whatever is left out is worked out from the file. */
export interface ReadOptions {
  /** Names, or positions from 1. By default every column of numbers but the time. */
  readonly columns?: readonly string[];
  /** The column of times; several, as in `year,month`; or `none`. */
  readonly time?: string;
  /** Conditions `column=value`, all of which a row must meet. */
  readonly where?: readonly string[];
  /** Words and numbers that mean "missing". `none` says that every other number is real. */
  readonly missing?: readonly string[];
  /** What to do with missing values. By default they keep their places. */
  readonly gaps?: Choice<'gaps'>;
  /** What to keep of rows with the same time. By default they are refused. */
  readonly repeats?: Choice<'repeats'>;
  readonly decimal?: Choice<'decimal'>;
  readonly dateOrder?: Choice<'dateOrder'>;
  /** The rows to read from a file that lists years, quarters and months together. */
  readonly frequency?: Choice<'frequency'>;
  /** One character, or `tab`, `space` or `none`. */
  readonly delimiter?: string;
  /** The line that holds the column names, or `none`. */
  readonly header?: number | string;
  /** A sheet of a workbook or a file of a zip archive, by name or position from 1. */
  readonly sheet?: string;
  /** A label such as `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
}

export function badOption(flag: string, value: unknown, hint: string): InputError {
  return new InputError({ code: 'BAD_OPTION', message: `--${flag} cannot be ${show(value)}.`, hint });
}

export function checkOptions(options: ReadOptions): void {
  for (const name of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    const value = options[name];
    const accepted: readonly string[] = CHOICES[name];
    if (value === undefined || accepted.includes(value)) continue;
    const flag = name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    throw badOption(flag, value, suggest(String(value), accepted, 'choices'));
  }
  if (options.header !== undefined && !/^(none|[1-9]\d*)$/.test(String(options.header)))
    throw badOption('header', options.header, 'Give the number of a line, or "none".');
}
