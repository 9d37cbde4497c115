import { messageOf, show } from '@lagkit/core';
import type { Frame } from '../layout/frame.js';
import { MAX_COLUMNS, MAX_TREE_BYTES, requireWithin } from '../limits.js';
import { bestOf, indices, spread } from '../lists.js';
import { listed, refuse, refuseEmpty, type Log } from '../log.js';
import { isValue } from '../values/kinds.js';

type Tree = Record<string, unknown>;

/** A table somewhere in a JSON document. */
interface Found {
  readonly path: string;
  readonly names: readonly string[];
  readonly length: number;
  readonly at: (row: number, column: number) => unknown;
}

const DEEPEST = 6;

const isTree = (node: unknown): node is Tree =>
  typeof node === 'object' && node !== null && !Array.isArray(node);
const isScalar = (node: unknown): boolean => typeof node !== 'object' || node === null;
const isList = (node: unknown): node is unknown[] => Array.isArray(node) && node.every(isScalar);
const textOf = (node: unknown): string =>
  node === undefined ? '' : isScalar(node) ? String(node).trim() : '(a list or object)';

/** An object whose keys are times or row numbers. */
const isKeyed = (node: unknown): node is Tree => isTree(node) && Object.keys(node).every(isValue);

function flatten(record: Tree, prefix = '', depth = 0): Tree {
  if (depth > DEEPEST || (prefix === '' && !Object.values(record).some(isTree))) return record;
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) =>
      isTree(value) ? Object.entries(flatten(value, `${prefix}${key}.`, depth + 1)) : [[prefix + key, value]],
    ),
  );
}

/** Numbers, lists or records, one for each row. */
function fromRows(rows: readonly unknown[], path: string): Found | undefined {
  const { length } = rows;
  if (rows.every(isScalar)) return { path, names: ['value'], length, at: (i) => rows[i] };
  if (rows.every(isList)) {
    const headed = rows[0].every((cell) => typeof cell === 'string' && !isValue(cell));
    const body = headed ? rows.slice(1) : rows;
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    const names = indices(width).map((j) => (headed ? textOf(rows[0][j]) : ''));
    return { path, names, length: body.length, at: (i, j) => body[i][j] };
  }
  if (!rows.every((row) => row === null || isTree(row))) return undefined;
  const records = rows.map((row) => flatten(row ?? {}));
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  const names = [...keys];
  const at = (i: number, j: number): unknown =>
    Object.hasOwn(records[i], names[j]) ? records[i][names[j]] : undefined;
  return { path, names, length, at };
}

function withKeys(table: Found | undefined, keys: readonly unknown[], name = ''): Found | undefined {
  if (table?.length !== keys.length) return table;
  return { ...table, names: [name, ...table.names], at: (i, j) => (j ? table.at(i, j - 1) : keys[i]) };
}

function fromTree(node: Tree, path: string): Found | undefined {
  const { columns, data, index, time } = node;
  if (isList(columns) && Array.isArray(data)) {
    const table = fromRows([columns.map((name) => `_${textOf(name)}`), ...data], path);
    const named = table && { ...table, names: columns.map(textOf) };
    return isList(index) ? withKeys(named, index) : named;
  }
  if (isTree(columns) && isList(time) && Object.values(columns).every(isList))
    return fromTree({ time, ...columns }, path);
  if (isKeyed(node)) return withKeys(fromRows(Object.values(node), path), Object.keys(node));

  const entries = Object.entries(node);
  if (entries.every((entry): entry is [string, Tree] => isKeyed(entry[1]))) {
    const keys = [...new Set(entries.flatMap(([, column]) => Object.keys(column)))];
    const at = (i: number, j: number): unknown => entries[j][1][keys[i]];
    const nested = entries.some(([, column]) => !Object.values(column).every(isScalar));
    return nested ? undefined : withKeys({ path, names: Object.keys(node), length: keys.length, at }, keys);
  }
  const lists = entries.filter((entry): entry is [string, unknown[]] => isList(entry[1]));
  const numeric = lists.filter(([, list]) => list.some((cell) => isValue(textOf(cell))));
  if (numeric.length === 0) return undefined;
  const [[firstName, { length }]] = numeric;
  const uneven = numeric.find(([, list]) => list.length !== length);
  if (uneven) {
    refuse(
      'UNEQUAL_COLUMNS',
      `${show(uneven[0])} has ${uneven[1].length} entries, but ${show(firstName)} has ${length}.`,
      'Give every column one entry a row, with null where a value is missing.',
    );
  }
  const kept = lists.filter(([, list]) => list.length === length);
  return { path, names: kept.map(([name]) => name), length, at: (i, j) => kept[j][1][i] };
}

const holdsValues = ({ names, length, at }: Found): boolean =>
  spread(length).some((i) => names.some((_, j) => isValue(textOf(at(i, j)))));

function tablesIn(node: unknown, path: string, depth: number): Found[] {
  if (isScalar(node) || depth > DEEPEST) return [];
  const own = Array.isArray(node) ? fromRows(node, path) : fromTree(node as Tree, path);
  requireWithin(own?.names.length ?? 0, MAX_COLUMNS, 'columns');
  const tables = own && holdsValues(own) ? [own] : [];
  if (tables.length > 0 && tables[0].length > 2) return tables;
  const inner = Object.entries(node as Tree).flatMap(([key, child]) =>
    tablesIn(child, path ? `${path}.${key}` : key, depth + 1),
  );
  return [...tables, ...inner.filter(({ length }) => tables.length === 0 || length > 2)];
}

function parse(text: string, log: Log): unknown {
  try {
    const tree: unknown = JSON.parse(text);
    log.decide('format', 'JSON');
    return tree;
  } catch (error) {
    const lines = text.split('\n');
    const first = lines.find((line) => line.trim() !== '') ?? '';
    const hint = 'Check that the file is complete, and that it has no comments or trailing commas.';
    if (!/[}\]]\s*$/.test(first)) refuse('BAD_FILE', `The file is not valid JSON: ${messageOf(error)}`, hint);
    log.decide('format', 'JSON Lines');
    return lines.flatMap((line, i) => {
      try {
        return line.trim() === '' ? [] : [JSON.parse(line) as unknown];
      } catch (cause) {
        return refuse('BAD_FILE', `Line ${i + 1} is not valid JSON: ${messageOf(cause)}`, hint);
      }
    });
  }
}

/** Reads JSON or JSON Lines: the table in it, however deep it is wrapped. */
export function readJson(text: string, wanted: string | undefined, log: Log): Frame {
  requireWithin(text.length, MAX_TREE_BYTES, 'characters of JSON');
  // Python writes a bare NaN for a missing value.
  const strict = text.includes('NaN') ? text.replace(/(?<=[:,[]\s{0,80})NaN(?=\s*[,\]}])/g, 'null') : text;
  const tables = tablesIn(parse(strict, log), '', 0);
  const largest = bestOf(tables, ({ length }) => length) ?? refuseEmpty();
  const rivals = tables.filter(({ length }) => length > largest.length / 10 && length > 2);
  const table =
    wanted === undefined && rivals.length < 2 ? largest : tables.find(({ path }) => path === wanted);
  if (!table) {
    refuse(
      'AMBIGUOUS_SHEET',
      wanted === undefined ? 'The file holds several tables.' : `The file has no table at ${show(wanted)}.`,
      `Choose one with --sheet: ${listed(tables.map(({ path }) => path))}.`,
    );
  }
  if (table.path) log.decide('table', table.path);
  return {
    names: table.names.map((name) => name.trim()),
    length: table.length,
    cell: (row, column) => textOf(table.at(row, column)),
    place: (row) => `Record ${row + 1}`,
    notes: [],
  };
}
