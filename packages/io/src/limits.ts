import { refuse } from './log.js';

const MEGABYTE = 1_000_000;

/** The largest file, before or after unpacking. */
export const MAX_BYTES = 250 * MEGABYTE;
/** JSON and workbooks are parsed whole, and take more memory for each byte than text does. */
export const MAX_TREE_BYTES = 100 * MEGABYTE;
export const MAX_ROWS = 10_000_000;
export const MAX_CELLS = 50_000_000;
export const MAX_COLUMNS = 100_000;

export function requireWithin(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  refuse(
    'FILE_TOO_LARGE',
    `The file has more than ${limit.toLocaleString('en-US')} ${what}, which is the limit.`,
    'Split it, or keep only the columns and rows that you need.',
  );
}

/** Refuses a file of this size, so that a caller need not load it first. */
export const requireReadableSize = (bytes: number): void => requireWithin(bytes, MAX_BYTES, 'bytes');
