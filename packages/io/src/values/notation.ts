import type { Choice } from '../options.js';

export type Mark = Choice<'decimal'>;

/** A number as programs write it. */
export const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function notation(decimal: string, thousands: string): RegExp {
  // The second form of grouping is India's: 12,34,567.
  const whole = `[1-9]\\d{0,2}(?:[${thousands} ']\\d{3})+|[1-9]\\d?(?:[${thousands}]\\d\\d)+[${thousands}]\\d{3}|\\d+`;
  return new RegExp(
    `^[+-]?(?:(?:${whole})(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:[eEdD][+-]\\d+|[eE]\\d+)?$`,
  );
}

const NOTATIONS = { '.': notation('.', ','), ',': notation(',', '.') };

const CURRENCY = /^([+-]?)(?:US|R)?\p{Sc} ?| ?\p{Sc}$/u;
/** Marks of provisional or estimated values: `8.1*`, `8.1 p`, `8.1 (e)`. */
const FLAG = /(?<=[\d%])( ?[*#†]+| [bcdefnprsuz]{1,3}| ?[[(][a-z]{1,2}[\])])$/;

export interface Numeral {
  /** The sign, digits and separators. */
  readonly digits: string;
  /** What stood beside them: a currency, a percent sign, a flag. */
  readonly extra: string;
}

export function numeralOf(cell: string): Numeral {
  if (/^[+-]?[\d.,]*$/.test(cell)) return { digits: cell, extra: '' };
  let extra = '';
  const note = (found: string): string => {
    extra += found.replace(/[+\-\s]/g, '');
    return '';
  };
  const digits = cell
    // Superscripts mark footnotes, and must not become digits.
    .replace(/[²³¹\u2070-\u2079]+\)?$/, note)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2012\u2013]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(FLAG, note)
    .replace(CURRENCY, (found, sign = '') => note(found) + sign)
    .replace(/^\((.+)\)$/, (_, inner: string) => `${note('()')}-${inner.replace(CURRENCY, note)}`)
    .replace(/ ?%$/, note)
    .replace(/^([+-]) /, '$1')
    // Accounting systems put the minus last.
    .replace(/^([\d.,]*\d)-$/, (_, size: string) => `${note('\u2212')}-${size}`);
  return { digits, extra };
}

/** The number that digits spell with this decimal mark; NaN if they spell none. */
export function valueOf(digits: string, mark: Mark): number {
  if (!NOTATIONS[mark].test(digits)) return NaN;
  const bare = digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '');
  return Number(bare.replace(',', '.').replace(/d/i, 'e'));
}

export function isNumber(cell: string): boolean {
  if (cell.length > 400) return false;
  if (PLAIN.test(cell)) return true;
  if (!/[\d\uff10-\uff19]/.test(cell)) return false;
  const { digits } = numeralOf(cell);
  return NOTATIONS['.'].test(digits) || NOTATIONS[','].test(digits);
}

/** The decimal mark that a cell proves, as `1,5` and `1.234.567` do, and `1,234` does not. */
export function markProvedBy(cell: string): Mark | undefined {
  if (cell.length > 400 || !/[.,]/.test(cell)) return undefined;
  const { digits } = numeralOf(cell);
  const point = NOTATIONS['.'].test(digits);
  return point === NOTATIONS[','].test(digits) ? undefined : point ? '.' : ',';
}
