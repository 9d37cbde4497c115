import { summarise, timeAt, type Series } from '@lagkit/core';
import { extent, mean } from '@lagkit/numerics';
import { formatNumber, formatTable } from '@lagkit/report';
import type { Command } from 'commander';
import { addInputFlags, readInput, type InputFlags } from '../input.js';
import { printWarnings } from '../output.js';

/** All but `n` and `missing` is over the values present, and null if there are none. */
function describeColumn({ names, columns, slots, time, length }: Series, j: number) {
  const values = columns[j];
  const present = values.filter((value) => !Number.isNaN(value));
  const counts = { name: names[j], n: length, missing: length - present.length };
  if (present.length === 0) return { ...counts, mean: null, min: null, max: null, first: null, last: null };
  const [min, max] = extent(present);
  const [first, last] = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)].map(
    (row) => ({
      value: values[row],
      time: time ? timeAt(time, slots[row]) : row + 1,
    }),
  );
  return { ...counts, mean: mean(present), min, max, first, last };
}

async function inspect(file: string, flags: InputFlags & { json?: boolean }): Promise<void> {
  const { series, timeColumn, decisions, warnings } = await readInput(file, flags);
  const { start, end, frequency } = summarise(series);
  const time = series.time ? { column: timeColumn, start, end, frequency } : null;
  const columns = series.names.map((_, j) => describeColumn(series, j));

  const axis = time
    ? `${timeColumn}: ${start} to ${end}, ${frequency}`
    : 'none: rows are taken as equally spaced';
  const rows = columns.map(({ name, n, missing, mean, min, max, first, last }) => [
    name,
    String(n),
    String(missing),
    ...[mean, min, max].map((value) => formatNumber(value ?? undefined)),
    ...[first, last].map((end) => (end ? `${formatNumber(end.value)} (${end.time})` : '')),
  ]);
  const text = [
    ...formatTable([...Object.entries(decisions), ['time', axis]], 2),
    '',
    ...formatTable([['column', 'n', 'missing', 'mean', 'min', 'max', 'first', 'last'], ...rows]),
  ].join('\n');
  process.stdout.write(
    `${flags.json ? JSON.stringify({ columns, time, decisions, warnings }, null, 2) : text}\n`,
  );
  printWarnings(warnings);
}

export function inspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('how a file is read')
    .argument('<file>', 'the data, or - for standard input');
  addInputFlags(command.option('--json', 'print JSON')).action(inspect);
}
