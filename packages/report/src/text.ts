import { formatMethod, type MethodSpec, type Result, type Row } from '@lagkit/core';
import { formatNumber, formatTable, percent, printable, scaleOf } from './format.js';
import { changeSentence, dataSentence, isCurve, meaningSentence } from './sentences.js';

const CURVE_ROWS = 11;

function estimateTable(result: Result): string[] {
  const { estimates, level } = result;
  const thinned = isCurve(result) && estimates.length > 2 * CURVE_ROWS;
  const shown = thinned
    ? Array.from(
        { length: CURVE_ROWS },
        (_, i) => estimates[Math.round((i * (estimates.length - 1)) / (CURVE_ROWS - 1))],
      )
    : estimates;
  const timed = estimates.some(({ time }) => time !== undefined);
  const labels: [string, (row: Row) => string][] = [];
  if (!isCurve(result)) labels.push(['', ({ name }) => name]);
  if (timed)
    labels.push([
      'time',
      ({ time = '' }) => (typeof time === 'number' ? String(Number(time.toPrecision(10))) : time),
    ]);

  const numbers = (
    [
      [isCurve(result) ? estimates[0].name : 'estimate', 'value'],
      ['se', 'se'],
      [`lower ${percent(level)}`, 'lower'],
      [`upper ${percent(level)}`, 'upper'],
      ['p-value', 'pValue'],
    ] as const
  ).filter(([, key]) => shown.some((row) => row[key] !== undefined));
  const table = formatTable(
    [
      [...labels, ...numbers].map(([title]) => title),
      ...shown.map((row) => [
        ...labels.map(([, label]) => label(row)),
        ...numbers.map(([, key]) => formatNumber(row[key], key === 'pValue' ? row.pValue : scaleOf(row))),
      ]),
    ],
    labels.length,
  );
  return thinned ? [...table, `(${CURVE_ROWS} of ${estimates.length} points; --csv gives all)`] : table;
}

/** Six digits say enough on screen; the JSON keeps them all. */
function rounded(spec: MethodSpec): MethodSpec {
  const round = (_key: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
  return JSON.parse(JSON.stringify(spec, round)) as MethodSpec;
}

function pipelineTable({ pipeline }: Result): string[] {
  const methods = Object.entries(pipeline).flatMap(([role, value]) =>
    typeof value === 'object' && 'id' in value ? [[role, formatMethod(rounded(value as MethodSpec))]] : [],
  );
  const draws =
    pipeline.replicates === undefined
      ? []
      : [['replicates', `${pipeline.replicates}, seed ${pipeline.seed}`]];
  return formatTable([...methods, ...draws], 2);
}

/** A summary for a person to read. Warnings are not part of it. */
export function toText(result: Result): string {
  const paragraphs = [
    [dataSentence(result), ...(result.details.notes ?? [])],
    [changeSentence(result)],
    [...estimateTable(result), meaningSentence(result)],
    pipelineTable(result),
  ];
  const lines = paragraphs.map((paragraph) => paragraph.filter((line) => line !== undefined).map(printable));
  return `${lines
    .filter((paragraph) => paragraph.length > 0)
    .map((paragraph) => paragraph.join('\n'))
    .join('\n\n')}\n`;
}
