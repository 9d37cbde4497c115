import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The project's own copies of the inputs that the reference cases name. */
const COPIES = {
  'data/trend-bands-co2-weekly.csv': 'co2-weekly',
  'data/trend-bands-ozone.csv': 'ozone',
  'data/subset-ar-lynx.csv': 'lynx',
  'data/subset-ar-sunspots.csv': 'sunspots',
  'data/subset-ar-bjsales.csv': 'bjsales',
  'data/subset-ar-lung-deaths.csv': 'lung-deaths',
  'data/subset-ar-seatbelts.csv': 'seatbelts',
  'data/subset-ar-indefinite.csv': 'indefinite',
  'data/sieve-lake-huron.csv': 'lake-huron',
  'data/tsm-air-passengers.csv': 'air-passengers',
  'data/tsm-lake-huron.csv': 'lake-huron',
  'data/sieve-lh.csv': 'lh',
  'data/tsm-dem2gbp.csv': 'dem2gbp',
  'data/fourier-bootstrap-lake-huron.csv': 'lake-huron',
  'data/fourier-bootstrap-seatbelts.csv': 'road-casualties',
  'data/iterated-bootstrap-city.csv': 'city',
  'data/m-out-of-n-stackloss.csv': 'stack-loss',
  'data/tsm-nile-flow.csv': 'nile-flow',
  'data/tsm-us-macro.csv': 'us-macro',
  'data/noniid-cities.csv': 'cities',
  'data/noniid-cd4.csv': 'cd4',
  'data/noniid-rail.csv': 'rails',
};

export const examplePath = (name) => fromRoot(`examples/data/${name}.csv`);

/** Inputs that the project may not redistribute are read from a folder named `shared` beside the checkout. */
export const inputPath = (input) =>
  COPIES[input] ? examplePath(COPIES[input]) : fromRoot(`../shared/${input}`);

export const hasInput = (input) => !input || existsSync(inputPath(input));

/** The columns of a plain CSV file, by name: numbers, NaN for an empty cell, or text. It shares no code with lagkit. */
export function readColumns(path) {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', '').split(','));
  const valueOf = (cell) => (cell === '' ? NaN : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return Object.fromEntries(names.map((name, j) => [name, rows.map((row) => valueOf(row[j]))]));
}

export const readReference = (name) =>
  JSON.parse(readFileSync(fromRoot(`test/reference/${name}.json`), 'utf8'));
