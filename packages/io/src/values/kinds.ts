import { isDate } from '../time/dates.js';
import { isNumber } from './notation.js';

const MISSING =
  /^(|n\/?[ad]|n\.[ad]\.?|k\.a\.|-?nan|nat|<na>|#n\/?[av]|null|none|missing|\\n|\.+|…|:( ?[a-z]{1,3})?|\*+|-{2,}|\?)$/i;
/** Usually missing, but a dash is zero in some official tables, and a spreadsheet's error may hide a value. */
const DOUBTFUL = /^([-–—x/m]|\[[a-z]\]|#[a-z/0]+[!?]|#{3,})$/i;

export const isDoubtfulMissing = (cell: string): boolean => DOUBTFUL.test(cell);
export const isMissing = (cell: string): boolean => MISSING.test(cell) || DOUBTFUL.test(cell);
export const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

export type Kind = 'missing' | 'number' | 'date' | 'text';

export function kindOf(cell: string): Kind {
  if (isNumber(cell)) return 'number';
  if (isMissing(cell)) return 'missing';
  return isDate(cell) ? 'date' : 'text';
}

/** The kind of most of the cells that are not missing. Years among quarters or months count as dates. */
export function commonKind(cells: readonly string[]): Kind {
  const counts = { missing: 0, number: 0, date: 0, text: 0 };
  for (const cell of cells) counts[kindOf(cell)]++;
  const { number, date, text } = counts;
  if (number + date + text === 0) return 'missing';
  if (text > number + date) return 'text';
  return 2 * date > number ? 'date' : 'number';
}
