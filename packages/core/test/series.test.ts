import { describe, expect, test } from '@jest/globals';
import { slotAt, summarise, timeAt, toSeries, transformSeries } from '@lagkit/core';
import { faultOf } from '../../../test/support/index.js';

const timed = (time, extra = {}) => toSeries({ columns: { y: time.map((_, i) => i + 1) }, time, ...extra });

describe('times', () => {
  test.each([
    ['daily', ['2020-02-27', '2020-02-28', '2020-02-29', '2020-03-02'], 5, '2020-03-03'],
    ['weekly', ['2020-01-06', '2020-01-13', '2020-01-27'], 4, '2020-02-03'],
    ['business-daily', ['2020-01-02', '2020-01-03', '2020-01-06', '2020-01-10'], 7, '2020-01-13'],
    ['business-daily', ['1962-01-04', '1962-01-05', '1962-01-08', '1962-01-12'], 7, '1962-01-15'],
    ['business-daily', ['2020-01-02', '2020-01-03', '2020-01-06', '2020-01-07'], 4, '2020-01-08'],
    // Good Friday moves one week's close to Thursday.
    [
      'weekly',
      ['2020-03-20', '2020-03-27', '2020-04-03', '2020-04-09', '2020-04-17', '2020-04-24'],
      6,
      '2020-05-01',
    ],
    ['every 0.333333', [0, 0.333, 0.667, 1], 4, 1.33333333333333],
    ['monthly', ['1999-11', '1999-12', '2000-02'], 4, '2000-03'],
    ['monthly', ['2019-10-31', '2019-11-30', '2020-01-31'], 4, '2020-02-29'],
    ['quarterly', ['2020-01-01', '2020-04-01', '2020-10-01'], 4, '2021-01-01'],
    ['yearly', ['1850-07-01', '1851-07-01', '1853-07-01'], 4, '1854-07-01'],
    [
      'hourly',
      ['2020-03-29T01:00+01:00', '2020-03-29T03:00+02:00', '2020-03-29T03:00Z'],
      4,
      '2020-03-29T04:00:00Z',
    ],
    ['every 0.1', [0.1, 0.2, 0.3, 0.5], 5, 0.6],
  ])('%s: absent times become gaps, and the axis goes on', (frequency, time, n, next) => {
    const series = timed(time);
    expect(summarise(series)).toMatchObject({ frequency, n, missing: n - time.length });
    expect(timeAt(series.time, n + 1)).toBe(next);
    expect(slotAt(series.time, next)).toBeCloseTo(n + 1, 9);
  });

  test('irregular times are measured in median spacings, or in the step given', () => {
    expect(timed([0, 2, 4, 4.7])).toMatchObject({ regular: false, slots: Float64Array.of(1, 2, 3, 3.35) });
    expect(timed([10, 11, 14], { timeStep: 1 })).toMatchObject({
      length: 3,
      slots: Float64Array.of(1, 2, 5),
    });
  });

  test.each([
    ['REPEATED_TIME', [1, 2, 2]],
    ['UNSORTED_TIMES', ['2020-01-02', '2020-01-01']],
    ['BAD_TIME', ['2021-02-28', '2021-02-30']],
    ['BAD_TIME', ['01/02/2020', '02/02/2020']],
    ['BAD_TIME', [1, '2020-01-01']],
  ])('%s for %j', async (code, time) => expect((await faultOf(() => timed(time))).code).toBe(code));
});

describe('values', () => {
  test('null and NaN are missing, and keep their places', () => {
    expect(toSeries([1, null, NaN, 4]).columns[0]).toEqual(Float64Array.of(1, NaN, NaN, 4));
  });

  test.each([
    ['NOT_A_NUMBER', [1, '2']],
    ['NOT_A_NUMBER', [1, undefined]],
    ['INFINITE_VALUE', [1, -Infinity]],
    ['EXTREME_SCALE', [1e200, 1]],
    ['EMPTY_SERIES', []],
    ['BAD_DATA', 'data.csv'],
    ['UNEQUAL_COLUMNS', { columns: { a: [1, 2], b: [1] } }],
  ])('%s for %j', async (code, data) => expect((await faultOf(() => toSeries(data))).code).toBe(code));

  test('a difference belongs to the later time, and never spans a gap', async () => {
    const series = transformSeries(
      toSeries({ columns: { y: [1, 4, null, 16, 25] }, time: [1, 2, 3, 4, 5] }),
      ['sqrt', 'diff'],
    );
    expect(series.columns[0]).toEqual(Float64Array.of(1, NaN, NaN, 1));
    expect(summarise(series)).toMatchObject({ start: 2, end: 5 });
    expect((await faultOf(() => transformSeries(toSeries([1, 0]), ['log']))).message).toContain(
      'observation 2',
    );
  });
});
