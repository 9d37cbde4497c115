import { createKit } from '@lagkit/core';
import subsetAr from '@lagkit/subset-ar';
import { expectClose, inputPath, readColumns } from '../../../test/support/index.js';

export const kit = createKit({ plugins: [subsetAr] });

const TRANSFORMS = {
  none: (x) => x,
  log: (x) => x.map(Math.log),
  log10: (x) => x.map(Math.log10),
  diff: (x) => x.slice(1).map((value, t) => value - x[t]),
};

/** The table that a reference case names. */
export function tableOf({ file, columns, transform }) {
  const all = readColumns(inputPath(file));
  return { columns: Object.fromEntries(columns.map((name) => [name, TRANSFORMS[transform](all[name])])) };
}

const dataset = (name, columns, transform) =>
  tableOf({ file: `data/subset-ar-${name}.csv`, columns, transform });
export const lynx = dataset('lynx', ['lynx'], 'log10').columns.lynx;
export const sales = dataset('bjsales', ['lead', 'sales'], 'diff');
export const indefinite = dataset('indefinite', ['x1', 'x2'], 'none');

/** Each field must agree to within its tolerance times its largest entry. */
export function expectFields(actual, expected, tolerance) {
  for (const [field, value] of Object.entries(expected)) {
    const size = Math.max(...[value].flat(Infinity).map((entry) => Math.abs(Number(entry))));
    expectClose(actual[field], value, { abs: (tolerance[field] ?? tolerance.default) * size }, field);
  }
}

export const fit = async (data, method, options) =>
  (await kit.fit(data, { estimator: { id: `subset-${method}`, options } })).details;
