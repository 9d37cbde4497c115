import { show } from '@lagkit/core';
import { bestOf, countOf, isMonotone, modeOf, spread } from '../lists.js';
import { refuse, type Log } from '../log.js';
import { badOption } from '../options.js';
import { isValue } from '../values/kinds.js';

/** Stands for any run of blanks. */
export const SPACES = ' ';
/** The delimiter of a file with one column: it occurs in no line. */
export const NO_DELIMITER = '\n';

/** In order of precedence. A comma comes late, since it may be a decimal mark. */
const DELIMITERS = new Map([
  ['tab', '\t'],
  ['semicolon', ';'],
  ['bar', '|'],
  ['comma', ','],
  ['space', SPACES],
  ['none', NO_DELIMITER],
]);

/** The mark that opens a comment. A spreadsheet's `#N/A` is a value. */
export const COMMENT = /^\s*(#+(?!#|N\/A|NV\b|NA\b|[A-Z/0]+[!?]|\s*[,;\t])|%(?![,;\t])|\/\/)/;

export const nameOfDelimiter = (delimiter: string): string =>
  [...DELIMITERS].find(([, mark]) => mark === delimiter)?.[0] ?? delimiter;

/** The first lines, and others from all through the text, but for blank lines and comments. */
function sampleLines(text: string): string[] {
  const starts = new Set<number>();
  for (let start = 0; start < text.length && starts.size < 20;) {
    starts.add(start);
    start = text.indexOf('\n', start) + 1 || text.length;
  }
  let end = 0;
  for (const position of spread(text.length, 100)) {
    if (position < end) continue;
    starts.add(text.lastIndexOf('\n', position - 1) + 1);
    end = text.indexOf('\n', position) + 1 || text.length;
  }
  return [...starts]
    .sort((a, b) => a - b)
    .map((start) => text.slice(start, start + 2000).split('\n', 1)[0])
    .filter((line) => line.trim() !== '' && !COMMENT.test(line));
}

/** Good enough to compare delimiters: a quoted cell becomes 0 if it holds a value, and a letter otherwise. */
function roughCells(line: string, delimiter: string): string[] {
  const bare = line.replace(/"([^"]*)"/g, (_, inner: string) => (isValue(inner.trim()) ? '0' : 'q'));
  return (delimiter === SPACES ? bare.trim().split(/\s+/) : bare.split(delimiter)).map((cell) => cell.trim());
}

/** How many digits lie in cells that are numbers or dates. The right delimiter leaves the fewest in mangled cells. */
function digitsRead(lines: readonly string[], delimiter: string): number {
  const values = lines.flatMap((line) => roughCells(line, delimiter).filter(isValue));
  return values.join('').replace(/\D/g, '').length;
}

/** Under a single name, `1,5` is one number and `Jan 2020` one date; but the name could be a title. */
function isOneColumn(lines: readonly string[], delimiter: string, log: Log): boolean {
  const first = lines.findIndex((line) => isValue(line.trim()));
  const body = lines.slice(first);
  if (first < 0 || countOf(body, (line) => isValue(line.trim())) < 0.9 * body.length) return false;
  if (lines.slice(0, first).some((line) => roughCells(line, delimiter).length > 1)) return false;
  const rows = body.map((line) => roughCells(line, delimiter));
  const even = rows.every((cells) => cells.length === rows[0].length);
  const counts = even && isMonotone(Float64Array.from(rows, ([cell]) => Number(cell)));
  if (first === 0 && counts) return false;
  const both = `${show(body.find((line) => line.includes(delimiter)))} could be one number or several columns`;
  if (first > 0 && !counts) {
    if (even) log.warn('DELIMITER_GUESSED', `${both}. It was read as one; --delimiter settles it.`);
    return true;
  }
  if (!even) return true;
  if (first === 0) {
    log.warn('DELIMITER_GUESSED', `${both}. It was read as columns; for one number, give --delimiter none.`);
    return false;
  }
  return refuse(
    'AMBIGUOUS_DELIMITER',
    `${both}.`,
    `Give --delimiter none or --delimiter ${nameOfDelimiter(delimiter)}.`,
  );
}

export function chooseDelimiter(text: string, given: string | undefined, log: Log): string {
  if (given !== undefined) {
    const delimiter = given === '\\t' ? '\t' : (DELIMITERS.get(given) ?? given);
    if (delimiter.length === 1 && delimiter !== '"') return delimiter;
    throw badOption('delimiter', given, `Give one character, or ${[...DELIMITERS.keys()].join(', ')}.`);
  }
  const declared = /^"?sep=([^"\n])/i.exec(text);
  if (declared) return declared[1];

  const lines = sampleLines(text);
  const withDigits = lines.filter((line) => /\d/.test(line));
  const candidates = [...DELIMITERS.values()].filter((delimiter) => {
    const rows = withDigits.map((line) => roughCells(line, delimiter));
    const widths = rows.filter((cells) => cells.some(isValue)).map((cells) => cells.length);
    return delimiter === NO_DELIMITER || modeOf(widths) > 1;
  });
  const best = bestOf(candidates, (delimiter) => digitsRead(withDigits, delimiter)) ?? NO_DELIMITER;
  return (best === ',' || best === SPACES) && isOneColumn(lines, best, log) ? NO_DELIMITER : best;
}
