import { inputPath, readColumns, readReference } from './data.mjs';

/** Those columns of an input, on the rows where all are present. */
export function completeColumns(input, names) {
  const table = readColumns(inputPath(input));
  const complete = (_, t) => names.every((name) => !Number.isNaN(table[name][t]));
  return { columns: Object.fromEntries(names.map((name) => [name, table[name].filter(complete)])) };
}

export const macro = (...names) => completeColumns('data/tsm-us-macro.csv', names);

/** The reference cases of these methods, each with a function that loads its series: y, and then any x. */
export const casesFor = (file, ...methods) =>
  readReference(file)
    .cases.filter(({ method }) => methods.includes(method))
    .map(({ options: { y, x = [], ...options }, ...rest }) => ({
      ...rest,
      options,
      load: () =>
        completeColumns(
          rest.data,
          [y, x].flat().filter((name) => name !== 'const'),
        ),
    }));

/** The data with each column changed by a function of its value, row and position. */
export const changed = ({ columns }, change) => ({
  columns: Object.fromEntries(
    Object.entries(columns).map(([name, values], j) => [name, Array.from(values, (x, t) => change(x, t, j))]),
  ),
});
