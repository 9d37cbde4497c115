import { findTable } from '../layout/find-table.js';
import type { Frame } from '../layout/frame.js';
import { requireReadableSize } from '../limits.js';
import { refuse, type Log } from '../log.js';
import type { ReadOptions } from '../options.js';
import { decode } from './decode.js';
import { readDelimited } from './delimited.js';
import { readJson } from './json.js';

/** Formats that people bring and that are not read, by their first bytes. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'an old Excel workbook (.xls), or one with a password'],
  [/^PAR1/, 'Parquet'],
  [/^%PDF/, 'a PDF'],
  [/^(\x89HDF|CDF[^ -~])/, 'NetCDF or HDF'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)/i, 'a web page or XML, as a failed download may leave'],
];

const JSON_START = /^\s*(\{\s*["}]|\[\s*([[{"\]]|null|NaN|-?\d[\d.eE+-]*\s*(,|\]\s*$)))/;

const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 64));

function requireUnused(options: ReadOptions, names: readonly (keyof ReadOptions)[], format: string): void {
  const name = names.find((key) => options[key] !== undefined);
  if (name) refuse('INAPPLICABLE_OPTION', `--${name} does not apply to ${format}.`, 'Leave it out.');
}

/** The table in a file. Its format is told by its content, never by its name. */
export async function openFile(file: Uint8Array, options: ReadOptions, log: Log): Promise<Frame> {
  requireReadableSize(file.length);
  let bytes = file;
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await (await import('./archive.js')).gunzip(bytes);
  const zipped = headOf(bytes).startsWith('PK\x03\x04');
  if (zipped) {
    const content = await (await import('./archive.js')).readZip(bytes, options.sheet, log);
    // Not `instanceof`: a module loaded on demand may hold its own copy of a class.
    if (!ArrayBuffer.isView(content)) {
      requireUnused(options, ['delimiter', 'encoding'], 'a workbook');
      return findTable(content, options, log);
    }
    bytes = content;
  }
  const foreign = FOREIGN.find(([start]) => start.test(headOf(bytes)));
  if (foreign) refuse('BAD_FILE', `The file is ${foreign[1]}.`, 'Save the data as CSV, JSON or xlsx.');

  const text = decode(bytes, options.encoding, log);
  const uncommented = text.replace(/^(\s*\/\/.*\n){1,100}/, (comments) => comments.replace(/.+/g, ''));
  if (JSON_START.test(uncommented)) {
    requireUnused(options, ['delimiter', 'header'], 'JSON');
    return readJson(uncommented, zipped ? undefined : options.sheet, log);
  }
  if (!zipped) requireUnused(options, ['sheet'], 'a text file');
  log.decide('format', 'text');
  return findTable(await readDelimited(text, options.delimiter, log), options, log);
}
