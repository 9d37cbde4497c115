import { COMMENT } from '../formats/dialect.js';
import type { Grid } from '../formats/grid.js';
import { bestOf, countOf, indices } from '../lists.js';
import { clockOf } from '../time/dates.js';
import { folded, isTimeName } from '../time/words.js';
import { isValue } from '../values/kinds.js';
import { alignNames } from './alignment.js';
import type { Body } from './body.js';
import { periodColumns } from './periods.js';

export interface Header {
  readonly row: number;
  readonly names: readonly string[];
}

const UNIT =
  /^([([].*[\])]|-|%|°.*|deg ?[cfk]?|units?|[kmcµμn]?(g|m|l|s|w|wh|pa)[23²³]?(\/\S+)?|hpa|pp[mbt]v?|usd|eur|gbp|percent|days|hours|count|number|text|yyyy\W.*|dd\W.*|\d+[sdn]|in .{1,12}|\d{4} ?= ?100)$/i;
/** What publishers call the lines of notes between the names and the data. */
const NOTE =
  /^(units?|einheit|source|quelle|ticker|pre ?unit|.*release.*|.*notes?|.*(export|generat|creat|updat|download).*|.*:)$/i;

/** A row's cells as names, one for each column. */
export function namesIn(grid: Grid, row: number, { first, width }: Body): string[] {
  const cells = grid.cells(row).map((cell) => (grid.layoutOf ? cell.replace(/,$/, '') : cell));
  // R writes no name above its row names.
  const rowNames = cells.length === width - 1 && !isTimeName(cells[0] ?? '') && !grid.comments.has(row);
  const lead = grid.cell(first, 0);
  if (
    rowNames &&
    (lead === '1' || !/^[\d.,+-]+$/.test(lead)) &&
    (!grid.layoutOf || !/\S {2}/.test(grid.layoutOf(row)) || /^\s/.test(grid.layoutOf(row)))
  )
    return ['', ...cells];
  if (!grid.layoutOf || cells.length === width) return cells;
  const clock = grid.cells(first).findIndex((cell) => !Number.isNaN(clockOf(cell)));
  if (clock > 0 && cells.length === width - 1) return cells.toSpliced(clock, 0, '');
  const line = grid.layoutOf(row).replace(COMMENT, (mark) => ' '.repeat(mark.length));
  const phrases = line.trim().split(/\s{2,}|\t/);
  return phrases.length === width ? phrases : (alignNames(line, grid.layoutOf(first)) ?? []);
}

/** Names in the last comments before the data. Where they are laid out with spaces, they may take two lines. */
function commentedHeader(grid: Grid, body: Body): Header | undefined {
  const rows = indices(body.first).filter(
    (row) => grid.comments.has(row) && /\p{L}/u.test(grid.comments.get(row) ?? ''),
  );
  const row = rows.at(-1);
  if (row === undefined) return undefined;
  const names = namesIn(grid, row, body);
  if (names.length !== body.width || body.width === 1) return undefined;
  const above = grid.layoutOf && rows.at(-2) === row - 1 ? namesIn(grid, row - 1, body) : [];
  if (countOf(above, Boolean) === body.width && names.some((name) => UNIT.test(name)))
    return { row: row - 1, names: above };
  if (countOf(above, Boolean) < 2 || above.some((name) => name.length > 25)) return { row, names };
  return {
    row,
    names: names.map((name, j) => `${above[j]} ${UNIT.test(name) && above[j] ? '' : name}`.trim()),
  };
}

/** Of the rows above the data, the one that is most like a row of names. */
export function findHeader(grid: Grid, body: Body, wanted: readonly string[]): Header | undefined {
  const { first, typed, key } = body;
  const filled = Math.max(grid.filledWidth(first), grid.filledWidth(body.last));
  const asked = new Set(wanted.map(folded));
  const columns = typed.length > 1 ? typed.filter((j) => j !== key) : typed;
  const rows = indices(first).filter((row) => grid.hasContent(row));
  const candidates = rows
    .slice(-200)
    .map((row) => ({ row, names: namesIn(grid, row, body) }))
    .filter(({ names }) => countOf(columns, (j) => Boolean(names[j])) >= columns.length / 2)
    .filter(({ names }) => filled === 1 || countOf(names, Boolean) > 1 || names[0] === '');

  const score = ({ row, names }: Header): number => {
    const labels = columns.map((j) => names[j] ?? '');
    const share = (test: (label: string) => boolean): number => countOf(labels, test) / labels.length;
    const periods = periodColumns(names).length > 0;
    return (
      4 * share(Boolean) +
      (periods ? 10 : -3 * share(isValue)) +
      (names.some((name) => name !== '' && asked.has(folded(name))) ? 6 : 0) +
      (names.some(isTimeName) ? 3 : 0) +
      (/^(title)?$/i.test(names[key] ?? '') && row === rows[0] && rows.length > 2 ? 1.5 : 0) -
      2 * share((label) => UNIT.test(label)) -
      (new Set(labels).size < labels.length ? 2 : 0) -
      (NOTE.test(names[0].slice(0, 80)) ? 4 : 0) -
      (row + 1 < first && !grid.hasContent(row + 1) ? 1 : 0)
    );
  };
  // In a tie the row nearest the data wins.
  return bestOf(candidates.reverse(), score) ?? commentedHeader(grid, body);
}
