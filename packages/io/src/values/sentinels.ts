import { counted, show } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import { countOf } from '../lists.js';
import { refuse, type Log } from '../log.js';

const NINES = /^(-9\.9+|-?99+(\.9+)?)$/;
const OTHER_CODES = new Set([
  -32768, -32767, -9998, -998, -8888, -7777, -888, -777, -666, -99.8, 32767, 65535,
]);
const SAYS_MISSING = /missing|no.?data|fill.?value|undef|not available|fehl|manqu/i;

/** A number of the kind that publishers write for "no value". */
function looksLikeCode(value: number): boolean {
  const size = Math.abs(value);
  if (size >= 1e20) return /^(1|9\.9+|9\.9692\d*|3\.40282\d*)e/.test(size.toExponential());
  if (size < 9.9) return false;
  return OTHER_CODES.has(value) || (Math.floor(size) % 10 === 9 && NINES.test(String(value)));
}

/** The numbers in the lines around a table that speak of missing values. */
function declaredIn(notes: readonly string[]): Set<number> {
  const numerals = notes.flatMap((note) =>
    SAYS_MISSING.test(note) ? (note.match(/(?<![\w.-])-?\d+(\.\d+)?(e[+-]?\d+)?/gi) ?? []) : [],
  );
  return new Set(numerals.map(Number).filter((value) => value < 0 || looksLikeCode(value)));
}

type Verdict = 'missing' | 'unclear' | 'suspect' | 'real';

/** The values of a column with which a possible code is compared. */
interface Others {
  /** `low` exceeds `high` if there are none. */
  readonly low: number;
  readonly high: number;
  /** How many lie just above zero. */
  readonly nearZero: number;
  readonly mostlyDistinct: boolean;
}

function othersOf(values: Float64Array): Others {
  const [low, high] = values.length > 0 ? extent(values) : [Infinity, -Infinity];
  const sample = values.subarray(0, 1000);
  const nearZero = countOf(values, (value) => value > 0 && value <= 2);
  return { low, high, nearZero, mostlyDistinct: new Set(sample).size > 0.9 * sample.length };
}

/** Judges a code-like value by how far it lies outside the range of the others, and how often it occurs. */
function judge(code: number, count: number, others: Others, declared: boolean): Verdict {
  const { low, high, nearZero, mostlyDistinct } = others;
  if (low > high) return declared || code <= -99 ? 'missing' : 'real';
  const range = high - low;
  const distance = Math.max(low - code, code - high);
  const dwarfs = Math.abs(code) > 2 * Math.max(-low, high);
  if (declared && (distance > 0 || looksLikeCode(code))) return 'missing';

  if (code === -1 || code === -9) {
    if (low < 0) return 'real';
    // Among small whole numbers, such as signs or scores, it is one more of them.
    if (high < 5) return count > 1 && !Number.isInteger(high) ? 'suspect' : 'real';
    // Were it real, its neighbours just above zero would be about as common.
    if (count >= 5 && count > 2 * nearZero) return 'missing';
    return count > nearZero && (count > 1 || distance > range) ? 'suspect' : 'real';
  }
  if (code === -0.99) return low >= 0 && count > 1 ? 'missing' : 'real';
  if (!looksLikeCode(code)) return 'real';
  if (code < 0 && low >= 0 && count > 1) return 'missing';
  if (code <= -99 && (low >= 0 || (dwarfs && (count > 1 || code < -99)))) return 'missing';
  const long = String(code).replace(/\D/g, '').length > 3 || Math.abs(code) >= 1e20;
  if (dwarfs && distance > 3 * range && (long || code <= -99 || count > 1)) return 'missing';
  if (distance > range && (dwarfs || (code < 0 && low >= 0))) return 'unclear';
  if (distance > range / 10 && (count > 1 || long || code <= -99 || code >= 999)) return 'suspect';
  if (code < 0 && (low >= 0 || distance > range)) return 'suspect';
  // Inside the range, a code shows only by recurring where other values do not.
  const recurs = count > 1 && (code <= -99 || code >= 999) && mostlyDistinct;
  return recurs ? 'suspect' : 'real';
}

interface Column {
  readonly name: string;
  readonly values: Float64Array;
  /** The text around the table. */
  readonly notes: readonly string[];
}

/** Turns codes such as -99.99 into NaN, in place. None is dropped or kept in silence, unless `given` settles it. */
export function blankCodes({ name, values, notes }: Column, given: readonly string[], log: Log): void {
  const blank = (code: number): void => {
    if (values.includes(code)) log.decide('missing', String(code));
    for (let i = 0; i < values.length; i++) if (values[i] === code) values[i] = NaN;
  };
  const named = given.map((word) => Number(word.replace(',', '.').trim() || NaN)).filter(Number.isFinite);
  named.forEach(blank);
  if (given.includes('none')) return;

  const declared = declaredIn(notes);
  const counts = new Map<number, number>();
  for (const value of values) {
    if (value === -1 || value === -9 || value === -0.99 || declared.has(value) || looksLikeCode(value))
      counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  if (counts.size === 0) return;
  let others = othersOf(values.filter((value) => !Number.isNaN(value) && !counts.has(value)));
  // From the smallest up, so that one found to be real is among the others for the next.
  for (const [code, count] of [...counts].sort(([a], [b]) => Math.abs(a) - Math.abs(b))) {
    const verdict = judge(code, count, others, declared.has(code));
    if (verdict === 'real') {
      others = { ...others, low: Math.min(others.low, code), high: Math.max(others.high, code) };
      continue;
    }
    const found = `${show(name)} has ${code} in ${counted(count, 'row')}`;
    const settle = `Give --missing ${code} if it means "no value", or --missing none if it is real.`;
    if (verdict === 'suspect' || named.length > 0) {
      log.warn('POSSIBLE_MISSING_CODE', `${found}, which was kept as a value. ${settle}`);
    } else if (verdict === 'missing') {
      const why = declared.has(code) ? "as the file's notes say" : 'being unlike the other values';
      log.warn('MISSING_GUESSED', `${found}, which was taken as missing, ${why}. ${settle}`);
      blank(code);
    } else {
      refuse(
        'AMBIGUOUS_MISSING',
        `${found}, and its other values run from ${others.low} to ${others.high}.`,
        settle,
      );
    }
  }
}
