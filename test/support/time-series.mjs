import { inputPath, readColumns } from './data.mjs';

/** The columns that a regression case of the time-series references uses, and the options that give them their roles. */
export function regressionOf({ data, options: { y, x = ['const'], z, firstUsableRows } }) {
  const table = readColumns(inputPath(data));
  const termsOf = (terms) => terms.filter((term) => term !== 'const');
  const names = [...new Set([y, ...termsOf([...x, ...(z ?? [])]).map((term) => term.split('@')[0])])];
  const first = table[y].findIndex((_, t) => names.every((name) => !Number.isNaN(table[name][t])));
  return {
    data: {
      columns: Object.fromEntries(
        names.map((name) => [name, table[name].slice(first).slice(0, firstUsableRows)]),
      ),
    },
    roles: { response: y, regressors: termsOf(x), ...(z && { instruments: termsOf(z) }) },
  };
}

const SPELLINGS = { qs: 'quadratic-spectral', nw94: 'newey-west' };

/** A case's long-run variance, in the options of lagkit. */
export const longRunOf = ({ kernel, bandwidth, prewhiten }) => ({
  kernel: SPELLINGS[kernel] ?? kernel,
  bandwidth: SPELLINGS[bandwidth] ?? bandwidth,
  prewhite: prewhiten,
});
