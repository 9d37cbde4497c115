import { refuse, type Log } from '../log.js';
import { isValue } from '../values/kinds.js';
import { chooseDelimiter, COMMENT, nameOfDelimiter, NO_DELIMITER, SPACES } from './dialect.js';
import { Grid } from './grid.js';

/** The most lines over which a quoted cell may run. */
const LONGEST_CELL = 200;

/** A record's cells, or undefined while a quote is still open. */
type Split = (record: string) => string[] | undefined;

/** A cell of a table laid out with spaces. */
export const WORD = /"[^"]*"(?!\S)|\S+/g;

/** A line drawn across a table. Fewer dashes stand for a missing value. */
const RULE = /^(?=[-=_+|: ]+$)(\|[ :]*-|.*[-=_]{7})/;

const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/, '$1').trim();

async function splitter(text: string, delimiter: string): Promise<Split> {
  const quotes = text.includes('"');
  if (delimiter === NO_DELIMITER) return (record) => [unquoted(record.trim())];
  if (delimiter === SPACES) {
    return (record) => (quotes ? record.match(WORD)?.map(unquoted) : record.match(WORD)) ?? [];
  }
  const plain = (record: string): string[] => record.split(delimiter).map((cell) => cell.trim());
  if (!quotes) return plain;

  const { default: Papa } = await import('papaparse');
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const padded = new RegExp(`(^|\\u{${delimiter.charCodeAt(0).toString(16)}}) +"`, 'gu');
  return (record) => {
    if (!record.includes('"')) return plain(record);
    const tidy = record.replace(padded, '$1"').replace(/" +$/, '"');
    const { data, errors } = parser.parse(tidy, 0, false) as Papa.ParseResult<string[]>;
    // Text after a closing quote, as in a title, leaves the quotes as they stand.
    if (errors.length > 0) return errors[0].code === 'MissingQuotes' ? undefined : plain(record);
    return data[0].map((cell) => cell.trim());
  };
}

/** A spreadsheet that opened a CSV file as one column saves each whole line in quotes. */
function unwrapped(text: string, log: Log): string {
  const lines = text.slice(0, 10_000).split('\n', 6).slice(0, -1);
  const isWrapped = (line: string): boolean =>
    /^"([^"]|"")*"$/.test(line) && /[,;\t]/.test(line) && !isValue(line.slice(1, -1));
  if (lines.length < 2 || !lines.every(isWrapped)) return text;
  log.decide('quotes', 'round whole lines, and removed');
  return text.replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

/** Splits CSV, TSV or space-separated text into cells. */
export async function readDelimited(raw: string, given: string | undefined, log: Log): Promise<Grid> {
  const text = unwrapped(raw, log);
  const delimiter = chooseDelimiter(text, given, log);
  log.decide('delimiter', nameOfDelimiter(delimiter));
  const split = await splitter(text, delimiter);
  const endOfLine = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
  const grid = new Grid(delimiter);
  const starts: number[] = [];
  if (delimiter === SPACES) grid.layoutOf = (row) => text.slice(starts[row], endOfLine(starts[row]));

  for (let start = 0, line = 1; start < text.length; line++) {
    const firstLine = line;
    let end = endOfLine(start);
    const record = text.slice(start, end);
    let cells: string[] | undefined;
    if (record.trim() === '' || (line === 1 && /^"?sep=/i.test(record))) cells = [];
    else if (COMMENT.test(record) || RULE.test(record)) {
      grid.comments.set(grid.length, record);
      cells = split(record.replace(COMMENT, '')) ?? [];
    } else cells = split(record);

    while (!cells) {
      if (end >= text.length || ++line - firstLine > LONGEST_CELL)
        refuse('BAD_FILE', `Line ${firstLine} opens a quote that is never closed.`, 'Close or remove it.');
      end = endOfLine(end + 1);
      cells = split(text.slice(start, end));
    }
    if (delimiter === SPACES) starts.push(start);
    grid.add(cells, firstLine);
    start = end + 1;
  }
  return grid;
}
