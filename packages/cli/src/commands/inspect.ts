import { summarise, toSeries } from '@lagkit/core';
import { formatNumber, formatTable } from '@lagkit/report';
import type { Command } from 'commander';
import { addInputFlags, readInput, type InputFlags } from '../input.js';
import { printWarnings } from '../output.js';

async function inspect(file: string, flags: InputFlags & { json?: boolean }): Promise<void> {
  const { table, timeColumn, decisions, warnings } = await readInput(file, flags);
  const series = toSeries(table);
  const { n, start, end, frequency } = summarise(series);
  const columns = series.columns.map((column, j) => {
    const present = column.filter((value) => !Number.isNaN(value));
    const mean = present.length > 0 ? present.reduce((sum, value) => sum + value) / present.length : null;
    return { name: series.names[j], n, missing: n - present.length, mean };
  });
  const time = series.time ? { column: timeColumn, start, end, frequency } : null;

  const facts = [
    ...Object.entries(decisions),
    [
      'time',
      time ? `${timeColumn}: ${start} to ${end}, ${frequency}` : 'none: rows are taken as equally spaced',
    ],
  ];
  const rows = columns.map(({ name, missing, mean }) => [
    name,
    String(n),
    String(missing),
    formatNumber(mean),
  ]);
  const text = [
    ...formatTable(facts, 2),
    '',
    ...formatTable([['column', 'n', 'missing', 'mean'], ...rows]),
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
