import { counted, show } from '@lagkit/core';
import { nameOf, type Frame } from '../layout/frame.js';
import { spread } from '../lists.js';
import { listed, refuse, type Log } from '../log.js';
import type { ReadOptions } from '../options.js';
import { isDoubtfulMissing, isMissing } from './kinds.js';
import { isNumber, markProvedBy, numeralOf, PLAIN, valueOf, type Mark } from './notation.js';

const DECIMAL_HINT = 'Give --decimal . or --decimal , for the decimal mark.';

/** The decimal mark that the numbers of the whole table agree on. */
export function markOfTable(frame: Frame): Mark | undefined {
  const marks = new Set<Mark | undefined>();
  for (const row of spread(frame.length)) {
    for (const column of spread(frame.names.length, 30)) marks.add(markProvedBy(frame.cell(row, column)));
  }
  return marks.has('.') === marks.has(',') ? undefined : marks.has('.') ? '.' : ',';
}

/** A column's decimal mark: by its own numbers, else by the table's, else by the custom of the format. */
function markOfColumn(frame: Frame, column: number, log: Log): Mark {
  let open = -1;
  let hundreds = false;
  for (let row = 0; row < frame.length; row++) {
    const cell = frame.cell(row, column);
    if (!cell.includes('.') && !cell.includes(',')) hundreds ||= /^-?\d{3}$/.test(cell);
    else {
      const proved = markProvedBy(cell);
      if (proved) return proved;
      if (open < 0 && isNumber(cell)) open = row;
    }
  }
  if (open < 0) return '.';

  const cell = frame.cell(open, column);
  const point = cell.includes('.');
  // Whole hundreds among numbers like 1.234 suggest that those are thousands.
  if (point && (frame.delimiter === undefined || (frame.delimiter === ',' && !hundreds))) return '.';
  const mark = frame.mark ?? markOfTable(frame);
  if (mark) return mark;
  if (point && frame.delimiter !== ';' && !hundreds) return '.';
  const where = `${frame.place(open)} has ${show(cell)} in column ${show(nameOf(frame, column))}`;
  const { digits } = numeralOf(cell);
  const [asPoint, asComma] = [valueOf(digits, '.'), valueOf(digits, ',')];
  if (frame.delimiter !== ',')
    refuse('AMBIGUOUS_NUMBER', `${where}, which could be ${asPoint} or ${asComma}.`, DECIMAL_HINT);
  log.warn('DECIMAL_GUESSED', `${where}, which was read as ${asPoint}. For ${asComma}, give --decimal ,`);
  return '.';
}

function refuseCell(frame: Frame, row: number, column: number, mark: Mark): never {
  const cell = frame.cell(row, column);
  const where = `${frame.place(row)} has ${show(cell)} in column ${show(nameOf(frame, column))}`;
  if (/^[+-]?(inf(inity)?|∞)$/i.test(cell) || (PLAIN.test(cell) && !Number.isFinite(Number(cell))))
    refuse('INFINITE_VALUE', `${where}, which is not finite.`, `Mend it, or give --missing ${show(cell)}.`);
  if (isNumber(cell)) {
    refuse(
      'NOT_A_NUMBER',
      `${where}, but the column's decimal mark is ${show(mark)}.`,
      'Write all its numbers in one way, or check --decimal.',
    );
  }
  return refuse(
    'NOT_A_NUMBER',
    `${where}, which is not a number.`,
    `Mend it, choose another --column, or give --missing ${show(cell)} if it means that there is no value.`,
  );
}

/** A column's numbers, with NaN where a word or sign says that one is missing. */
export function readNumbers(frame: Frame, column: number, options: ReadOptions, log: Log): Float64Array {
  const name = show(nameOf(frame, column));
  const mark = options.decimal ?? markOfColumn(frame, column, log);
  const declared = new Set(options.missing?.map((word) => word.trim().toLowerCase()));
  const values = new Float64Array(frame.length);
  const spellings = new Map<string, number>();
  const extras = new Map<string, number>();

  for (let row = 0; row < frame.length; row++) {
    const cell = frame.cell(row, column);
    if (mark === '.' && PLAIN.test(cell)) values[row] = Number(cell);
    else if (isMissing(cell) || declared.has(cell.toLowerCase())) {
      values[row] = NaN;
      spellings.set(cell, (spellings.get(cell) ?? 0) + 1);
      continue;
    } else {
      const { digits, extra } = numeralOf(cell.length > 400 ? '' : cell);
      values[row] = valueOf(digits, mark);
      if (extra && !extras.has(extra)) extras.set(extra, row);
    }
    if (!Number.isFinite(values[row])) refuseCell(frame, row, column, mark);
  }

  log.decide('decimal', mark === '.' ? 'point' : 'comma');
  for (const [cell, count] of spellings) {
    log.decide('missing', cell === '' ? 'empty cells' : show(cell));
    if (!isDoubtfulMissing(cell) || declared.has(cell.toLowerCase())) continue;
    log.warn(
      'MISSING_GUESSED',
      `${show(cell)} was taken as missing in ${counted(count, 'row')} of ${name}. If it stands for zero or another value, write that; --missing ${show(cell)} confirms it.`,
    );
  }
  for (const row of [...extras.values()].slice(0, 1)) {
    log.warn(
      'SYMBOLS_IGNORED',
      `Numbers in ${name} carry ${listed([...extras.keys()])}: ${show(frame.cell(row, column))} was read as ${values[row]}.`,
    );
  }
  return values;
}
