import { InputError } from '../errors.js';
import { option } from '../methods/option.js';
import { show } from '../wording.js';
import { Estimator } from './estimator.js';

/** A user's own statistic: one argument for each column; a number, a list or named numbers back. */
export type StatisticFunction = (
  ...columns: Float64Array[]
) => number | ArrayLike<number> | Readonly<Record<string, number>>;

function namesOf(value: unknown, base: string): string[] {
  if (typeof value === 'number') return [base];
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length > 0 && entries.every(([, entry]) => typeof entry === 'number')) {
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    return entries.map(([key], i) => (isList ? `${base}[${i + 1}]` : key));
  }
  throw new InputError({
    code: 'BAD_STATISTIC',
    message: `The estimator function returned ${show(value)}.`,
    hint: 'Return a number, an array of numbers or an object of numbers, and not a promise.',
  });
}

/** Lets a plain function stand where an estimator is expected. */
export const functionEstimator = Estimator.define({
  id: 'function',
  summary: "A user's own function of the values.",
  source: 'The user',
  adopts: 'statistic',
  options: {
    statistic: option
      .custom<StatisticFunction>(
        'The function. JSON cannot hold it, so give it again on a replay.',
        'a function',
        (value) => typeof value === 'function',
      )
      .required(),
  },
  accepts: { columns: [1, Infinity] },
  prepare({ series, options: { statistic } }) {
    // The function gets copies, so it is free to sort them.
    const copies = series.columns.map((column) => column.slice());
    const first = statistic(...copies);
    const named = statistic.name !== '' && statistic.name !== 'estimator';
    const names = namesOf(first, named ? statistic.name : 'statistic');
    const keys = typeof first === 'number' ? undefined : Object.keys(first);
    return {
      outputs: names.map((name) => ({ name })),
      estimate({ columns }, out) {
        for (let j = 0; j < columns.length; j++) {
          if (copies[j].length === columns[j].length) copies[j].set(columns[j]);
          else copies[j] = columns[j].slice();
        }
        const result = statistic(...copies);
        for (let k = 0; k < out.length; k++) {
          const value: unknown = keys ? (result as Record<string, unknown> | undefined)?.[keys[k]] : result;
          out[k] = typeof value === 'number' ? value : NaN;
        }
      },
    };
  },
});
