import { describe, expect, test } from '@jest/globals';
import { faultOf } from '../../../test/support/index.js';
import { read } from './support.js';

const column = (...cells) => `t;y\n${cells.map((cell, i) => `${i + 1};${cell}\n`).join('')}`;
const dated = (...times) => `date;y\n${times.map((time, i) => `${time};${i + 1}\n`).join('')}`;

describe('numbers', () => {
  test.each([
    [
      ['1.234,5', '987'],
      [1234.5, 987],
    ],
    [
      ['1,234.5', '1,000'],
      [1234.5, 1000],
    ],
    [
      ['1.234', '1.234.567'],
      [1234, 1234567],
    ],
    [
      ['1,234', '0,5'],
      [1.234, 0.5],
    ],
    [
      ["1'234.5", '12,34,567'],
      [1234.5, 1234567],
    ],
    [
      ['−1.5', '１２', '1.5D+02'],
      [-1.5, 12, 150],
    ],
    [
      ['5%', '2,5 %'],
      [5, 2.5],
    ],
    [
      ['12¹', '13'],
      [12, 13],
    ],
    [
      ['NA', '1', 'n/a', '#N/A', '..', '2', 'NaN'],
      [null, 1, null, null, null, 2, null],
    ],
  ])('%j', async (cells, values) => expect((await read(column(...cells))).values).toEqual(values));

  test.each([
    ['y\n1,5\n2\n0,25\n', [1.5, 2, 0.25]],
    ['2020 1,5\n2021 2,25\n', [1.5, 2.25]],
    ['1.5\n2.5\n', [1.5, 2.5]],
    ['3, 1, NA, 4\n', [3, 1, null, 4]],
    ['#N/A\n1\n2\n', [null, 1, 2]],
    ['day,2019,2020,2021\n1,5,6,7\n2,4,6,8\n', [5, 4]],
    ['year,kind,y\n2001,Total,1\n2002,Total,2\n2003,Total,3\n', [1, 2, 3]],
    ['a,b\n-,-\n1.5-,2\n3,4\n', [-1.5, 3]],
    ['"year,""y"""\n"2020,1.5"\n"2021,2.5"\n', [1.5, 2.5]],
    ['T,rain\n15.2,1\n11.7,0\n18.1,4\n', [15.2, 11.7, 18.1]],
    ['years,wage\n12,10\n9,8\n16,20\n11,9\n', [12, 9, 16, 11]],
    ['NA\n1\n2\nNA\n', [null, 1, 2, null]],
    ['y\n1\n\n3\n4\n\n', [1, null, 3, 4]],
    ['y\n\n1\n\n2\n\n3\n', [1, 2, 3]],
    ['y\n2001\n2002\n2003\n', [2001, 2002, 2003]],
    ['a,b\nNA,NA\n1,2\n3,4\nNA,NA\n', [null, 1, 3, null]],
    ['a,b\n,2\n3,4\n5,\n', [null, 3, 5]],
    ['date,y,note\n2020-01-01,1,"two\nlines, ""quoted"""\n2020-01-02, 2, "a;b"\n', [1, 2]],
  ])('%j', async (text, values) => expect((await read(text)).values).toEqual(values));
});

describe('codes for a missing value', () => {
  test.each([
    [[3, -999, 4, -2], {}, [3, null, 4, -2], ['MISSING_GUESSED']],
    [[3, 9999, 4, -9999, 5], {}, [3, null, 4, null, 5], ['MISSING_GUESSED', 'MISSING_GUESSED']],
    [[-25, -99.9, 14], {}, [-25, null, 14], ['MISSING_GUESSED']],
    [[500, 999, 400], {}, [500, 999, 400], ['POSSIBLE_MISSING_CODE']],
    [[-0.99, -0.99, 0.1, 0.25], {}, [null, null, 0.1, 0.25], ['MISSING_GUESSED']],
    [[-0.99, -0.99, -0.5, 0.25], {}, [-0.99, -0.99, -0.5, 0.25], []],
    [[-1, -1, 0.1, 0.25], {}, [-1, -1, 0.1, 0.25], ['POSSIBLE_MISSING_CODE']],
    [[3, 1e20, 4], {}, [3, null, 4], ['MISSING_GUESSED']],
    [[3, -999, 4], { missing: ['none'] }, [3, -999, 4], []],
    [[3, -999, 0, 4], { missing: ['0'] }, [3, -999, null, 4], ['POSSIBLE_MISSING_CODE']],
    [[3, 'gone', -5, 4], { missing: ['gone', '-5'] }, [3, null, null, 4], []],
    [[-150, -99, 20, 99, 130], {}, [-150, -99, 20, 99, 130], []],
    [[95, 96, 99], {}, [95, 96, 99], []],
    [[1, -1, 1, -1, 0], {}, [1, -1, 1, -1, 0], []],
    [[3, '-', 4], {}, [3, null, 4], ['MISSING_GUESSED']],
  ])('%j with %j', async (cells, options, values, warned) => {
    expect(await read(column(...cells), options)).toMatchObject({ values, warned });
  });
});

describe('times', () => {
  test.each([
    [['30/01/2020', '31/01/2020'], '2020-01-30', 'daily'],
    [['1/30/2020', '1/31/2020'], '2020-01-30', 'daily'],
    [['01.02.2020', '02.02.2020'], '2020-02-01', 'daily'],
    [['01/11/2020', '01/12/2020', '01/01/2021'], '2020-11-01', 'monthly'],
    [['30/12/99', '31/12/99', '01/01/00'], '1999-12-30', 'daily'],
    [['20-01-30', '20-01-31', '20-02-01'], '2020-01-30', 'daily'],
    [['31-Dec-19', '1-Jan-20'], '2019-12-31', 'daily'],
    [['31DEC2019', '01JAN2020'], '2019-12-31', 'daily'],
    [['Monday, March 2nd, 2020', 'Tuesday, March 3rd, 2020'], '2020-03-02', 'daily'],
    [['1. März 2020', '2. März 2020'], '2020-03-01', 'daily'],
    [['janv. 2020', 'févr. 2020'], '2020-01', 'monthly'],
    [['2020年1月31日', '2020年2月1日'], '2020-01-31', 'daily'],
    [['Q4 2019', 'Q1 2020'], '2019-10', 'quarterly'],
    [['1974:02', '1974:03', '1974:04', '1975:01'], '1974-04', 'quarterly'],
    [['2020-W53', '2021-W01'], '2020-12-28', 'weekly'],
    [['2009/10', '2010/11', '2011/12'], 2009, 'every 1'],
    [['20200131', '20200201'], '2020-01-31', 'daily'],
    [['43861', '43862'], '2020-01-31', 'daily'],
    [['1580428800', '1580432400'], '2020-01-31T00:00:00Z', 'hourly'],
    [['1871.09', '1871.1', '1871.11'], '1871-09', 'monthly'],
    [['1958.208', '1958.292', '1958.375'], '1958-03', 'monthly'],
    [['2000', '2000.25', '2000.5'], '2000-01', 'quarterly'],
    [['1/31/2020 11:00 PM', '2/1/2020 12:00 AM'], '2020-01-31T23:00:00Z', 'hourly'],
    [['2020-10-25T02:30+02:00', '2020-10-25T02:30+01:00'], '2020-10-25T00:30:00Z', 'hourly'],
  ])('%j', async (times, start, frequency) => {
    expect(await read(dated(...times))).toMatchObject({
      start,
      frequency,
      values: times.map((_, i) => i + 1),
    });
  });

  test.each([
    ['Date,Time,y\n2020-01-01,22:00,1\n2020-01-01,23:00,2\n', {}, '2020-01-01T22:00:00Z'],
    ['date y\n2020-01-01 22:00 1\n2020-01-01 23:00 2\n', {}, '2020-01-01T22:00:00Z'],
    ['y,day,month,year\n1,31,1,2020\n2,1,2,2020\n', {}, '2020-01-31'],
    ['Year,Quarter,y\n2020,Q3,1\n,Q4,2\n', {}, '2020-07'],
    ['YYYYMMDD,HH,y\n20200101,1,1\n20200101,2,2\n', {}, '2020-01-01T01:00:00Z'],
    ['year,quarter,y\n2020,4,1\n2021,1,2\n', {}, '2020-10'],
    ['YEAR,DOY,y\n2020,366,1\n2021,1,2\n', {}, '2020-12-31'],
    ['a,b,y\n2020,12,1\n2021,1,2\n', { time: 'a,b' }, '2020-12'],
    [dated('01/02/2020', '02/02/2020'), { dateOrder: 'dmy' }, '2020-02-01'],
    ['date,y\n1989,1\n1990,2\n1989 Q1,3\n1989 Q2,4\n', { frequency: 'yearly' }, 1989],
  ])('%j with %j', async (text, options, start) => {
    expect(await read(text, options)).toMatchObject({ names: ['y'], values: [1, 2], start });
  });

  test('rows out of order are sorted, with a warning', async () => {
    expect(await read(dated('2020-01', '2020-03', '2020-02'))).toMatchObject({
      values: [1, 3, 2],
      warned: ['ROWS_SORTED'],
    });
  });

  test.each([
    ['first', 2],
    ['last', 3],
    ['mean', 2.5],
  ])('repeats: %s', async (repeats, kept) => {
    expect((await read(dated('2020-01', '2020-02', '2020-02'), { repeats })).values).toEqual([1, kept]);
  });

  test.each([
    ['LEAP_IN_TIME', ['2020-01-01', '2020-01-02', '2202-01-03']],
    ['MANY_ABSENT_TIMES', ['2020-01-01', '2020-01-02', '2020-02-03']],
  ])('a mistyped date draws %s', async (code, times) => {
    expect((await read(dated(...times))).warned).toEqual([code]);
  });

  test('durations called "time" are values', async () => {
    expect(await read('time,dose\n5.1,1\n2.2,2\n7.5,2\n1.5,4\n')).toMatchObject({
      names: ['time', 'dose'],
      warned: ['TIME_NOT_READ'],
    });
  });
});

test.each([
  ['keep', [null, 1, null, null, 7, null], 1, []],
  ['trim', [1, null, null, 7], 2, []],
  ['drop', [1, 7], undefined, ['GAPS_DROPPED']],
  ['linear', [1, 3, 5, 7], 2, ['GAPS_FILLED']],
  ['previous', [1, 1, 1, 7], 2, ['GAPS_FILLED']],
])('gaps: %s', async (gaps, values, start, warned) => {
  expect(await read('t,y\n1,\n2,1\n3,\n5,7\n6,\n', { gaps })).toMatchObject({ values, start, warned });
});

test.each([
  ['AMBIGUOUS_DATE', dated('01/02/2020', '02/02/2020', '03/02/2020'), '--date-order'],
  ['AMBIGUOUS_NUMBER', column('1,234', '2,345'), '--decimal'],
  ['AMBIGUOUS_NUMBER', column('1.234', '987'), '--decimal'],
  ['AMBIGUOUS_MISSING', column(3, 99, 4, 12), '--missing 99'],
  ['AMBIGUOUS_DELIMITER', 'Sales\n2020,5\n2021,7\n', '--delimiter'],
  ['AMBIGUOUS_COLUMN', 'y,y\n1,2\n3,4\n', '1, 2', { columns: ['y'] }],
  ['UNKNOWN_COLUMN', column(1, 2), 't, y', { columns: ['z'] }],
  ['REPEATED_TIME', 'year,geo,y\n2020,DE,1\n2020,FR,2\n2021,DE,3\n', '--where "geo=DE"'],
  ['BAD_TIME', dated('2021-02-28', '2021-02-30'), 'Line 3'],
  ['BAD_TIME', dated('2021-O2-27', '2021-02-28', '2021-03-01', '2021-03-02'), 'Line 2'],
  ['BAD_TIME', dated('2021-02-27', '2021-02-28', '2021-03-01', '2021-03-0x'), 'Line 5'],
  ['BAD_TIME', dated('13/01/2020', '01/14/2020', '15/01/2020'), 'Line 3'],
  ['BAD_TIME', dated('20200130', '20200131', '20200132', '20200201', '20200202', '20200203'), 'Line 4'],
  ['BAD_TIME', dated('2021-02-27', '', '2021-03-01'), 'Line 3 has no time'],
  ['NOT_A_NUMBER', 'y\nabout 4\n1\n2\n3\n', 'Line 2'],
  ['NOT_A_NUMBER', 'y\n1\n2\n3\n<4\n', 'Line 5'],
  ['NOT_A_NUMBER', column('1.5', '2,5'), 'Line 3'],
  ['NOT_A_NUMBER', column(1, 2, 3, '0x10'), '--missing'],
  ['INFINITE_VALUE', column(1, 2, 'Inf'), 'Line 4'],
  ['BAD_FILE', 'year,y\n2020,1,5\n2021,2,25\n', 'Line 2 has 3 cells'],
  ['BAD_FILE', 'year,y\n2020,900\n2021,1,200\n2022,950\n', 'Line 3 has 3 cells'],
  ['BAD_FILE', 'year a b\n2020 1 2\n2021 3\n2022 5 6\n', 'Line 3'],
  ['BAD_FILE', 't,y\n1,"2\n2,3\n', 'Line 2 opens a quote'],
  ['BAD_FILE', '<!DOCTYPE html><p>404</p>', 'web page'],
  ['BAD_FILE', '[1, 2, ', 'JSON'],
  ['EMPTY_SERIES', '', 'no rows'],
  ['EMPTY_SERIES', 'date,y\n', 'no rows'],
  ['EMPTY_SERIES', 'date,y\n2020-01,\n2020-02,\n', 'no column of numbers'],
  ['BAD_OPTION', column(1, 2), 'linear', { gaps: 'liner' }],
  ['INAPPLICABLE_OPTION', column(1, 2), '--sheet', { sheet: '2' }],
  ['FILE_TOO_LARGE', `${'1,'.repeat(100_001)}1\n`, '100,000 columns'],
])('%s for case %#', async (code, text, words, options = {}) => {
  const fault = await faultOf(read(text, options));
  expect([fault.code, `${fault.message} ${fault.hint}`]).toEqual([code, expect.stringContaining(words)]);
});
