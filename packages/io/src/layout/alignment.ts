import { WORD } from '../formats/delimited.js';
import { bestOf, indices } from '../lists.js';

/** A word of a line, and the positions at which it starts and ends. */
interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const spansOf = (line: string, pattern = WORD): Span[] =>
  Array.from(line.matchAll(pattern), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));

const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** The cells of a short line, each under the cell of a full line that it lines up with; undefined if one does not. */
export function alignCells(line: string, full: string): string[] | undefined {
  const columns = spansOf(full);
  const cells = columns.map(() => '');
  for (const span of spansOf(line)) {
    const j = columns.findIndex((column) => overlap(span, column) > 0);
    if (j < 0 || cells[j] || (span.end !== columns[j].end && span.start !== columns[j].start))
      return undefined;
    cells[j] = span.text;
  }
  // Single spaces show no layout, so nothing says which cell is absent.
  return /\S\s{2,}\S/.test(full) ? cells : undefined;
}

/** Names for the columns of a full line, from phrases that stand over them; undefined if the phrases do not fit. */
export function alignNames(line: string, full: string): string[] | undefined {
  const columns = spansOf(full);
  const names = columns.map(() => '');
  for (const phrase of spansOf(line, /\S+( \S+)*/g)) {
    const j = bestOf(indices(columns.length), (k) => overlap(phrase, columns[k])) ?? 0;
    if (names[j] || columns.filter((column) => overlap(phrase, column) > 1).length > 1) return undefined;
    names[j] = phrase.text;
  }
  return names.some(Boolean) ? names : undefined;
}
