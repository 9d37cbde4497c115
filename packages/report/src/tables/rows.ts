import type { Result, Row } from '@lagkit/core';
import { formatNumber, formatProbability, formatTime, percent, wordsOf } from '../format.js';
import { setInWords } from '../sentences.js';
import { byName, intervalsOf, isByHorizon, kindOf, scaleOf, type Interval, type Kind } from '../shapes.js';
import { alike, type TextTable } from './cells.js';

const CURVE_ROWS = 11;
const MOST_ROWS = 200;
/** Up to this many levels stand side by side; more get a line each. */
const MOST_LEVELS_ABREAST = 3;
const OWN_FIELDS = new Set(['name', 'value', 'se', 'lower', 'upper', 'slot', 'time', 'horizon', 'pValue']);
/** Further numbers that are on the scale of the value, and rounded as it is. */
const CENTRES = new Set(['mean', 'median']);
const VALUE_TITLES: Partial<Record<Kind, string>> = {
  coverage: 'coverage',
  forecast: 'forecast',
  test: 'statistic',
};

/** One line of the table: a row, with those of its intervals that stand on this line. */
interface Line {
  readonly row: Row;
  readonly intervals: readonly Interval[];
  readonly show: (value: number | null | undefined) => string;
}

type Column = readonly [title: string, cell: (line: Line) => string];

/** How to show the numbers of each name. The points of a curve are read down the column, so they share a decimal place. */
function showsOf(rows: readonly Row[], kind: Kind): Map<string, Line['show']> {
  const plain = alike(
    rows.map(({ value }) => value),
    kind === 'test' ? 4 : 6,
  );
  return new Map(
    byName(rows).map((group) => {
      const scales = Float64Array.from(group, scaleOf).filter(Number.isFinite).sort();
      const scale = kind === 'coverage' ? 0.1 : scales[scales.length >> 2];
      return [group[0].name, scale === undefined ? plain : (value) => formatNumber(value, scale)];
    }),
  );
}

/** The limits of each line's interval number k. */
function limitColumns(k: number, level: number | undefined): Column[] {
  const suffix = level === undefined ? '' : ` ${percent(level)}`;
  const limit = (side: 'lower' | 'upper'): Column => [
    side + suffix,
    ({ intervals, show }) => (intervals[k]?.pieces?.length === 0 ? '' : show(intervals[k]?.[side])),
  ];
  const isOdd = (interval: Interval | undefined): boolean => (interval?.pieces?.length ?? 1) !== 1;
  return [
    limit('lower'),
    limit('upper'),
    [`set${suffix}`, ({ intervals, show }) => (isOdd(intervals[k]) ? setInWords(intervals[k], show) : '')],
  ];
}

function simulationError({ row, intervals: [interval] }: Line): string {
  const errors = [interval?.mcError?.lower, interval?.mcError?.upper, row.mcError?.pValue];
  return errors.flatMap((error) => (error === undefined ? [] : formatNumber(error, 10 * error))).join(', ');
}

/** A column for each further number or word that a method put on its rows. */
function furtherColumns(rows: readonly Row[]): Column[] {
  const keys = rows.flatMap((row) =>
    Object.entries(row).flatMap(([key, value]) =>
      (typeof value === 'object' && value !== null) || OWN_FIELDS.has(key) ? [] : [key],
    ),
  );
  return [...new Set(keys)].map((key): Column => {
    if (CENTRES.has(key)) return [key, ({ row, show }) => show(Reflect.get(row, key))];
    const show = alike(
      rows.map((row) => Reflect.get(row, key)),
      3,
    );
    return [
      wordsOf(key),
      ({ row }) => (Reflect.get(row, key) === null ? 'none' : show(Reflect.get(row, key))),
    ];
  });
}

export function rowTable(rows: readonly Row[], result: Result, valueTitle: string): TextTable {
  const shows = showsOf(rows, kindOf(result));
  const sets = rows.map((row) => intervalsOf(row, result));
  const levels = [...new Set(sets.flat().map(({ level }) => level))];
  const compared = new Set(sets.flat().map(({ method }) => method)).size > 1;
  const abreast = levels.length === 1 || (rows.length > 1 && levels.length <= MOST_LEVELS_ABREAST);
  const lines = rows.flatMap((row, i): Line[] => {
    const methods = [...new Set(sets[i].map(({ method }) => method))];
    const groups = abreast
      ? methods.map((method) => sets[i].filter((set) => set.method === method))
      : sets[i].map((set) => [set]);
    return (groups.length > 0 ? groups : [[]]).map((intervals) => ({
      row,
      intervals,
      show: shows.get(row.name) ?? formatNumber,
    }));
  });

  const named = rows.length <= 1 || isByHorizon(result) || byName(rows).length > 1;
  const labels: Column[] = [
    ['', ({ row }) => (named ? row.name : '')],
    ['time', ({ row }) => formatTime(row.time ?? '')],
    ['method', ({ intervals }) => (compared && intervals[0]?.method) || ''],
  ];
  const numbers: Column[] = [
    ['horizon', ({ row }) => (row.slot === undefined ? String(row.horizon ?? '') : '')],
    [named ? valueTitle : rows[0].name, ({ row, show }) => show(row.value)],
    ['se', ({ row, intervals, show }) => show((intervals[0] ?? row).se)],
    ['level', ({ intervals }) => (intervals[0] && !abreast ? percent(intervals[0].level) : '')],
    ...(abreast ? levels.flatMap((level, k) => limitColumns(k, level)) : limitColumns(0, undefined)),
    ['p-value', ({ row }) => (row.pValue === undefined ? '' : formatProbability(row.pValue))],
    ['simulation error', simulationError],
    ...furtherColumns(rows),
    [
      '',
      ({ row, intervals }) =>
        (intervals[0] ?? row).flags?.filter((flag) => !['undefined', 'empty'].includes(flag)).join(', ') ??
        '',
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

/** Of many curves by horizon, the steps 0, 1, 2, 4, 8 and so on, and the last. */
function someHorizons(rows: readonly Row[]): readonly Row[] {
  const last = rows[rows.length - 1].horizon;
  if (rows.length <= 3 * CURVE_ROWS) return rows;
  return rows.filter(({ horizon = 0 }) => horizon === last || (horizon & (horizon - 1)) === 0);
}

/** The result's estimates. A long curve is thinned. */
export function estimateTable(result: Result): TextTable {
  const { estimates } = result;
  const kind = kindOf(result);
  const shown = (
    kind === 'curve'
      ? byName(estimates).flatMap((rows) => evenly(rows, CURVE_ROWS))
      : isByHorizon(result)
        ? someHorizons(estimates)
        : estimates
  ).slice(0, MOST_ROWS);
  const table = rowTable(shown, result, VALUE_TITLES[kind] ?? 'estimate');
  if (shown.length === estimates.length) return table;
  return {
    ...table,
    footer: `${shown.length} of ${estimates.length} ${kind === 'curve' ? 'points' : 'rows'}`,
  };
}
