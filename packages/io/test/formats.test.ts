import { expect, test } from '@jest/globals';
import { readEach } from '@lagkit/io';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { faultOf } from '../../../test/support/index.js';
import { bytesOf, read, workbook, zip } from './support.js';

const CSV = 'date,€\n2020-01-30,1.5\n2020-01-31,\n2020-02-01,3\n';
const CLEAN = { names: ['€'], values: [1.5, null, 3], start: '2020-01-30', frequency: 'daily' };
const DATES = ['2020-01-30', '2020-01-31', '2020-02-01'];
const RECORDS = DATES.map((date, i) => ({ date, '€': CLEAN.values[i] }));

const SHEET = [
  ['A title'],
  [],
  ['date', '€'],
  [{ serial: 43860 }, 1.5],
  [{ serial: 43861 }],
  [{ serial: 43862 }, 3],
];

const FILES = {
  'UTF-16 with a mark': Buffer.from(`\ufeff${CSV}`, 'utf16le'),
  'big-endian UTF-16 without one': Buffer.from(CSV, 'utf16le').swap16(),
  'windows-1252': Buffer.from(CSV.replace('€', '\x80'), 'latin1'),
  'old Mac line ends': CSV.replaceAll('\n', '\r'),
  'JSON records': JSON.stringify(RECORDS),
  'JSON Lines': RECORDS.map((record) => JSON.stringify(record)).join('\n'),
  'JSON columns, with NaN': `{"date": ${JSON.stringify(DATES)}, "€": [1.5, NaN, 3]}`,
  'JSON rows': JSON.stringify([['date', '€'], ...RECORDS.map(Object.values)]),
  "lagkit's own table": JSON.stringify({ columns: { '€': CLEAN.values }, time: DATES }),
  "pandas' default JSON": '{"€":{"1580342400000":1.5,"1580428800000":null,"1580515200000":3}}',
  "pandas' split JSON": JSON.stringify({ columns: ['€'], index: DATES, data: [[1.5], [null], [3]] }),
  'wrapped JSON keyed by date': JSON.stringify({
    about: { rows: 3 },
    data: Object.fromEntries(DATES.map((date, i) => [date, { '€': CLEAN.values[i] }])),
  }),
  xlsx: workbook({ Notes: [['Made up']], Data: SHEET }),
  gzip: gzipSync(bytesOf(CSV)),
  zip: zip({ 'Metadata_data.csv': CSV, 'data.csv': CSV }),
};

test.each(Object.keys(FILES))('%s reads as the clean file does', async (name) => {
  expect(await read(FILES[name])).toMatchObject(CLEAN);
});

test('a named code page is used', async () => {
  const bytes = Buffer.from('t,\xf6\xe5\xed\xe0\n1,5\n2,6\n', 'latin1');
  expect(await read(bytes, { encoding: 'windows-1251' })).toMatchObject({ names: ['цена'], warned: [] });
});

test('of two sheets with data, one must be chosen', async () => {
  const bytes = workbook({ North: [['y'], [7], [8]], South: SHEET });
  expect(await faultOf(read(bytes))).toMatchObject({ code: 'AMBIGUOUS_SHEET' });
  expect(await read(bytes, { sheet: 'south' })).toMatchObject(CLEAN);
});

test('a value in a far corner of a sheet is refused before it can fill the memory', async () => {
  const bytes = workbook({ Data: [...SHEET, ...Array(4000).fill([]), [{ serial: 1, column: 'XFD' }]] });
  expect(await faultOf(read(bytes))).toMatchObject({ code: 'FILE_TOO_LARGE' });
});

const outcomes = (readings) =>
  [...readings].map(({ name, series, error }) => [name, error?.code ?? [...series.columns[0]]]);

test('a wide file gives a series for each column, and a bad one does not end the rest', async () => {
  expect(outcomes(await readEach(bytesOf('year,a,b,c,d\n2001,1,oops,,5\n2002,2,4,,6\n')))).toEqual([
    ['a', [1, 2]],
    ['b', 'NOT_A_NUMBER'],
    ['c', 'EMPTY_SERIES'],
    ['d', [5, 6]],
  ]);
});

test('a long file gives a series for each group, with dates read alike in all', async () => {
  const text =
    'id,date,y\n7,01/02/2020,1\n8,13/02/2020,5\n9,01/02/2020,2\n7,03/02/2020,3\n7,02/02/2020,2\n8,13/02/2020,6\n';
  expect(outcomes(await readEach(bytesOf(text), { group: 'id' }))).toEqual([
    ['7', [1, 2, 3]],
    ['8', 'REPEATED_TIME'],
    ['9', [2]],
  ]);
});

test('any bytes give a series or a coded error', async () => {
  const pieces = [
    ...',;\t "\n\n\n#.-:[]{}',
    ...'1 12 2020 2021 1e999 -99 1,5 2020-01 01/02/03 Jan Q1 12:00 date year month t y NA __proto__'.split(
      ' ',
    ),
  ];
  const soup = fc
    .array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' })
    .map((parts) => bytesOf(parts.join('')));
  const damaged = fc
    .tuple(
      fc.constantFrom(CSV, ...Object.values(FILES)),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
    )
    .map(([file, changes]) => {
      const bytes = new Uint8Array(bytesOf(file));
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes;
    });
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), soup, damaged, fc.json().map(bytesOf)), async (bytes) => {
      const outcome = await read(bytes).catch((error) => error);
      if (outcome.values) expect(outcome.values.some(Number.isFinite) || outcome.names.length > 1).toBe(true);
      else expect(outcome).toMatchObject({ name: 'InputError', code: expect.any(String) });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a table survives any mix of the ways to write it', async () => {
  const style = fc.record({
    dialect: fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], ['  ', '.'], ['|', '.']),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    quote: fc.constantFrom('', '"'),
    above: fc.constantFrom([], ['# a note'], ['Report of 2020', '']),
    below: fc.constantFrom([], ['', 'Source: made up']),
    header: fc.boolean(),
    reversed: fc.boolean(),
  });
  const cents = fc.array(fc.option(fc.integer({ min: -900, max: 900 })), { minLength: 3, maxLength: 20 });
  await fc.assert(
    fc.asyncProperty(
      style,
      cents,
      async ({ dialect: [delimiter, mark], end, quote, above, below, header, reversed }, amounts) => {
        const values = [0.25, ...amounts.map((amount) => (amount === null ? null : amount / 100))];
        const rows = values.map((value, i) => [
          `2020-03-${10 + i}`,
          value?.toFixed(2).replace('.', mark) ?? 'NA',
        ]);
        if (reversed) rows.reverse();
        const lines = [...(header ? [['date', 'y']] : []), ...rows].map((cells) =>
          cells.map((cell) => quote + cell + quote).join(delimiter),
        );
        expect(await read([...above, ...lines, ...below].join(end))).toMatchObject({
          values,
          start: '2020-03-10',
        });
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
