import { expect, test } from '@jest/globals';
import { builtInPlugins, createKit } from 'lagkit';
import { examplePath, expectClose, readColumns } from './support/index.js';
import { prepared } from './support/prepare.js';

const kit = createKit({ workers: 1 });
const { ggdp, gcons } = readColumns(examplePath('us-macro'));
const one = { columns: { ggdp: ggdp.slice(1) } };
const two = { columns: { ...one.columns, gcons: gcons.slice(1) } };

test.each([
  ['subset-burg(lags=[1,3])', one, 8],
  ['subset-burg(lags=[1,3])', two, 32],
  ['arima-css(order=[1,0,1])', one, 8],
  ['var(order=2)', two, 32],
  ['garch', one, 10],
])(
  'the shocks of %s rebuild the data, and the portmanteau allows for its fit',
  async (estimator, data, degrees) => {
    const { series, fit } = await prepared(builtInPlugins, data, { estimator });
    const { shocks, rows, rebuild } = fit.shockModel();
    const into = { columns: series.columns.map((column) => column.slice().fill(0, rows[0])) };
    rebuild(shocks, into);
    expectClose(into.columns, series.columns, { abs: 1e-8 });
    expect((await kit.test(data, { test: 'portmanteau', estimator })).details.degreesOfFreedom).toBe(degrees);
  },
);
