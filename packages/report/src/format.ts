/** Makes text safe for a terminal or a drawing: control and direction characters become visible escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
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
  if (!(scale > 0 && scale < Infinity))
    return String(Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(6)));
  const decimals = 2 - Math.floor(Math.log10(scale));
  if (decimals <= 8 && Math.abs(value) < 1e15)
    return value.toFixed(Math.max(0, decimals)).replace(/^-(?=[0.]+$)/, '');
  return value.toExponential(Math.max(2, Math.min(15, decimals + Math.floor(Math.log10(Math.abs(value))))));
}

/** Three digits, which is all that a p-value can bear. */
export function formatProbability(p: number): string {
  return p > 0 && p < 1e-4 ? p.toExponential(1) : String(Number(p.toPrecision(3)));
}

export function formatTime(time: string | number): string {
  return typeof time === 'number' ? String(Number(time.toPrecision(13))) : time;
}

/** A field's name as words: `missBelow` becomes "miss below". A symbol, such as `sigmaML`, stays as it is. */
export function wordsOf(key: string): string {
  return /^[a-z]+(P?[A-Z][a-z]+)+$/.test(key)
    ? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/\bp value/, 'p-value')
    : key;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Text for an element or a quoted attribute, in HTML or SVG. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Breaks text into lines of at most `width` characters, at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, 'gu')) ?? [];
}

/** At most `most` characters of a name, with its middle left out. */
export function shortened(text: string, most: number): string {
  const characters = [...printable(text)];
  if (characters.length <= most) return characters.join('');
  const tail = Math.floor(most / 3);
  return `${characters.slice(0, most - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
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
