// The tables of a result, as cells of text. The terminal and the HTML report lay out the same ones.
import { formatMethod, type MethodSpec, type Result, type Row } from '@lagkit/core';
import { capitalised, formatNumber, formatProbability, formatTime, percent, wordsOf } from './format.js';
import { dataSentence, setInWords } from './sentences.js';
import {
  byName,
  intervalsOf,
  isConfidenceCurves,
  isLines,
  isNumbers,
  isRecord,
  isRegion,
  isRows,
  kindOf,
  scaleOf,
  type Interval,
} from './shapes.js';

export interface TextTable {
  readonly title?: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns, from the left, hold words and not numbers. */
  readonly textColumns: number;
  /** Says what was left out. */
  readonly footer?: string;
}

const CURVE_ROWS = 11;
const MOST_ROWS = 200;
const MOST_DETAIL_ROWS = 10;
const MOST_LISTED = 24;

/** One line of a table of estimates: a row, with one of its intervals if it has any. */
interface Line {
  readonly row: Row;
  readonly interval?: Interval;
  readonly show: (value: number | null | undefined) => string;
}

type Column = readonly [title: string, cell: (line: Line) => string];

const OWN_FIELDS = new Set(['name', 'value', 'se', 'lower', 'upper', 'slot', 'time', 'horizon', 'pValue']);

const isSpec = (value: unknown): value is MethodSpec =>
  isRecord(value) && typeof value.id === 'string' && isRecord(value.options);

/** Six digits say enough on screen; the JSON keeps them all. */
function methodText(spec: MethodSpec): string {
  const round = (_key: string, value: unknown): unknown => {
    if (typeof value === 'function') return 'function';
    return typeof value === 'number' && Number.isFinite(value) ? Number(formatNumber(value)) : value;
  };
  const text = formatMethod(JSON.parse(JSON.stringify(spec, round)) as MethodSpec);
  return text.replace(/\[((?:[^[\],]+,){12})(?:[^[\],]+,){4,}/g, '[$1...,');
}

/** Any plain value as the text of one cell. */
function cellOf(value: unknown): string {
  if (typeof value === 'number' || value === null || value === undefined) return formatNumber(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (isSpec(value)) return methodText(value);
  if (isRecord(value))
    return Object.entries(value)
      .map(([key, entry]) => `${wordsOf(key)} ${cellOf(entry)}`)
      .join(', ');
  if (!Array.isArray(value)) return String(value);
  const cells = value
    .slice(0, MOST_LISTED)
    .map((entry) => (Array.isArray(entry) ? `[${cellOf(entry)}]` : cellOf(entry)));
  return (
    [...cells, ...(value.length > MOST_LISTED ? [`... (${value.length} in all)`] : [])].join(', ') || 'none'
  );
}

/** Shows a column's numbers to the same decimal place: that of the largest one's last digit. */
function alike(values: readonly unknown[], digits: number): (value: unknown) => string {
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const sizes = numbers.map(Math.abs).filter((size) => size > 0);
  const largest = Math.max(...sizes);
  if (numbers.every(Number.isInteger) || largest > 1000 * Math.min(...sizes)) return cellOf;
  return (value) =>
    typeof value === 'number' ? formatNumber(value, largest / 10 ** (digits - 3)) : cellOf(value);
}

function linesOf(rows: readonly Row[], result: Result): Line[] {
  const plain = alike(
    rows.map(({ value }) => value),
    6,
  );
  // The points of a curve or a forecast are read down the column, so they share their decimal place.
  const shared = new Map(
    byName(rows).map((group) => [
      group[0].name,
      group
        .map(scaleOf)
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
    ]),
  );
  return rows.flatMap((row) => {
    const scales = shared.get(row.name) ?? [];
    const scale = scales[scales.length >> 2];
    const show: Line['show'] = scale === undefined ? plain : (value) => formatNumber(value, scale);
    const intervals = intervalsOf(row, result);
    return intervals.length === 0 ? [{ row, show }] : intervals.map((interval) => ({ row, interval, show }));
  });
}

/** A column for each further number or word that a method put on its rows. */
function furtherColumns(rows: readonly Row[]): Column[] {
  const keys = rows.flatMap((row) =>
    Object.entries(row).flatMap(([key, value]) =>
      typeof value === 'object' || OWN_FIELDS.has(key) ? [] : [key],
    ),
  );
  return [...new Set(keys)].map((key) => {
    const show = alike(
      rows.map((row) => Reflect.get(row, key)),
      3,
    );
    return [wordsOf(key), ({ row }) => show(Reflect.get(row, key))];
  });
}

function rowTable(rows: readonly Row[], result: Result, valueTitle: string): TextTable {
  const lines = linesOf(rows, result);
  const varies = (key: 'level' | 'method'): boolean =>
    new Set(lines.flatMap(({ interval }) => interval?.[key] ?? [])).size > 1;
  const named = rows.length === 1 || byName(rows).length > 1;
  const level = varies('level') ? '' : ` ${percent(result.level)}`;
  const limit =
    (side: 'lower' | 'upper') =>
    ({ interval, show }: Line) =>
      interval?.pieces?.length === 0 ? '' : show(interval?.[side]);
  const error = (value: number | undefined): string =>
    value === undefined ? '' : String(Number(value.toPrecision(2)));

  const labels: Column[] = [
    ['', ({ row }) => (named ? row.name : '')],
    ['time', ({ row }) => formatTime(row.time ?? '')],
    ['method', ({ interval }) => (varies('method') && interval?.method) || ''],
  ];
  const numbers: Column[] = [
    [named ? valueTitle : rows[0].name, ({ row, show }) => show(row.value)],
    ['se', ({ row, interval, show }) => show((interval ?? row).se)],
    ['level', ({ interval }) => (interval && !level ? percent(interval.level) : '')],
    [`lower${level}`, limit('lower')],
    [`upper${level}`, limit('upper')],
    [
      'set',
      ({ interval, show }) =>
        interval?.pieces && interval.pieces.length !== 1 ? setInWords(interval, show) : '',
    ],
    ['p-value', ({ row }) => (row.pValue === undefined ? '' : formatProbability(row.pValue))],
    [
      'simulation error',
      ({ row, interval }) => {
        const { lower, upper, pValue = row.mcError?.pValue } = interval?.mcError ?? {};
        return [lower, upper, pValue].map(error).filter(Boolean).join(', ');
      },
    ],
    ...furtherColumns(rows),
    [
      '',
      ({ row, interval }) => (interval ?? row).flags?.filter((flag) => flag !== 'undefined').join(', ') ?? '',
    ],
  ];
  const filled = (columns: Column[]): Column[] =>
    columns.filter(([, cell]) => lines.some((line) => cell(line) !== ''));
  const columns = filled([...labels, ...numbers]);
  return {
    header: columns.map(([title]) => title),
    rows: lines.map((line) => columns.map(([, cell]) => cell(line))),
    textColumns: filled(labels).length,
  };
}

const evenly = (rows: readonly Row[], count: number): readonly Row[] =>
  rows.length <= 2 * count
    ? rows
    : Array.from({ length: count }, (_, i) => rows[Math.round((i * (rows.length - 1)) / (count - 1))]);

/** The result's estimates. A long curve is thinned. */
export function estimateTable(result: Result): TextTable {
  const { estimates } = result;
  const kind = kindOf(result);
  const shown = (
    kind === 'curve' ? byName(estimates).flatMap((rows) => evenly(rows, CURVE_ROWS)) : estimates
  ).slice(0, MOST_ROWS);
  const valueTitle = {
    coverage: 'coverage',
    forecast: 'forecast',
    test: 'statistic',
    curve: 'estimate',
    estimates: 'estimate',
  }[kind];
  const table = rowTable(shown, result, valueTitle);
  if (shown.length === estimates.length) return table;
  return {
    ...table,
    footer: `${shown.length} of ${estimates.length} ${kind === 'curve' ? 'points' : 'rows'}; --csv gives all`,
  };
}

const isRecords = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every((entry) => isRecord(entry) && !isSpec(entry));

function recordTable(records: readonly Record<string, unknown>[]): TextTable {
  const keys = [...new Set(records.flatMap((record) => Object.keys(record)))];
  const shows = keys.map((key) =>
    alike(
      records.map((record) => record[key]),
      5,
    ),
  );
  const firstNumeric = keys.findIndex((key) => typeof records[0][key] === 'number');
  return {
    header: keys.map(wordsOf),
    rows: records.map((record) => keys.map((key, j) => shows[j](record[key]))),
    textColumns: firstNumeric < 0 ? keys.length : firstNumeric,
  };
}

/** The details that no sentence or figure gives. */
function listedDetails({ details }: Result): [string, unknown][] {
  return Object.entries(details).filter(
    ([key, value]) =>
      !['notes', 'nullHypothesis', 'simultaneous'].includes(key) &&
      !(key === 'change' && isRows(value)) &&
      !(isNumbers(value) && value.length > 4 * MOST_LISTED) &&
      !(value === undefined || isLines(value) || isConfidenceCurves(value) || isRegion(value)),
  );
}

/** A table for each of the details that is a list of objects. */
export function detailTables(result: Result): TextTable[] {
  return listedDetails(result).flatMap(([key, all]) => {
    if (!isRecords(all)) return [];
    const shown = all.slice(0, MOST_DETAIL_ROWS);
    return {
      ...(isRows(shown) ? rowTable(shown, result, 'value') : recordTable(shown)),
      title: capitalised(wordsOf(key)),
      ...(shown.length < all.length && { footer: `${shown.length} of ${all.length}; --json gives all` }),
    };
  });
}

/** The other details, each as a name and its value. */
export function factsOf(result: Result): [string, string][] {
  return listedDetails(result).flatMap(([key, value]) =>
    isRecords(value) ? [] : [[wordsOf(key), cellOf(value)]],
  );
}

/** What was run, and on what. */
export function runOf(result: Result): [string, string][] {
  const { replicates, seed } = result.pipeline;
  const lines: [string, string][] = [['data', dataSentence(result)]];
  for (const [role, value] of Object.entries(result.pipeline)) {
    for (const spec of [value].flat().filter(isSpec))
      lines.push([role === 'otherIntervals' ? 'interval' : role, methodText(spec)]);
  }
  if (replicates !== undefined) lines.push(['replicates', `${replicates}, seed ${seed}`]);
  return lines;
}
