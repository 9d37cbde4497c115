import { expectClose, readReference } from '../../../test/support/index.js';
import { expectFields, kit, tableOf } from './support.js';

const { cases } = readReference('subset-ar');
const casesOf = (pattern) => cases.filter(({ method }) => pattern.test(method));

test.each(casesOf(/^subset-(?!search)/))('$id', async ({ method, input, options, expected, tolerance }) => {
  const data = tableOf(input);
  const { details } = await kit.fit(data, { estimator: { id: method, options } });
  const rest = Object.fromEntries(
    Object.entries(expected).filter(([key]) => !/^(standard|forecast)/.test(key)),
  );
  const actual = {
    ...details,
    backwardLags: details.backward?.lags,
    backwardCoefficients: details.backward?.coefficients,
    backwardSigma: details.backward?.sigma,
  };
  expectFields(actual, rest, tolerance);
});

test.each(casesOf(/^subset-search/))('$id', async ({ method, input, options, expected, tolerance }) => {
  const estimator = { id: method, options: { ...options, keep: expected.best.length } };
  const { details } = await kit.fit(tableOf(input), { estimator });
  expectClose(details.candidates, expected.best, { rel: tolerance.default });
  expect(details.lags).toEqual(expected.best[0].lags);
  expect(details.search).toMatchObject({
    tried: expected.candidates,
    nonCausal: expected.nonCausal,
    cells: expected.candidates - 1,
  });
});
