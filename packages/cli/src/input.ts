import { InputError, messageOf, show } from '@lagkit/core';
import type { Reading } from '@lagkit/io';
import type { Command } from 'commander';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { collect } from './flags.js';

export interface InputFlags {
  readonly column?: string[];
  readonly time?: string;
}

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .option('--column <column>', 'a column of values, by name or position from 1; repeatable', collect)
    .option('--time <column>', 'the column of times, or "none"');
}

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return file === '-' ? await buffer(process.stdin) : await readFile(file);
  } catch (cause) {
    throw new InputError({
      code: 'CANNOT_READ',
      message: `Cannot read ${show(file)}: ${messageOf(cause)}`,
      hint: 'Check the path. Use - for standard input.',
    });
  }
}

export async function readInput(file: string, flags: InputFlags): Promise<Reading> {
  const { readTable } = await import('@lagkit/io');
  return readTable(await readBytes(file), { columns: flags.column, time: flags.time });
}
