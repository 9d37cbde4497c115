import {
  InputError,
  messageOf,
  show,
  stringifyResult,
  type Result,
  type Series,
  type Warning,
} from '@lagkit/core';
import { printable, toCsv, toText } from '@lagkit/report';
import { Option, type Command } from 'commander';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

export interface OutputFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly report?: string;
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'print the whole result as JSON').conflicts('csv'))
    .option('--csv', 'print the estimates as CSV')
    .option('--report <file.svg>', 'also draw the result');
}

/** Refuses a report that could not be written, before any work is done. */
export function checkOutputFlags({ report }: OutputFlags): void {
  if (report === undefined || /\.svg$/i.test(report)) return;
  throw new InputError({
    code: 'BAD_REPORT',
    message: `Cannot tell the format of the report ${show(report)}.`,
    hint: 'End its name with .svg.',
  });
}

/** Writes beside the target and then renames, so that an existing file is replaced only by a complete one. */
export async function writeWhole(path: string, content: string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, content);
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => {});
    throw new InputError({
      code: 'CANNOT_WRITE',
      message: `Cannot write ${show(path)}: ${messageOf(cause)}`,
      hint: 'Choose another path.',
    });
  }
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { code, message } of warnings)
    process.stderr.write(`warning [${code}]: ${printable(message)}\n`);
}

/** Prints a result as the flags ask. `series` is the data as read, before any transform. */
export async function emit(result: Result, series: Series, flags: OutputFlags): Promise<void> {
  process.stdout.write(
    flags.json ? `${stringifyResult(result, 2)}\n` : flags.csv ? toCsv(result) : toText(result),
  );
  printWarnings(result.warnings);
  if (flags.report === undefined) return;
  const { toSvg } = await import('@lagkit/report/plot');
  await writeWhole(flags.report, toSvg(result, series));
  process.stderr.write(`Wrote ${printable(flags.report)}\n`);
}
