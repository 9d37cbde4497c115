import { expect, test } from '@jest/globals';
import { truncateSync } from 'node:fs';
import { readWithRoles } from '../packages/cli/src/role-columns.js';
import { workbook } from '../packages/io/test/support.js';
import { lagkit, lagkitJson, scratchFile } from './support/index.js';

test("inspect shows the decisions, and the machine's time zone changes nothing", () => {
  // In New York, 02:00 on this day never was.
  const input = 'Zeit;Wert\n08.03.2020 01:00;1,5\n08.03.2020 02:00;-999\n08.03.2020 03:00;2,5\n';
  const env = { ...process.env, TZ: 'America/New_York' };
  expect(lagkitJson(['inspect', '-'], { input, env })).toMatchObject({
    columns: [
      { name: 'Wert', n: 3, missing: 1, mean: 2, last: { value: 2.5, time: '2020-03-08T03:00:00Z' } },
    ],
    time: { column: 'Zeit', frequency: 'hourly' },
    decisions: { delimiter: 'semicolon', decimal: 'comma', 'date order': 'day first', missing: '-999' },
    warnings: [{ code: 'MISSING_GUESSED' }],
  });
});

test('a result carries the warnings of the reading', () => {
  const input = 'y\n3\n1\n-5\n4\n1\n5\n9\n2\n6\n5\n4\n';
  const result = lagkitJson(['fit', '-', '--estimator', 'mean', '--missing', '-5', '--gaps', 'drop'], {
    input,
  });
  expect(result.estimates[0].value).toBeCloseTo(4, 12);
  expect(result.warnings).toMatchObject([{ code: 'GAPS_DROPPED' }]);
});

test.each([
  ['a workbook', workbook({ Data: [['y'], [1], [4]] })],
  ['quoted cells', '"t","y"\n"1","1"\n"2","4"\n'],
])('the command loads on demand what it needs for %s', (_, input) => {
  expect(lagkitJson(['inspect', '-'], { input }).columns).toMatchObject([{ name: 'y', mean: 2.5 }]);
});

test('a file past the limit is refused unread', () => {
  const file = scratchFile('large.csv', '');
  truncateSync(file, 250_000_001);
  expect(lagkit(['inspect', file])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('FILE_TOO_LARGE'),
  });
  truncateSync(file, 0);
});

test("a regression's flags choose the columns, so that gaps in the others do not matter", async () => {
  const file = scratchFile('sales.csv', 'year,Price,Unused,Sales\n2001,1,,5\n2002,2,7,6\n2003,4,,8\n');
  const { reading, roles } = await readWithRoles(file, { response: 'sales', regressors: ['2', 'sales@1'] });
  expect(reading.series.names).toEqual(['Sales', 'Price']);
  expect(roles).toEqual({ response: 'Sales', regressors: ['Price', 'Sales@1'] });
});
