import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { csvCell, formatNumber, toCsv, toText } from '../src/index.js';
import { examples } from './results.mjs';

const { results } = examples();
const withRow = (result, fields) => ({ ...result, estimates: [{ ...result.estimates[0], ...fields }] });
/** The text with each run of spaces and line breaks as one space. */
const words = (result) => toText(result).replace(/\s+/g, ' ');

test.each([
  ['scalar', 'The mean of flow is 13.00 (95% interval 12.40 to 13.60).'],
  ['coefficients', 'The estimate of intercept is 500.0 (95% interval 460.0 to 540.0).'],
  ['curve', 'The change is +6.00 (95% interval +4.00 to +8.00): a clear rise.'],
  ['forecast', 'The forecast of flow for 2010-01 is 16.00 (95% prediction interval 14.00 to 18.00).'],
  ['test', 'The null hypothesis is that flow has a unit root.\nIt is rejected at the 5% level (p = 0.012).'],
  ['coverage', 'The best of 2 is theirs on flow: its 95% interval was right in 94.6%'],
])('the summary of a %s starts with the answer', (kind, answer) => {
  expect(toText(results[kind]).slice(0, answer.length)).toBe(answer);
});

test.each([
  [{ upper: Infinity }, '(95% interval: at least 12.40)'],
  [{ lower: -Infinity }, '(95% interval: at most 13.60)'],
  [{ lower: -Infinity, upper: Infinity }, '(95% interval: unbounded on both sides)'],
  [{ lower: undefined, upper: undefined, pieces: [] }, '(95% set: empty)'],
  [
    {
      lower: -Infinity,
      pieces: [
        [-Infinity, 11],
        [12.4, 13.6],
      ],
    },
    '(95% set: at most 11.00, or 12.40 to 13.60)',
  ],
  [{ flags: ['conditional'] }, 'They are not confidence intervals'],
])('the set %j is put in words', (fields, expected) => {
  expect(words(withRow(results.scalar, fields))).toContain(expected);
});

test.each([
  [{ pValue: 0.2 }, 0.95, 'It is not rejected at the 5% level (p = 0.2).'],
  [{ pValue: 0.1, mcError: undefined }, 0.9, 'It is rejected at the 10% level (p = 0.1).'],
  [{ pValue: 0.001 }, 0.95, '(p = 0.001, the least that 999 replicates can give)'],
  [{ pValue: 0.052 }, 0.95, 'not rejected at the 5% level (p = 0.052), but so narrowly'],
  [{ pValue: 0.05004, mcError: undefined }, 0.95, 'not rejected at the 5% level (p = 0.05004)'],
])('the verdict on %j at level %d', (fields, level, expected) => {
  expect(words({ ...withRow(results.test, fields), level })).toContain(expected);
});

test('a change whose interval holds zero is not called a rise', () => {
  const change = [{ name: 'change', value: 6, lower: -1, upper: 13 }];
  expect(words({ ...results.curve, details: { change } })).toContain(
    '(95% interval -1.0 to +13.0): noise alone could explain it',
  );
});

test('a model with no coefficients has a summary and a CSV header', () => {
  const result = { ...results.scalar, pipeline: { seed: 1 }, estimates: [], details: { sigma: 2.5 } };
  expect(words(result)).toContain('The model for flow has no coefficients. sigma 2.5 data');
  expect(toCsv(result)).toBe('name,value\n');
});

test('only a simultaneous band is said to hold the whole curve', () => {
  expect(words(results.curve)).toContain('whole curve at once');
  const estimates = [{ name: 'trend', slot: 1, value: 10 }, ...results.curve.estimates.slice(1)];
  expect(words({ ...results.curve, estimates })).toContain('all the points that it spans');
  expect(words({ ...results.curve, details: {} })).toContain('Each interval, taken alone,');
});

test('further levels stand side by side, and further methods on lines of their own', () => {
  expect(words(results.forecast)).toContain(
    'lower 95% upper 95% lower 80% upper 80% 2010-01 16.00 14.00 18.00 14.70 17.30',
  );
  const compared = withRow(results.scalar, {
    intervals: [{ level: 0.95, method: 'other', lower: 12, upper: 14 }],
  });
  expect(words(compared)).toContain('mean their-interval 13.00 12.40 13.60 mean other 13.00 12.00 14.00');
  expect(toCsv(compared)).toBe(
    'name,value,lower,upper,level,method\nmean,13,12.4,13.6,0.95,their-interval\nmean,13,12,14,0.95,other\n',
  );
});

test("a method's own lists and fields become tables and columns", () => {
  expect(words(results.coefficients)).toMatch(
    /Candidates: lags aicc label 1, 2 100\.50 flow .* \(10 of 12; --json gives all\)/,
  );
  expect(words(results.coverage)).toContain(
    'miss below miss above failures theirs on flow 0.946 0.007 0.030 0.024 0',
  );
});

test('a level just short of 1 is not rounded to it', () => {
  const row = { suggestedLevel: 0.9996, width: null, flags: ['undercovers'] };
  expect(words(withRow(results.coverage, row))).toMatch(/: it undercovers\..* 0\.9996 none undercovers/);
});

test('rounding moves a number by less than a hundredth of its uncertainty, in any units', () => {
  const sizes = fc.integer({ min: -60, max: 60 });
  fc.assert(
    fc.property(
      sizes,
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.integer({ min: 0, max: 9 }),
      (power, digits, shift) => {
        const scale = 1.234 * 10 ** power;
        const value = (digits / 10 ** shift) * scale;
        expect(Math.abs(Number(formatNumber(value, scale)) - value)).toBeLessThan(scale / 100);
      },
    ),
    { seed: 1 },
  );
});

test('CSV has a column for each number, and keeps infinite limits', () => {
  expect(toCsv(results.test)).toBe('name,value,pValue,mcErrorPValue\ntau,0.7,0.012,0.0034\n');
  expect(toCsv(withRow(results.scalar, { lower: -Infinity, pieces: [[-Infinity, 1]] }))).toContain(
    'mean,13,-Infinity,13.6,"[[""-Infinity"",1]]"',
  );
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-2+3', "'-2+3"],
  ['a,"b"', '"a,""b"""'],
  ['\t=1', '\\u0009=1'],
  [-2, '-2'],
])('the cell %j stays what it is in a spreadsheet', (value, cell) => {
  expect(csvCell(value)).toBe(cell);
});

test.each(Object.entries(examples('a\u001b[2J\u202e\nb').results))(
  'no control character reaches the terminal from a %s',
  (_, result) => {
    expect(toText(result) + toCsv(result)).not.toMatch(/[^\n -~]|\nb/);
  },
);
