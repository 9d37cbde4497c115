import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import trend from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import {
  examplePath,
  expectClose,
  faultOf,
  readColumns,
  readReference,
} from '../../../test/support/index.js';
import { centralRange, simultaneousEnvelope, supQuantile } from '../src/bands/envelope.js';

test('band-order-statistics', () => {
  const { expected, tolerance } = readReference('trend-bands').cases.find(
    ({ id }) => id === 'band-order-statistics',
  );
  const deviation = (g, b) => Math.sin(0.37 * b * b + 0.11 * g * b) * (1 + g / 10) + 0.3 * Math.cos(1.7 * b);
  const columns = [1, 2, 3, 4].map((g) => new Float64Array(199).map((_, b) => deviation(g, b + 1)));
  const { j, attained, ranges } = simultaneousEnvelope(columns, 0.9);
  const pointwise = columns.map((column) => centralRange(column, 0.9));
  const actual = {
    j,
    attained,
    qLower: ranges.map(([low]) => low),
    qUpper: ranges.map(([, high]) => high),
    pointwiseQLower: pointwise.map(([low]) => low),
    pointwiseQUpper: pointwise.map(([, high]) => high),
    supRadius: supQuantile(columns, [0, 0, 0, 0], [1, 1, 1, 1], 0.9),
  };
  expectClose(actual, expected, tolerance);
});

/** The envelope, straight from its definition. */
function slowEnvelope(columns, level) {
  const count = columns[0].length;
  const sorted = columns.map((column) => column.slice().sort());
  let best;
  for (let j = 1; j <= (1 - level) * count + 1e-9; j++) {
    const ranges = sorted.map((column) => [
      column[Math.ceil(j / 2) - 1],
      column[count - Math.floor(j / 2) - 1],
    ]);
    const attained =
      columns[0].filter((_, b) =>
        ranges.every(([low, high], g) => columns[g][b] >= low && columns[g][b] <= high),
      ).length / count;
    if (!best || Math.abs(attained - level) < Math.abs(best.attained - level) - 1e-12)
      best = { j, attained, ranges };
  }
  return best;
}

test.each([
  ['many points', 25, (z) => z],
  ['one point', 1, (z) => z],
  ['ties', 4, (z) => Math.round(4 * z) + 20],
  ['replicates that drift', 3, (z, b) => z + b / 100],
])('the fast envelope is the defined one: %s', (_, points, shape) => {
  const random = randomStreams(points);
  const columns = Array.from({ length: points }, () =>
    new Float64Array(1500).map((_, b) => shape(random.normal(), b)),
  );
  expect(simultaneousEnvelope(columns, 0.95)).toMatchObject(slowEnvelope(columns, 0.95));
});

const kit = createKit({ plugins: [trend, wild, intervals] });
const { date, ozone } = readColumns(examplePath('ozone'));
const band = (interval, more = {}) =>
  kit.infer(
    { columns: { ozone }, time: date },
    {
      estimator: 'kernel-trend(h=0.1, grid=20)',
      resampler: 'awb',
      interval,
      replicates: 1999,
      seed: 1,
      ...more,
    },
  );

test.each(['band-simultaneous', 'band-studentized'])('%s contains the pointwise band', async (interval) => {
  const [whole, pointwise] = [await band(interval), await band('band-pointwise')];
  expect(
    whole.estimates.every(
      ({ lower, upper }, g) => lower < pointwise.estimates[g].lower && upper > pointwise.estimates[g].upper,
    ),
  ).toBe(true);
});

test('a band over a range is narrower, and claims nothing outside it', async () => {
  const [all, part] = [await band('band-sup'), await band('band-sup(over=[1973-08-01, 1973-08-31])')];
  expect(part.estimates.filter(({ lower }) => lower !== undefined).map(({ time }) => time.slice(5))).toEqual([
    '08-05',
    '08-13',
    '08-21',
    '08-29',
  ]);
  expect(part.details.radius).toBeLessThan(all.details.radius);
  expect((await faultOf(band('band-sup(over=[[1980, 1981]])'))).code).toBe('EMPTY_BAND');
});

test('too few replicates are refused, and barely enough get a warning', async () => {
  expect((await faultOf(band('band-simultaneous', { replicates: 39 }))).code).toBe('TOO_FEW_REPLICATES');
  expect((await band('band-simultaneous', { replicates: 99 })).warnings.map(({ code }) => code)).toContain(
    'EXTREME_REPLICATES',
  );
});
