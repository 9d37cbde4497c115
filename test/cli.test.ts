import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { readFileSync } from 'node:fs';
import {
  A,
  examplePath,
  inputPath,
  lagkit,
  lagkitJson,
  readColumns,
  scratchFile,
  testWithInput,
} from './support/index.js';

const ozone = examplePath('ozone');

test('trend says what it removed and by how much the level changed, and draws it', () => {
  const report = scratchFile('co2.svg');
  const { status, stdout } = lagkit([
    'trend',
    examplePath('co2-weekly'),
    '--from',
    '1960',
    '--to',
    '2000-01-01',
    '--report',
    report,
  ]);
  expect(status).toBe(0);
  expect(stdout).toContain('annual cycle');
  expect(stdout).toMatch(
    /change from 1960-01-01 to 2000-01-01 is \+52\.\d+ \(95% interval \+[\d.]+ to \+[\d.]+\): a clear rise/,
  );
  expect(readFileSync(report, 'utf8')).toMatch(/^<svg.*aria-label="area".*<\/svg>\n$/s);
});

const daily = 'data/trend-bands-co2-daily.csv';
testWithInput(daily, 'trend needs no options on the daily CO2 record', () => {
  const { data, estimates, warnings } = lagkitJson(['trend', inputPath(daily)]);
  expect([data.n, data.missing, warnings]).toEqual([24605, 6301, []]);
  expect(
    estimates.every(({ value, lower, upper }) => lower < value && value < upper && upper - lower < 8),
  ).toBe(true);
});

test('ci gives the bits that the library gives, as JSON and as CSV', async () => {
  const { date, ozone: values } = readColumns(ozone);
  const { estimates } = await createKit().infer(
    { columns: { values }, time: date },
    { seed: 5, level: 0.9, transform: 'log' },
  );
  const args = ['ci', ozone, '--seed', '5', '--level', '0.9', '--transform', 'log'];
  expect(lagkitJson(args).estimates).toEqual(estimates);
  const [{ value, lower, upper }] = estimates;
  expect(lagkit([...args, '--csv']).stdout).toMatch(
    new RegExp(`^name,value,lower,upper.*\nmean,${value},${lower},${upper}`),
  );
});

test('inspect, list and describe', () => {
  expect(lagkitJson(['inspect', ozone])).toMatchObject({
    columns: [{ name: 'ozone', n: 153, missing: 37 }],
    time: { frequency: 'daily' },
  });
  expect(lagkitJson(['list'])).toContainEqual(expect.objectContaining({ id: 'awb', role: 'resampler' }));
  expect(lagkit(['describe', 'kernel-trend']).stdout).toMatch(/Friedrich.*gaps allowed.*degree=1/s);
});

test.each([
  [['ci', 'absent.csv'], 'CANNOT_READ'],
  [['ci', ozone, '--level', '95'], 'write 0.95'],
  [['ci', ozone, '--column', 'ozon'], 'Did you mean "ozone"'],
  [['ci', ozone, '--workers', '0'], 'workers'],
  [['ci', ozone, '--plugin', './absent.js'], 'absent.js'],
  [['ci', ozone, '--report', 'plot.png'], '.svg'],
  [['ci', ozone, '--levle', '0.9'], '--level'],
  [['describe', 'kernel'], 'UNKNOWN_METHOD'],
])('%j exits with 2 and no stack trace', (args, message) => {
  const { status, stdout, stderr } = lagkit(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("a column's name stays text in the terminal and in the plot", () => {
  const report = scratchFile('plot.svg');
  const { stdout } = lagkit(['trend', '-', '--report', report], {
    input: ['<script>\u001b[2J&', ...A].join('\n'),
  });
  expect(stdout).toContain('<script>\\u001b[2J&');
  expect(readFileSync(report, 'utf8')).not.toContain('<script');
});
