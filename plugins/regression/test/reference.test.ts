import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import regression from '@lagkit/regression';
import { expectClose, readReference } from '../../../test/support/index.js';
import { longRunOf, regressionOf } from '../../../test/support/time-series.mjs';

const kit = createKit({ plugins: [regression] });
const cases = readReference('time-series-models').cases.filter(({ method }) =>
  ['ols', 'tsls', 'linear-gmm'].includes(method),
);

test('the reference has its cases', () => expect(cases).toHaveLength(23));

test.each(cases.map((each) => [each.id, each]))('%s', async (_id, reference) => {
  const { method, options, expected, tolerance } = reference;
  const { data, roles } = regressionOf(reference);
  const fit = (own) =>
    kit.fit(data, { estimator: { id: method, options: { ...roles, ...longRunOf(options), ...own } } });
  const errorsOf = ({ estimates }) => estimates.map(({ se }) => se);
  const { cov = 'classical', steps, centre } = options;
  const result = await fit(method === 'linear-gmm' ? { steps, centre } : { cov });
  const { details } = result;
  const tested = (start) => details.instrumentTests?.find(({ name }) => name.startsWith(start))?.value;
  const got = {
    coef: result.estimates.map(({ value }) => value),
    se: errorsOf(result),
    seHC0: expected.seHC0 && errorsOf(await fit({ cov: 'hc0' })),
    loglik: details.logLikelihood,
    n: details.observations,
    bandwidth: details.hacBandwidth,
    firstStageF: tested('first-stage F'),
    wuHausmanF: tested('Wu-Hausman F'),
    sargan: tested('Sargan'),
    J: tested('Hansen J'),
  };
  expectClose(got, expected, tolerance);
});
