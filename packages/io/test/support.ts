import { summarise, timeAt } from '@lagkit/core';
import { readTable } from '@lagkit/io';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** What a file reads as, in plain values: its first column, with null for a gap, and the codes of its warnings. */
export async function read(content, options = {}) {
  const { series, warnings, decisions } = await readTable(bytesOf(content), options);
  const { start, end, frequency } = summarise(series);
  const values = Array.from(series.columns[0], (value) => (Number.isNaN(value) ? null : value));
  const timeOf = (row) => timeAt(series.time, series.slots[row]);
  return {
    names: series.names,
    values,
    start,
    end,
    frequency,
    warned: warnings.map(({ code }) => code),
    decisions,
    timeOf,
  };
}
