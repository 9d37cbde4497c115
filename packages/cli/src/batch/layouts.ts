import { stringifyResult, type BatchItem } from '@lagkit/core';
import { csvCell, printable } from '@lagkit/report';

/** How a batch's results are written. No line break falls inside a value, so a file can be read back by lines. */
export interface Layout {
  readonly header: string;
  /** The lines of one series. */
  format(item: BatchItem): string;
  /** What begins each line of the series with this name. */
  keyOf(name: string): string;
  /** Matches the key at the start of a line. */
  readonly key: RegExp;
}

export const jsonLines: Layout = {
  header: '',
  format: (item) => `${item.error ? JSON.stringify(item) : stringifyResult(item)}\n`,
  keyOf: (name) => `{"name":${JSON.stringify(name)},`,
  key: /^\{"name":"(?:[^"\\]|\\.)*",/,
};

const FIELDS = ['name', 'time', 'value', 'se', 'lower', 'upper', 'level', 'method', 'pValue', 'flags'];
const cell = (value: unknown): string => csvCell(typeof value === 'string' ? printable(value) : value);
const line = (values: readonly unknown[]): string => `${values.map(cell).join(',')}\n`;

/** One line for each interval of each estimate, or one for an error. */
export const csv: Layout = {
  header: line(['series', ...FIELDS, 'warnings', 'error']),
  format(item) {
    if (item.error) {
      const { code, message, hint } = item.error;
      return line([item.name, ...FIELDS.map(() => ''), '', `${code}: ${message} ${hint}`]);
    }
    const warnings = item.warnings.map(({ code }) => code);
    const method = item.pipeline.interval?.id;
    const rows = item.estimates.flatMap(({ name, time, value, intervals = [], ...main }) =>
      [{ ...main, ...(method && { level: item.level, method }) }, ...intervals].map((limits) => ({
        name,
        time,
        value,
        ...limits,
      })),
    );
    return rows
      .map((row) => line([item.name, ...FIELDS.map((key) => Reflect.get(row, key)), warnings, '']))
      .join('');
  },
  keyOf: (name) => `${cell(name)},`,
  key: /^(?:"(?:[^"]|"")*"|[^",]*),/,
};
