import { inputPath, readColumns } from './data.mjs';

export const VOLUMES = 'data/gel-volumes.csv';

let table;

/** One stock's daily volume in one year, in millions of shares. */
export function volumeOf({ ticker, year }) {
  table ??= readColumns(inputPath(VOLUMES));
  return table.volume
    .filter((_, i) => table.ticker[i] === ticker && table.year[i] === year)
    .map((shares) => shares / 1e6);
}
