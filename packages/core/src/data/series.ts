import { InputError } from '../errors.js';
import { show } from '../wording.js';
import { layOut } from './time-grid.js';
import type { TimeAxis, TimeValue } from './time.js';

/** An array or typed array, in which `null` or `NaN` is a missing value. */
export type Values = ArrayLike<number | null>;

export interface Table {
  readonly columns: Readonly<Record<string, Values>>;
  /** One time for each row, ascending. Times absent from a regular sequence become gaps. */
  readonly time?: ArrayLike<TimeValue>;
  /** Numbers among the times are milliseconds since 1970, as `Date.now()` gives. */
  readonly epoch?: boolean;
  /** Treats the times as irregular, with slots this long: in days for dates, milliseconds for timestamps. */
  readonly timeStep?: number;
}

/** What a user passes to a kit. It is copied, and never changed. */
export type Data = Values | Table | Series;

/** Checked data on a time axis: plain data, which crosses to a worker. Treat its arrays as read-only. */
export interface Series {
  /** The number of rows, those with missing values included. */
  readonly length: number;
  readonly names: readonly string[];
  /** Finite numbers, with NaN for a missing value. */
  readonly columns: readonly Float64Array[];
  /** Each row's place on the time axis, from 1: simply 1..length if `regular`. */
  readonly slots: Float64Array;
  readonly regular: boolean;
  readonly time?: TimeAxis;
}

/** The most values that a series may hold, over all its columns. */
export const MAX_VALUES = 20_000_000;
/** Squares and fourth powers of values in this range neither overflow nor vanish. */
const LARGEST = 1e70;

const SHAPE_HINT = 'Pass an array of numbers, or { columns: { name: values }, time }.';

const isList = (value: unknown): value is Values =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** Checks and copies data into a Series. */
export function toSeries(data: Data): Series {
  if (isList(data)) return fromTable({ columns: { value: data } });
  if (typeof data !== 'object' || data === null || !('columns' in data) || !data.columns) {
    throw new InputError({
      code: 'BAD_DATA',
      message: `The data are ${show(data)}, not a series.`,
      hint: SHAPE_HINT,
    });
  }
  if (!('slots' in data)) return fromTable(data);
  return {
    ...data,
    columns: data.columns.map((values, j) => readColumn(data.names[j], values, data.length)),
  };
}

/** A series of the given columns on slots 1..n, with no check and no copy: for values that a method has made. */
export function seriesOf(columns: readonly Float64Array[], names?: readonly string[]): Series {
  const { length } = columns[0];
  const slots = new Float64Array(length);
  for (let i = 0; i < length; i++) slots[i] = i + 1;
  const numbered = columns.map((_, j) => (columns.length === 1 ? 'value' : `value${j + 1}`));
  return { length, names: names ?? numbered, columns, slots, regular: true };
}

function fromTable({ columns: given, time, timeStep, epoch }: Table): Series {
  const names = Object.keys(given);
  const notList = names.find((name) => !isList(given[name]));
  if (notList !== undefined) {
    throw new InputError({
      code: 'BAD_DATA',
      message: `Column ${show(notList)} is not an array.`,
      hint: SHAPE_HINT,
    });
  }
  const rows = names.length === 0 ? 0 : given[names[0]].length;
  if (rows === 0)
    throw new InputError({ code: 'EMPTY_SERIES', message: 'The series is empty.', hint: SHAPE_HINT });
  requireSize(rows, names.length);
  const columns = names.map((name) => readColumn(name, given[name], rows));
  if (timeStep !== undefined && !(time && timeStep > 0 && timeStep < Infinity)) {
    throw new InputError({
      code: 'BAD_TIME',
      message: `A timeStep of ${show(timeStep)} cannot be used here.`,
      hint: 'It must be a positive number, given together with the times.',
    });
  }
  if (time === undefined) return seriesOf(columns, names);

  requireLength('The time column', time, rows);
  const { axis, slots, regular } = layOut(time, timeStep, epoch);
  if (!regular) return { length: rows, names, columns, slots, regular, time: axis };
  const length = slots[rows - 1];
  requireSize(length, names.length);
  const spread = (values: Float64Array): Float64Array => {
    const onGrid = new Float64Array(length).fill(NaN);
    for (let i = 0; i < rows; i++) onGrid[slots[i] - 1] = values[i];
    return onGrid;
  };
  return { ...seriesOf(length === rows ? columns : columns.map(spread), names), time: axis };
}

function requireSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_VALUES) return;
  throw new InputError({
    code: 'SERIES_TOO_LARGE',
    message: `The series has ${rows * columns} values, and the limit is ${MAX_VALUES}.`,
    hint: 'Pass fewer columns, or average the series over longer periods.',
  });
}

function requireLength(what: string, values: ArrayLike<unknown> | null, rows: number): void {
  if (values?.length === rows) return;
  throw new InputError({
    code: 'UNEQUAL_COLUMNS',
    message: `${what} has ${values?.length ?? 'no'} entries, but the first column has ${rows}.`,
    hint: 'Give every column one entry a row, with null where a value is missing.',
  });
}

function readColumn(name: string, values: Values, rows: number): Float64Array {
  requireLength(`Column ${show(name)}`, values, rows);
  const column = new Float64Array(rows);
  let largest = 0;
  for (let i = 0; i < rows; i++) {
    const value = values[i];
    if (value !== null && (typeof value !== 'number' || Math.abs(value) === Infinity)) {
      throw new InputError({
        code: typeof value === 'number' ? 'INFINITE_VALUE' : 'NOT_A_NUMBER',
        message: `Observation ${i + 1} of ${show(name)} is ${show(value)}, not a finite number.`,
        hint: 'Convert it to a number, or write null for a missing value.',
        details: { column: name, observation: i + 1 },
      });
    }
    column[i] = value ?? NaN;
    if (Math.abs(column[i]) > largest) largest = Math.abs(column[i]);
  }
  if (largest > LARGEST || (largest > 0 && largest < 1 / LARGEST)) {
    throw new InputError({
      code: 'EXTREME_SCALE',
      message: `The largest value of ${show(name)} has size ${largest}, outside the range 1e-70 to 1e70.`,
      hint: 'Change its units.',
    });
  }
  return column;
}
