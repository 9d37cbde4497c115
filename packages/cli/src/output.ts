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
import { statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { reproducingCommand } from './reproduce.js';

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
    .option('--report <file>', 'also write a report: a page (.html) or a picture (.svg)');
}

function cannotWrite(path: string, reason: string): InputError {
  return new InputError({
    code: 'CANNOT_WRITE',
    message: `Cannot write ${show(path)}: ${reason}`,
    hint: 'Choose another path.',
  });
}

/** Refuses a report that could not be written, before any work is done. */
export function checkOutputFlags({ report }: OutputFlags): void {
  if (report === undefined) return;
  if (!/\.(html?|svg)$/i.test(report)) {
    throw new InputError({
      code: 'BAD_REPORT',
      message: `Cannot tell the format of the report ${show(report)}.`,
      hint: 'End its name with .html or .svg.',
    });
  }
  let isFolder: boolean | undefined;
  try {
    isFolder = statSync(report, { throwIfNoEntry: false })?.isDirectory();
  } catch (cause) {
    throw cannotWrite(report, messageOf(cause));
  }
  if (isFolder) throw cannotWrite(report, 'it is a folder.');
}

/** What a request must ask for, so that the report has its sources, residuals and distributions. */
export function reportRequest({ report }: OutputFlags): { keepDiagnostics?: true } {
  return report === undefined ? {} : { keepDiagnostics: true };
}

/** Writes beside the target and then renames, so that an existing file is replaced only by a complete one. */
export async function writeWhole(path: string, content: string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, content, { flush: true });
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => {});
    throw cannotWrite(path, messageOf(cause));
  }
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { code, message } of warnings)
    process.stderr.write(`warning [${code}]: ${printable(message)}\n`);
}

/** Prints a result as the flags ask. `series` is the data as read, before any transform. */
export async function emit(result: Result, series: Series, flags: OutputFlags): Promise<void> {
  const { json, csv, report } = flags;
  // Diagnostics that were gathered for the report are not printed.
  const printed = report === undefined ? result : { ...result, diagnostics: undefined };
  process.stdout.write(json ? `${stringifyResult(printed, 2)}\n` : csv ? toCsv(printed) : toText(printed));
  printWarnings(result.warnings);
  if (report === undefined) return;
  const { toHtml, toSvg } = await import('@lagkit/report/plot');
  const command = reproducingCommand(process.argv.slice(2), result.pipeline.seed);
  await writeWhole(report, (/\.svg$/i.test(report) ? toSvg : toHtml)(result, series, { command }));
  process.stderr.write(`Wrote ${printable(report)}\n`);
}
