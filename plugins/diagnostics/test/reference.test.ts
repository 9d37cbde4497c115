import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import regression from '@lagkit/regression';
import { expectClose, readReference, testWithInput } from '../../../test/support/index.js';
import { longRunOf, regressionOf } from '../../../test/support/time-series.mjs';
import { hansenLaw } from '../src/stability/hansen.js';

const kit = createKit({ plugins: [regression, diagnostics] });
const ids = diagnostics.declaration.methods.map(({ definition }) => definition.id);
const all = readReference('time-series-tests').cases;
const cases = all.filter(({ method }) => ids.includes(method));

test('every test has a case', () => expect(new Set(cases.map(({ method }) => method))).toEqual(new Set(ids)));

for (const reference of cases) {
  const { id, method, options, expected, tolerance } = reference;
  testWithInput(reference.data, id, async () => {
    const { data, roles } = regressionOf(reference);
    const given = ['lags', 'form', 'powers', 'alternative', 'lastOfFirstRegime', 'trim', 'includeVariance'];
    const own = {
      ...Object.fromEntries(Object.entries(options).filter(([name]) => given.includes(name))),
      ...{ 'box-pierce': { form: id }, 'mcleod-li': { squares: true }, 'cusum-squares': longRunOf(options) }[
        id
      ],
    };
    const { estimates, details } = await kit.test(data, {
      test: { id: method, options: own },
      estimator: { id: 'ols', options: { ...roles, ...(method === 'wald' && longRunOf(options)) } },
    });
    const values = estimates.map(({ value }) => value);
    const pValues = estimates.map(({ pValue }) => pValue);
    const { p, ...rest } = expected;
    const { degreesOfFreedom: df, lastOfFirstRegime } = details;
    expectClose(
      { stat: values[0], supAveExp: values, individual: values.slice(1), df, lastOfFirstRegime },
      rest,
      tolerance,
    );
    expectClose(
      Array.isArray(p) ? pValues : pValues[0],
      p,
      tolerance.pAbs ? { abs: tolerance.pAbs } : tolerance,
    );
  });
}

test("hansen-far-tail: past a polynomial's turn, the p-value is a bound", () => {
  const { options, expected, tolerance } = all.find(({ id }) => id === 'hansen-far-tail');
  const laws = options.x.map((x) => hansenLaw(options.statistic, options.k, options.trim, x));
  expectClose(
    laws.map(({ pValue }) => pValue),
    expected.p,
    tolerance,
  );
  expect(laws.map(({ bound }) => bound)).toEqual([undefined, 'at-most']);
});

test("no row of Hansen's tables gives an overwhelming break a large p-value", () => {
  let worst = 0;
  for (const functional of ['sup', 'ave', 'exp'])
    for (let k = 1; k <= 40; k++)
      for (let trim = 1; trim < 50; trim += 2)
        worst = Math.max(worst, hansenLaw(functional, k, trim / 100, 1e4).pValue);
  expect(worst).toBeLessThan(0.01);
});
