import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { examplePath, expectClose, lagkit, lagkitJson, readColumns, scratchFile } from './support/index.js';

const road = examplePath('road-casualties');
const roles = [
  '--response',
  'drivers',
  '--regressors',
  'petrol,drivers@1',
  '--instruments',
  'petrol,drivers@1..2',
];

test('roles alone choose the columns and the regression', () => {
  const { estimates, data, pipeline } = lagkitJson([
    'test',
    road,
    ...roles,
    '--test',
    'gel-overidentification',
  ]);
  expect(data.columns).toEqual(['drivers', 'petrol']);
  expect(pipeline.estimator).toMatchObject({ id: 'gel', options: { model: { id: 'linear-iv' } } });
  expect(estimates.map(({ name }) => name)).toEqual(['LR (1 df)', 'Q (1 df)']);
});

test('a role given to an estimator without any is refused', () => {
  const { status, stderr } = lagkit(['ci', road, ...roles, '--estimator', 'mean']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--response needs a regression')]);
});

test("a plugin's moment model is fitted, and its curves and region are drawn", () => {
  const plugin = fileURLToPath(new URL('../examples/plugins/gamma-moments.mjs', import.meta.url));
  const report = scratchFile('gamma.svg');
  const methods = ['--estimator', 'm-estimator(model=gamma-moments)', '--interval', 'fmb-region(grid=15)'];
  const { estimates } = lagkitJson([
    'ci',
    examplePath('lh'),
    '--plugin',
    plugin,
    ...methods,
    '--report',
    report,
  ]);
  const { lh } = readColumns(examplePath('lh'));
  const average = (term) => lh.reduce((sum, x) => sum + term(x), 0) / lh.length;
  const mean = average((x) => x);
  expectClose(estimates, [{ value: mean }, { value: mean ** 2 / average((x) => (x - mean) ** 2) }], {
    rel: 1e-7,
  });
  expect(readFileSync(report, 'utf8')).toMatch(/Confidence curves.*Confidence region/s);
});
