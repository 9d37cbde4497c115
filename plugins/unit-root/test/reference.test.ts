import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import plugin from '@lagkit/unit-root';
import { expectClose, testWithInput } from '../../../test/support/index.js';
import { casesFor } from '../../../test/support/system-cases.js';

const kit = createKit({ plugins: [plugin] });
const cases = casesFor('time-series-tests', ...kit.list().map(({ id }) => id));

async function figuresOf(data, id, options) {
  const { estimates, details } = await kit.test(data, { test: { id, options } });
  const [first, second] = estimates;
  if (id === 'johansen') {
    const half = estimates.length / 2;
    const [values, pValues] = ['value', 'pValue'].map((key) => estimates.map((row) => row[key]));
    return {
      trace: values.slice(0, half),
      maxEigen: values.slice(half),
      traceP: pValues.slice(0, half),
      maxEigenP: pValues.slice(half),
    };
  }
  const figures = {
    stat: first.value,
    p: first.pValue,
    zAlpha: second?.value,
    lags: details.lags,
    nobs: details.observations,
    critical: details.criticalValues?.map(({ criticalValue }) => criticalValue),
  };
  if (id !== 'residual-cointegration' || options.method) return figures;
  const z = await figuresOf(data, id, { ...options, method: 'phillips-perron' });
  return { ...figures, zt: z.stat, ztP: z.p, zAlpha: z.zAlpha };
}

test('every test has a reference case', () => {
  expect(new Set(cases.map(({ method }) => method)).size).toBe(9);
});

for (const { id, method, data, load, options, expected, tolerance } of cases) {
  testWithInput(data, id, async () => {
    const figures = await figuresOf(load(), method, options);
    for (const key of Object.keys(expected))
      expectClose(
        figures[key],
        expected[key],
        key === 'p' && tolerance.pAbs ? { abs: tolerance.pAbs } : tolerance,
        key,
      );
  });
}
