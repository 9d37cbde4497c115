import { isLagkitError, messageOf, show } from '@lagkit/core';
import { Gunzip, unzipSync } from 'fflate';
import { MAX_CELLS, MAX_TREE_BYTES, requireReadableSize, requireWithin } from '../limits.js';
import { countOf } from '../lists.js';
import { listed, refuse, refuseEmpty, type Log } from '../log.js';
import { isValue } from '../values/kinds.js';
import { Grid } from './grid.js';

const FILLED_CELL = /\br="([A-Z]{1,3})(\d+)"[^<>]*(?<!\/)><(?!\/)/g;

interface Part {
  readonly name: string;
  /** How much data it holds, in any unit. */
  readonly size: number;
}

async function unpacking<T>(what: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (isLagkitError(error)) throw error;
    return refuse(
      'BAD_FILE',
      `The ${what} is damaged: ${messageOf(error)}`,
      'Download or save it again, or save it as CSV.',
    );
  }
}

/** The part that is named, or the only one with much data in it. */
function choosePart<T extends Part>(parts: T[], wanted: string | undefined, noun: string, log: Log): T {
  const largest = parts.reduce((most, { size }) => Math.max(most, size), 0);
  const rivals = parts.filter(({ size }) => size > largest / 10);
  const hint = `Choose with --sheet: ${listed(
    parts.map(({ name }) => name),
    20,
  )}.`;
  if (wanted === undefined && rivals.length > 1)
    refuse('AMBIGUOUS_SHEET', `${rivals.length} ${noun}s hold data.`, hint);
  const part =
    wanted === undefined
      ? (rivals[0] ?? refuseEmpty())
      : (parts.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
        parts[Number(wanted) - 1] ??
        refuse('UNKNOWN_SHEET', `There is no ${noun} ${show(wanted)}.`, hint));
  if (wanted === undefined && countOf(parts, ({ size }) => size > 0) > 1)
    log.warn('SHEET_GUESSED', `The ${noun} with most data, ${show(part.name)}, was read. ${hint}`);
  log.decide(noun, part.name);
  return part;
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  // A sheet keeps a time as a fraction of a day, which may fall just short of the instant meant.
  const instant = Math.round(cell.getTime() / 10) * 10;
  if (Number.isNaN(instant)) return '(an invalid date)';
  return new Date(instant).toISOString().replace(/^1899-12-3[01]T|(T00:00:00)?\.000Z$|Z$/g, '');
}

/** Sheets are read as full rectangles, so one stray value in a far corner can ask for billions of cells. */
function cellsSpanned(bytes: Uint8Array): number {
  const sheets = unzipSync(bytes, { filter: ({ name }) => name.startsWith('xl/worksheets/') });
  let cells = 0;
  for (const xml of Object.values(sheets)) {
    let [rows, columns] = [0, 0];
    for (const [, letters, row] of new TextDecoder().decode(xml).matchAll(FILLED_CELL)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((n, letter) => 26 * n + parseInt(letter, 36) - 9, 0),
      );
    }
    cells += rows * columns;
  }
  return cells;
}

async function readWorkbook(bytes: Uint8Array, wanted: string | undefined, log: Log): Promise<Grid> {
  requireWithin(cellsSpanned(bytes), MAX_CELLS, 'cells between A1 and the last cell in use');
  const { default: readSheets } = await import('read-excel-file/universal');
  const sheets = (await readSheets(new Uint8Array(bytes).buffer)).map(({ sheet, data }) => ({
    name: sheet,
    data,
    size: countOf(data, (row) => row.some((cell) => typeof cell === 'number' || isValue(textOf(cell)))),
  }));
  log.decide('format', 'xlsx');
  const grid = new Grid();
  choosePart(sheets, wanted, 'sheet', log).data.forEach((row, i) => grid.add(row.map(textOf), i + 1));
  return grid;
}

/** A workbook's sheet, or the bytes of the data file in any other zip archive. */
export function readZip(bytes: Uint8Array, wanted: string | undefined, log: Log): Promise<Grid | Uint8Array> {
  return unpacking<Grid | Uint8Array>('workbook or archive', () => {
    const entries: Part[] = [];
    unzipSync(bytes, { filter: ({ name, originalSize: size }) => entries.push({ name, size }) < 0 });
    if (entries.some(({ name }) => name === 'xl/workbook.xml')) {
      const unpacked = entries.reduce((total, { size }) => total + size, 0);
      requireWithin(unpacked, MAX_TREE_BYTES, 'bytes of unpacked sheets');
      return readWorkbook(bytes, wanted, log);
    }
    const files = entries.filter(({ name }) =>
      /^(?!__MACOSX|metadata).*\.(csv|tsv|txt|dat|jsonl?)$/i.test(name),
    );
    if (files.length === 0)
      refuse('BAD_FILE', 'The file is neither xlsx nor an archive of text files.', 'Save it as CSV or xlsx.');
    const file = choosePart(files, wanted, 'file', log);
    requireReadableSize(file.size);
    return unzipSync(bytes, { filter: ({ name }) => name === file.name })[file.name];
  });
}

export function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  return unpacking('gzip file', async () => {
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    const stream = new Gunzip((piece) => {
      size += piece.length;
      requireReadableSize(size);
      pieces.push(new Uint8Array(piece));
    });
    // Small steps let the limit stop a file that unpacks to far too much.
    const step = 16_384;
    for (let at = 0; at < bytes.length; at += step)
      stream.push(bytes.subarray(at, at + step), at + step >= bytes.length);
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  });
}
