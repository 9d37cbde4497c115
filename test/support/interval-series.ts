import { examplePath, inputPath, readColumns, readReference } from './data.mjs';

const FILE = 'data/intervals-series.csv';
const OWN = { lynx: 'lynx', lake_huron: 'lake-huron' };

/** The input that a series of the interval references needs; none if the project has its own copy. */
export const inputOf = (name) => (OWN[name] ? undefined : FILE);

export function referenceSeries(name) {
  if (OWN[name]) return Float64Array.from(Object.values(readColumns(examplePath(OWN[name]))).at(-1));
  const { series, value } = readColumns(inputPath(FILE));
  return Float64Array.from(value.filter((_, row) => series[row] === name));
}

export const referenceCases = (prefix) =>
  readReference('intervals').cases.filter(({ id }) => id.startsWith(prefix));
