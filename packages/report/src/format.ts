import type { Row } from '@lagkit/core';

/** Makes text safe for a terminal or a drawing: control and direction characters become visible escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function percent(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

/** A number with as many decimals as show three digits of `scale`, or six of the number itself if there is no scale. */
export function formatNumber(value: number | null | undefined, scale = NaN): string {
  if (value === undefined) return '';
  if (value === null) return 'undefined';
  if (!Number.isFinite(value)) return String(value);
  if (!(scale > 0 && scale < Infinity)) return String(Number(value.toPrecision(6)));
  const decimals = 2 - Math.floor(Math.log10(scale));
  if (decimals <= 8 && Math.abs(value) < 1e15) return value.toFixed(Math.max(0, decimals));
  return value.toExponential(Math.max(2, Math.min(15, decimals + Math.floor(Math.log10(Math.abs(value))))));
}

/** The uncertainty of a row, by which to round its numbers. */
export function scaleOf({ lower = NaN, upper = NaN, se = NaN }: Row): number {
  return Number.isFinite(upper - lower) ? upper - lower : se;
}

/** Columns padded to line up: the first `textColumns` to the left, the rest to the right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, j) => cells.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  return cells.map((row) =>
    row
      .map((cell, j) => (j < textColumns ? cell.padEnd(widths[j]) : cell.padStart(widths[j])))
      .join('  ')
      .trimEnd(),
  );
}
