import { InputError, isLagkitError, messageOf, show } from '@lagkit/core';
import type { Reading, Readings, ReadOptions } from '@lagkit/io';
import type { Command } from 'commander';
import { readFile, stat } from 'node:fs/promises';
import { collect } from './flags.js';

export interface InputFlags extends Omit<ReadOptions, 'columns'> {
  readonly column?: string[];
}

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .option('--column <column>', 'a column of values, by name or position from 1; repeatable', collect)
    .option('--time <column>', 'the column of times; several, as in year,month; or "none"')
    .option('--where <column=value>', 'read only the rows that match; repeatable', collect)
    .option('--missing <value>', 'a word or number that means "no value", or "none"; repeatable', collect)
    .option('--gaps <how>', 'keep (the default), trim, drop, or fill: linear, previous')
    .option('--repeats <how>', 'of rows with the same time, keep the first, last or mean')
    .option('--date-order <order>', 'dmy, mdy or ymd')
    .option('--decimal <mark>', '. or ,')
    .option('--delimiter <mark>', 'one character, or tab, space or none')
    .option('--header <line>', 'the line of the column names, or "none"')
    .option('--frequency <which>', 'yearly, quarterly or monthly, where a file lists them together')
    .option('--sheet <name>', 'a sheet of a workbook, a file in a zip, or a table in JSON')
    .option('--encoding <label>', 'such as windows-1251 or shift_jis');
}

async function readStandardInput(requireSize: (bytes: number) => void): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    size += piece.length;
    requireSize(size);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The bytes of a file, or of standard input for `-`. A file past the limit of size is refused unread. */
export async function readBytes(file: string): Promise<Uint8Array> {
  const { requireReadableSize } = await import('@lagkit/io');
  try {
    if (file === '-') return await readStandardInput(requireReadableSize);
    requireReadableSize((await stat(file)).size);
    return await readFile(file);
  } catch (cause) {
    if (isLagkitError(cause)) throw cause;
    throw new InputError({
      code: 'CANNOT_READ',
      message: `Cannot read ${show(file)}: ${messageOf(cause)}`,
      hint: 'Check the path. Use - for standard input.',
    });
  }
}

export async function readInput(file: string, flags: InputFlags): Promise<Reading> {
  const { readTable } = await import('@lagkit/io');
  return readTable(await readBytes(file), { ...flags, columns: flags.column });
}

/** The series of a file one by one: its columns, or the groups of its rows. */
export async function readEachInput(file: string, flags: InputFlags & { group?: string }): Promise<Readings> {
  const { readEach } = await import('@lagkit/io');
  return readEach(await readBytes(file), { ...flags, columns: flags.column });
}
